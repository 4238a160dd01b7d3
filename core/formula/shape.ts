import type { Shape } from '../problem/types';

export function sizeOf(shape: Shape): number {
  return shape.reduce((size, length) => size * length, 1);
}

export function describeShape(shape: Shape): string {
  if (shape.length === 0) return 'a number';
  return shape.length === 1 ? `a vector of ${shape[0]}` : `a ${shape[0]} × ${shape[1]} matrix`;
}

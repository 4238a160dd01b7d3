import type { Task } from '../task';
import { factorise, substitute } from './cholesky';
import type { Schur } from './schur';
import { dot } from './vectors';

const MAX_PIVOTS = 30;

/**
 * The damped Newton step of some multipliers: it maximises excessᵀδ − δᵀSδ/2 over δ ≥ `least`, by
 * exchanging the set of steps that are held at their least.
 */
export function* multiplierStep(
  { matrix, gross, full }: Schur,
  excess: Float64Array,
  least: Float64Array,
  damping: number,
): Task<Float64Array> {
  const size = excess.length;
  const ridge = gross.map((value, a) =>
    value ? Math.max(damping, 1e-13) * value : 1e3 * damping * (full[a] || 1),
  );
  const entry = (a: number, b: number) =>
    a === b
      ? Math.max(matrix[a * size + a], 0) + ridge[a]
      : matrix[Math.max(a, b) * size + Math.min(a, b)];
  const slope = (a: number, step: Float64Array) =>
    step.reduce((sum, value, b) => (value ? sum - entry(a, b) * value : sum), excess[a]);

  const all = Array.from(excess.keys());
  const held = all.map(() => false);
  let step = new Float64Array(size);
  for (let pivots = 0; pivots < MAX_PIVOTS; pivots++) {
    const loose = all.filter((a) => !held[a]);
    const count = loose.length;
    step = least.map((value, a) => (held[a] ? value : 0));
    const solution = Float64Array.from(loose, (a) => slope(a, step));
    const factor = new Float64Array(count * count);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j <= i; j++) factor[i * count + j] = entry(loose[i], loose[j]);
    }
    factorise(factor, 0, count, (pivot, i) => Math.max(pivot, ridge[loose[i]]));
    substitute(factor, 0, count, solution);
    loose.forEach((a, i) => (step[a] = solution[i]));
    // Exchanges can cycle, so the later ones only hold more.
    const mayRelease = pivots < MAX_PIVOTS / 2;
    const wrong = all.filter((a) =>
      held[a] ? mayRelease && slope(a, step) > 0 : step[a] < least[a],
    );
    if (wrong.length === 0) break;
    for (const a of wrong) held[a] = !held[a];
    yield;
  }
  step = step.map((value, a) => Math.max(value, least[a]));
  if (dot(step, excess) > 0) return step;
  return excess.map((value, a) => Math.max(value / entry(a, a), least[a]));
}

export const EPSILON = Number.EPSILON;

/** The largest absolute entry; NaN if any is. */
export function largest(values: Float64Array): number {
  let most = 0;
  for (let j = 0; j < values.length; j++) most = Math.max(most, Math.abs(values[j]));
  return most;
}

export function largestDifference(a: Float64Array, b: Float64Array): number {
  let most = 0;
  for (let j = 0; j < a.length; j++) most = Math.max(most, Math.abs(a[j] - b[j]));
  return most;
}

/** out = a + factor · b. `out` may be either of them. */
export function combine(out: Float64Array, a: Float64Array, factor: number, b: Float64Array): void {
  for (let j = 0; j < out.length; j++) out[j] = a[j] + factor * b[j];
}

/** A quotient in which 0/0 is 0. */
export function ratio(part: number, whole: number): number {
  return part === 0 ? 0 : part / whole;
}

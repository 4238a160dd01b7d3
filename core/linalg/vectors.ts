export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export const norm = (vector: Float64Array): number => Math.sqrt(dot(vector, vector));

export function meanOf(vector: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += vector[i];
  return sum / vector.length;
}

/** Takes the mean from each entry, in place. */
export function centre(vector: Float64Array): Float64Array {
  const mean = meanOf(vector);
  for (let i = 0; i < vector.length; i++) vector[i] -= mean;
  return vector;
}

export function scale(vector: Float64Array, factor: number): void {
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
}

export function addMultiple(target: Float64Array, factor: number, vector: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * vector[i];
}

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

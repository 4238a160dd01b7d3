/**
 * Overwrites the lower triangle of the symmetric matrix that starts at `at` with its Cholesky
 * factor. `mend` may replace each pivot; an infinite one takes that unknown out of the system.
 */
export function factorise(
  matrix: Float64Array,
  at: number,
  size: number,
  mend: (pivot: number, row: number) => number,
): void {
  for (let i = 0; i < size; i++) {
    const row = at + i * size;
    // Leading zeros stay zero, which makes a diagonal or banded matrix cheap.
    let first = 0;
    while (first < i && matrix[row + first] === 0) first++;
    for (let j = first; j <= i; j++) {
      const other = at + j * size;
      let sum = matrix[row + j];
      for (let k = first; k < j; k++) sum -= matrix[row + k] * matrix[other + k];
      matrix[row + j] = j < i ? sum / matrix[other + j] : Math.sqrt(mend(sum, i));
    }
  }
}

/** Solves with that factor, in place on the `size` entries of `vector` from `start`. */
export function substitute(
  factor: Float64Array,
  at: number,
  size: number,
  vector: Float64Array,
  start = 0,
): void {
  for (let i = 0; i < size; i++) {
    const row = at + i * size;
    let sum = vector[start + i];
    for (let k = 0; k < i; k++) sum -= factor[row + k] * vector[start + k];
    vector[start + i] = sum / factor[row + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    const row = at + i * size;
    const value = (vector[start + i] /= factor[row + i]);
    for (let k = 0; k < i; k++) vector[start + k] -= factor[row + k] * value;
  }
}

/**
 * The lowest eigenvalue of `sign` times the tridiagonal matrix of a Lanczos process, with the
 * residual of its Ritz vector. The last entry of `beside` is the one that leads out of the matrix.
 */
export function lowestRitzPair(
  diagonal: number[],
  beside: number[],
  sign: 1 | -1,
): { value: number; residual: number } {
  const size = diagonal.length;
  let norm = 0;
  for (let i = 0; i < size; i++) norm = Math.max(norm, Math.abs(diagonal[i]), beside[i]);
  if (size === 1 || norm === 0) return { value: sign * diagonal[0], residual: beside[0] };

  const pivots = new Float64Array(size);
  const factorise = (shift: number): boolean => {
    for (let i = 0; i < size; i++) {
      const carried = i > 0 ? (beside[i - 1] / norm) ** 2 / pivots[i - 1] : 0;
      pivots[i] = (sign * diagonal[i]) / norm - shift - carried;
      if (pivots[i] <= 0) return false;
    }
    return true;
  };

  // The shifted matrix is positive definite exactly when the shift is below the lowest eigenvalue.
  let [below, above] = [-4, 4];
  for (let halving = 0; halving < 60; halving++) {
    const middle = (below + above) / 2;
    if (factorise(middle)) below = middle;
    else above = middle;
  }

  // Inverse iteration from the first unit vector, which passes over the spurious copies.
  factorise(below - 1e-14);
  const vector = new Float64Array(size);
  vector[0] = 1;
  for (let pass = 0; pass < 3; pass++) {
    for (let i = 1; i < size; i++) {
      vector[i] += (beside[i - 1] / norm / pivots[i - 1]) * vector[i - 1];
    }
    vector[size - 1] /= pivots[size - 1];
    for (let i = size - 2; i >= 0; i--) {
      vector[i] = (vector[i] + (beside[i] / norm) * vector[i + 1]) / pivots[i];
    }
  }
  const length = Math.sqrt(vector.reduce((sum, entry) => sum + entry * entry, 0));
  return { value: above * norm, residual: (beside[size - 1] * vector[size - 1]) / length };
}

import type { FeasibleSet } from './feasible-set';

/** A shortfall below this share of the rows' scale could be rounding, and proves nothing. */
export const FEASIBILITY_TOLERANCE = 1e-12;

/** Weights of the rows whose weighted sum cannot be met anywhere in the local sets. */
export interface Certificate {
  weights: Float64Array;
  /** By how much that sum is missed at best. */
  shortfall: number;
}

/** A point of the local sets, with A x − b there and its scales. */
export interface Evaluated {
  point: Float64Array;
  excess: Float64Array;
  scales: Float64Array;
}

/** Tries a direction in which the multipliers run off as a certificate, with as few rows as it can. */
export function findCertificate(
  set: FeasibleSet,
  direction: Float64Array,
  at: Evaluated,
  work: [Float64Array, Float64Array],
): Certificate | null {
  const { isEquality, largestEntries } = set.rows;
  // A row of zeros has a weight only if it is missed, and is then the whole story.
  const shares = direction.map((weight, r) =>
    weight > 0 || (weight < 0 && isEquality[r])
      ? Math.abs(weight) * largestEntries[r] || Number.MAX_VALUE
      : 0,
  );
  const most = shares.reduce((a, b) => Math.max(a, b), 0);
  const above = (share: number) => {
    const weights = direction.map((weight, r) => (shares[r] > share * most ? weight : 0));
    const shortfall = shortfallOf(set, weights, at, work);
    return shortfall > 0 ? { weights, shortfall } : null;
  };
  const whole = above(1e-9);
  return whole && (above(1 - 1e-9) ?? above(0.3) ?? above(1e-2) ?? above(1e-5) ?? whole);
}

/** A lower bound on wᵀ(A x − b) over the local sets, or 0 if it is not clearly positive. */
function shortfallOf(
  { rows, local }: FeasibleSet,
  weights: Float64Array,
  { point, excess, scales }: Evaluated,
  [slopes, sizes]: [Float64Array, Float64Array],
): number {
  let bound = 0;
  let rounding = 0;
  weights.forEach((weight, r) => {
    bound += weight * excess[r];
    rounding += FEASIBILITY_TOLERANCE * Math.abs(weight) * scales[r];
  });
  if (!(bound > rounding)) return 0;
  rows.addTransposed(weights, slopes.fill(0));
  rows.addTransposed(weights, sizes.fill(0), true);
  local.removeTotalMultipliers(slopes, point);
  for (let j = 0; j < slopes.length && bound > rounding; j++) {
    const slope = Math.abs(slopes[j]);
    if (slope > 1e-11 * sizes[j]) bound -= slope * local.room(j, point[j], slopes[j]);
  }
  return bound > rounding ? bound : 0;
}

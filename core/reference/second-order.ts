import type { Task } from '../task';
import { scatter } from './curvature';
import { newtonOnFace } from './newton';
import { project } from './projection';
import { measureResiduals } from './residuals';
import type { Search } from './search';
import { combine, dot, EPSILON, largest, largestDifference } from './vectors';

export type Examination =
  /** `search.x` has been moved to a point of lower cost. */
  { isMinimum: false } | { isMinimum: true; isUnique: boolean; accuracy: number };

/** A multiplier below this share of its scale does not really hold its constraint. */
const WEAK = 1e-9;

/**
 * Pushes a stationary point with a scattered force the size of its residual. How far it gives is
 * the accuracy of x, and a direction in which it does not resist may lead further down.
 */
export function* examine(search: Search): Task<Examination> {
  const loose = yield* push(search, true);
  let spread = 0;
  if (loose.gives) {
    const found = yield* followDirection(search);
    if (found === 'lower') return { isMinimum: false };
    spread = found;
  }
  const { accuracy } = loose.gives && !spread ? yield* push(search, false) : loose;
  return { isMinimum: true, isUnique: !spread, accuracy: Math.min(Math.max(accuracy, spread), 1) };
}

function* push(search: Search, releaseWeak: boolean): Task<{ gives: boolean; accuracy: number }> {
  const { set, x, lambda, point } = search;
  const [slopes, scales, pulls] = set.scratch;
  const noise = Math.max((yield* measureResiduals(search)).kkt, EPSILON);
  const strongest = largest(scales);
  set.markFree(x);
  for (let j = 0; j < x.length; j++) {
    if (releaseWeak && Math.abs(slopes[j]) <= WEAK * scales[j] && !set.isFixed(j)) set.free[j] = 1;
    slopes[j] = scatter(j) * (strongest ? scales[j] : 1);
  }
  yield;
  const { scales: reach } = set.rows.excess(pulls.fill(1), 0);
  const tight = [...lambda.keys()].filter(
    (r) => set.rows.isEquality[r] || lambda[r] * reach[r] > (releaseWeak ? WEAK * strongest : 0),
  );
  search.useMetric(false);
  yield;
  // The force has a share of about 1/√n along any one direction, which must not be left over.
  const tolerance = 1e-3 / Math.sqrt(x.length);
  const options = { tight, tolerance, enough: 0, damped: false };
  const bend = yield* newtonOnFace(search, point.fill(0), lambda.slice(), options);
  const size = dot(x, x);
  const moved = size && strongest && bend === null ? Math.sqrt(dot(point, point) / size) : 0;
  return { gives: bend !== null, accuracy: noise * (2 + moved) };
}

/** Looks along `scratch[1]` for a lower cost, or else for how far the cost stays the same. */
function* followDirection(search: Search): Task<'lower' | number> {
  const { set, x, point, goal: direction } = search;
  const [target] = set.scratch;
  direction.set(set.scratch[1]);
  const length = search.length() || 1;
  const unit = length / largest(direction);
  const rounding = search.objectiveRounding();
  let spread = 0;
  set.useEuclideanMetric();
  for (const share of [1, -1, 1e-1, -1e-1, 1e-2, -1e-2, 1e-3, -1e-3]) {
    combine(target, x, share * unit, direction);
    const { miss } = yield* project(set, new Float64Array(set.rows.count), point, { length });
    const moved = largestDifference(point, x) / length;
    if (!(miss < 1e-13 && moved > 1e-5)) continue;
    const change = (yield* search.evaluate(point, target)) - search.objective;
    if (change < -rounding) {
      x.set(point);
      if (yield* search.refresh()) yield* search.curvature.update();
      return 'lower';
    }
    // A short move changes any cost by little; only one that leaves the gradient alone is level.
    const turned = largestDifference(target, search.gradient);
    const scale = largest(search.gradient) + search.curvature.typical * length;
    if (change <= rounding && turned <= 1e-9 * scale) spread = Math.max(spread, moved);
  }
  yield* search.refresh();
  return spread;
}

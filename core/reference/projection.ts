import type { Task } from '../task';
import { findCertificate, type Certificate, type Evaluated } from './farkas';
import type { FeasibleSet } from './feasible-set';
import { multiplierStep } from './multiplier-step';
import { schurComplement } from './schur';
import { dot, EPSILON, largest, ratio } from './vectors';

export interface Projection {
  /** The largest relative miss of a row. It is at rounding level unless the search failed. */
  miss: number;
  excess: Float64Array;
  certificate: Certificate | null;
}

const MAX_ITERATIONS = 300;

/**
 * Projects `scratch[0]` onto the whole feasible set in its metric, by Newton's method on the rows'
 * multipliers. The target must already hold the pull of `lambda`, which is updated in place.
 * Changes are folded into the target as they are made, so that no precision is lost when the
 * metric is tiny beside the multipliers, as it is for a linear cost. Leaves `scratch[2]` alone
 * unless asked to `certify` infeasibility.
 */
export function* project(
  set: FeasibleSet,
  lambda: Float64Array,
  point: Float64Array,
  options: { length: number; certify?: boolean },
): Task<Projection> {
  const { rows, local, inverse } = set;
  let [target, trial] = set.scratch;
  const evaluate = function* (unclipped: Float64Array): Task<Evaluated> {
    yield* local.project(unclipped, inverse, point);
    yield;
    return { point, ...rows.excess(point, options.length || largest(point)) };
  };

  let at = yield* evaluate(target);
  let damping = 1e-8;
  let previous = Infinity;
  for (let iteration = 0, idle = 0; ; iteration++) {
    const { excess, scales } = at;
    const miss = largest(
      excess.map((value, r) => ratio(rows.miss(r, value, lambda[r]), scales[r])),
    );
    idle = miss < previous / 2 ? 0 : idle + 1;
    previous = Math.min(miss, previous);
    const patience = miss < 1e-14 ? 1 : miss < 1e-11 ? 12 : MAX_ITERATIONS;
    if (!(miss > EPSILON) || idle >= patience || iteration === MAX_ITERATIONS) {
      return { miss, excess, certificate: null };
    }

    const chosen = [...excess.keys()].filter(
      (r) => rows.isEquality[r] || lambda[r] > 0 || excess[r] > 0,
    );
    set.markFree(point);
    yield;
    const partial = yield* multiplierStep(
      yield* schurComplement(set, chosen),
      Float64Array.from(chosen, (r) => excess[r]),
      Float64Array.from(chosen, (r) => (rows.isEquality[r] ? -Infinity : -lambda[r])),
      damping,
    );
    const step = new Float64Array(rows.count);
    chosen.forEach((r, a) => (step[r] = partial[a]));
    if (options.certify) {
      const certificate = findCertificate(set, step, at, [trial, set.scratch[2]]);
      if (certificate) return { miss, excess, certificate };
    }

    const rounding = 2 * EPSILON * dot(step.map(Math.abs), scales);
    const t = yield* climb(dot(step, excess), rounding, function* (t) {
      rows.addTransposed(step, trial.fill(0));
      yield;
      pull(trial, target, t, inverse);
      at = yield* evaluate(trial);
      return dot(step, at.excess);
    });
    [target, trial] = [trial, target];
    for (const r of chosen) lambda[r] += t * step[r];
    damping = t === 1 ? Math.max(damping / 100, 1e-30) : Math.min(damping / Math.min(t, 0.5), 1e-2);
  }
}

/** force ← from − t · inverse ∘ force. */
export function pull(
  force: Float64Array,
  from: Float64Array,
  t: number,
  inverse: Float64Array,
): void {
  for (let j = 0; j < force.length; j++) force[j] = from[j] - t * inverse[j] * force[j];
}

/**
 * A step in (0, 1] that nearly maximises a concave function, from its slopes alone. It is the last
 * one at which `slopeAt` was called.
 */
function* climb(
  first: number,
  rounding: number,
  slopeAt: (t: number) => Task<number>,
): Task<number> {
  let [low, lowSlope, high, highSlope] = [0, first, 1, 0];
  let gain = 0;
  for (let tries = 0, t = 1; ; tries++) {
    const slope = yield* slopeAt(t);
    const rises = gain + (t - low) * slope > 0;
    if (t === 1 ? slope >= -rounding - 1e-9 * first : Math.abs(slope) <= rounding) return t;
    if ((rises && Math.abs(slope) <= 0.1 * first) || tries === 80) return t;
    if (slope > 0) [gain, low, lowSlope] = [gain + (t - low) * slope, t, slope];
    else [high, highSlope] = [t, slope];
    const secant = low + ((high - low) * lowSlope) / (lowSlope - highSlope);
    const middle = low === 0 ? high / 16 : Math.sqrt(low * high);
    t = tries % 2 === 0 && secant > low && secant < high ? secant : middle;
  }
}

import { largest } from '../linalg/vectors';
import { ACCEPTED } from './residuals';
import type { Search } from './search';
import type { Step } from './subproblem';

export interface Move {
  /** The share of the way to the goal that was gone; 0 if no step helped. */
  share: number;
  /** Whether the edge of the cost's domain cut the step short. */
  blocked: boolean;
}

const FASTEST_FALL = 30;

/** Raises `search.damping` after a step that the model misjudged, and lowers it after a good one. */
export class DampingControl {
  /** The factor of the next fall. It starts afresh after a setback, and grows with each success. */
  private fall = FASTEST_FALL;

  constructor(
    private readonly search: Search,
    private readonly firstLength: number,
  ) {
    search.damping = 1e-2 * (this.unit() || search.curvature.typical) || 1;
    search.caution = null;
    search.excess = { own: 1, shared: 0 };
  }

  adapt(
    step: Step,
    { share, blocked }: Move,
    from: { kkt: number; feasible: boolean; resting: boolean },
  ): void {
    const { search } = this;
    const { damping } = search;
    if (step.bend !== null) {
      const needed = 2 * Math.abs(step.bend);
      this.raise(Math.max(4 * damping, needed, Math.sqrt(needed * search.curvature.typical)));
    } else if (share < 0.8) {
      search.caution ??= search.set.vector();
      // On the way into the feasible set, more damping would only aim the step further out of the domain.
      if (share > 0.3 || (blocked && !from.feasible)) return;
      search.damping = Math.max(damping / Math.max(share, 1e-3), 1e-3 * this.unit());
    } else if (!step.settled) {
      if (from.kkt > ACCEPTED) this.raise(4 * damping);
    } else if (from.kkt > 1e-13 || !from.resting) {
      search.damping = Math.max(damping / this.fall, 1e-13 * this.unit(), 1e-250);
      this.fall = Math.min(this.fall ** 1.5, FASTEST_FALL);
    }
  }

  private raise(damping: number): void {
    this.search.damping = damping;
    this.fall = 3;
  }

  /** The curvature at which the steepest slope would move x by its own size. */
  private unit(): number {
    const { search, firstLength } = this;
    const length = largest(search.x) ? Math.max(search.length(), 1e-6 * firstLength) : firstLength;
    return largest(search.gradient) / length;
  }
}

/**
 * Lends each agent the curvature that its model missed on a trial step. With one damping for all,
 * the worst of many agents would set the pace of the rest.
 */
export function adaptCaution(
  search: Search,
  direction: Float64Array,
  share: number,
  predicted: Float64Array,
  trialGradient: Float64Array,
): void {
  const { gradient, curvature } = search;
  const caution = search.caution!;
  const { offsets, agentCount } = search.set.problem;
  const tiny = 1e-7 * search.length();
  for (let i = 0; i < agentCount; i++) {
    let [missed, allowed, diagonal, squares] = [0, 0, 0, 0];
    for (let j = offsets[i]; j < offsets[i + 1]; j++) {
      const entry = direction[j];
      const modelled = predicted[j] + search.shift(j) * entry;
      missed += entry * ((trialGradient[j] - gradient[j]) / share - modelled);
      allowed += entry * modelled;
      diagonal += entry * entry * (curvature.diagonal[j] + search.shift(j));
      squares += entry * entry;
    }
    const misled = squares > tiny * tiny && missed > 0.5 * Math.abs(allowed);
    const more = misled ? Math.min(missed, 100 * diagonal) / squares : 0;
    for (let j = offsets[i]; j < offsets[i + 1]; j++)
      caution[j] = misled ? caution[j] + more : caution[j] / 3;
  }
}

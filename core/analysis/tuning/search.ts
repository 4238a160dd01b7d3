import type { SolverSpec } from '../../formats/experiment/types';
import type { Interval } from '../../run/gossip';
import type { Steps } from '../../run/types';
import type { Task } from '../../task';
import { rounded, type Scaling } from './scaling';
import { searchSimplex } from './simplex';
import { HOPELESS, type Outcome } from './trial';

export type StepName = 'alpha' | 'beta' | 'gamma' | 'momentum';

/** Somewhere to try steps: the problem itself, or a miniature of it. */
export interface Arena {
  /** Of the mixing that the method sees, gossip included. */
  interval: Interval;
  /** Of one iteration. */
  work: number;
  /** The work done so far. */
  spent(): number;
  run(steps: Steps, limit: number): Task<Outcome>;
}

export interface Brief {
  given: SolverSpec;
  free: StepName[];
  hasMomentum: boolean;
  gossip: number;
}

export interface Candidate extends Outcome {
  steps: Steps;
  scaling: Scaling;
  /** The logarithms of α, αβ and γ in natural units, and the momentum. */
  place: Record<StepName, number>;
}

const STRIDES: Record<StepName, number> = { alpha: 0.4, beta: 0.8, gamma: 0.4, momentum: 0.25 };
/** A trial may take this share of the budget, or this much longer than the best so far. */
const TRIAL_SHARE = 1 / 20;
const PATIENCE = 1.2;
const MOST_TRIALS = 300;

/** A search for the steps that converge in the fewest iterations, within a budget of work. */
export class StepSearch {
  best!: Candidate;
  private trials = 0;

  constructor(
    private readonly arena: Arena,
    private readonly brief: Brief,
    private readonly budget: number,
  ) {}

  /** Tries a first guess under each scaling, and casts wider if none makes progress. */
  *explore(scalings: Scaling[]): Task<void> {
    const guess = firstGuess(this.arena.interval);
    for (const scaling of scalings) yield* this.attempt(scaling, guess);
    if (this.brief.free.length === 0) return;
    const { scaling } = this.best;
    for (const beta of [1.5, -1.5]) {
      if (this.brief.free.includes('beta'))
        yield* this.attempt(scaling, { ...guess, beta: guess.beta + beta });
    }
    for (let retreat = 1; retreat <= 10 && this.best.score >= HOPELESS; retreat++) {
      const gamma = guess.gamma - Math.min(retreat, 4) / 2;
      for (const each of scalings) {
        for (const [alpha, beta] of [
          [1, 1],
          [0, 1.5],
          [1.5, 0],
        ]) {
          if (this.arena.spent() > 2 * this.budget) return;
          yield* this.attempt(each, {
            alpha: guess.alpha - alpha * retreat,
            beta: guess.beta - beta * retreat,
            gamma,
            momentum: 0,
          });
        }
      }
    }
  }

  /** Improves on the best so far, until this share of the budget is spent. */
  *refine(share: number): Task<void> {
    const { free } = this.brief;
    const goOn = (): boolean =>
      this.arena.spent() < share * this.budget && this.trials < share * MOST_TRIALS;
    // A simplex can collapse on a ridge, so it is restarted for as long as that helps.
    for (let before = Infinity; free.length > 0 && goOn() && this.best.score < 0.98 * before;) {
      const { scaling, place, score } = this.best;
      const moved = (point: number[]): Task<number> =>
        this.attempt(scaling, {
          ...place,
          ...Object.fromEntries(free.map((name, j) => [name, point[j]])),
        });
      const start = { point: free.map((name) => place[name]), value: score };
      yield* searchSimplex(
        moved,
        start,
        free.map((name) => STRIDES[name]),
        goOn,
      );
      before = score;
    }
  }

  private *attempt(scaling: Scaling, place: Candidate['place']): Task<number> {
    const steps = stepsAt(scaling, place, this.brief);
    const affordable = Math.max(60, (TRIAL_SHARE * this.budget) / this.arena.work);
    const limit = Math.min(affordable, 200_000, 10 + PATIENCE * (this.best?.score ?? Infinity));
    const outcome = yield* this.arena.run(steps, limit);
    this.trials++;
    if (!this.best || outcome.score < this.best.score)
      this.best = { ...outcome, steps, scaling, place };
    return outcome.score;
  }
}

/** The negative end of W's spectrum limits α and γ, and a small spectral gap calls for a small β. */
export function firstGuess([smallest, second]: Interval): Candidate['place'] {
  const room = Math.min(1, Math.max(0.1, 1 + smallest));
  return {
    alpha: Math.log(room),
    beta: Math.log(0.3 * room * Math.sqrt(Math.max(1 - second, 1e-16))),
    gamma: Math.log(1.6 / (1 - smallest)),
    momentum: 0.1,
  };
}

export function stepsAt(
  scaling: Scaling,
  place: Candidate['place'],
  { given, hasMomentum, gossip }: Brief,
): Steps {
  const { agentScale, rowScale } = scaling;
  const alpha = given.alpha ?? rounded(scaling.alpha * Math.exp(place.alpha));
  const momentum =
    given.momentum ?? Math.round(1000 * Math.min(0.99, Math.max(0, place.momentum))) / 1000;
  return {
    alpha,
    beta: given.beta ?? rounded((scaling.alphaBeta / alpha) * Math.exp(place.beta)),
    gamma: given.gamma ?? rounded(Math.exp(place.gamma)),
    ...(hasMomentum && { momentum }),
    gossip,
    ...(agentScale && { agentScale }),
    ...(rowScale && { rowScale }),
  };
}

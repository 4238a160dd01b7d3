import { ALGORITHMS } from '../../algorithms';
import type { Reference } from '../../problem/types';
import { intervalOf, type Interval } from '../../run/gossip';
import type { Model } from '../../run/model';
import type { Task } from '../../task';
import type { Tuning } from '../types';
import { curvaturesOf, type Curvatures } from './curvature';
import { scalingsOf, type Scaling } from './scaling';
import { firstGuess, StepSearch, stepsAt, type Brief } from './search';
import { Venues, type Venue } from './venues';

/** The share of the budget for comparing scalings, and again for comparing amounts of gossip. */
const AUDITIONS = 0.3;
const MOST_GOSSIP = 10_000;
/** Taken off α, β and γ from a miniature, which cannot show every way in which the whole may fail. */
const MARGIN = 0.08;
/** A search whose best steps need more iterations than this has found nothing to rely on. */
const LONGEST_USEFUL = 1e6;

type Option = Pick<Venue, 'gapRatio'> & { search: StepSearch };

const roundsOf = ({ search, gapRatio }: Option): number =>
  search.best.score * search.brief.gossip * (gapRatio ?? 1);
const hasOptimum = ({ status }: Reference): boolean =>
  status !== 'infeasible' && status !== 'diverged';

/** Chooses the free steps of one model. */
export class Tuner {
  /** How far the search has come, from 0 to 1. */
  fraction = 0;
  private readonly venues: Venues;

  static *build(model: Model, brief: Omit<Brief, 'gossip'>): Task<Tuner> {
    const reference = yield* model.reference();
    const { usesNetwork } = ALGORITHMS[model.settings.algorithm];
    const interval: Interval = usesNetwork ? intervalOf(yield* model.spectrum()) : [0, 0];
    const curvatures = yield* curvaturesOf(
      model.problem,
      hasOptimum(reference) ? reference.x : null,
    );
    return new Tuner(model, brief, reference, interval, curvatures);
  }

  private constructor(
    private readonly model: Model,
    private readonly brief: Omit<Brief, 'gossip'>,
    private readonly reference: Reference,
    private readonly interval: Interval,
    private readonly curvatures: Curvatures,
  ) {
    this.venues = new Venues(model, reference, interval, curvatures);
  }

  *tune(): Task<Tuning> {
    const scalings = scalingsOf(this.curvatures, this.model.problem.rows, this.brief.given);
    const counts = this.gossipCounts();
    if (!hasOptimum(this.reference)) {
      const steps = stepsAt(scalings[0], firstGuess(this.interval), {
        ...this.brief,
        gossip: counts[0],
      });
      return { steps, confirmed: false };
    }
    // The scaling is settled first and then the gossip, each by a short search for every choice.
    const venue = yield* this.venues.forGossip(counts[0]);
    const options: Option[] = [];
    const best = (): Option => options.reduce((a, b) => (roundsOf(b) < roundsOf(a) ? b : a));
    for (const scaling of scalings) {
      options.push(yield* this.audition(venue, scaling, counts[0], scalings.length));
    }
    const { scaling } = best().search;
    for (const gossip of counts.slice(1)) {
      const other = yield* this.venues.forGossip(gossip);
      options.push(yield* this.audition(other, scaling, gossip, counts.length - 1));
    }
    const chosen = best();
    yield* chosen.search.refine(1 - this.fraction);
    this.fraction = 0.9;
    const { steps, converged } = chosen.search.best;
    return chosen.gapRatio === null && converged
      ? { steps, confirmed: true }
      : yield* this.confirm(chosen);
  }

  private *audition(venue: Venue, scaling: Scaling, gossip: number, rivals: number): Task<Option> {
    const search = new StepSearch(venue.arena, scaling, { ...this.brief, gossip }, venue.budget);
    yield* search.explore();
    yield* search.refine(AUDITIONS / rivals);
    this.fraction += AUDITIONS / rivals;
    return { search, gapRatio: venue.gapRatio };
  }

  /** Chebyshev gossip pays most at about a third of the square root of the network's condition number. */
  private gossipCounts(): number[] {
    const { gossip } = this.model.settings;
    if (gossip !== 'auto') return [gossip];
    const root = Math.sqrt((1 - this.interval[0]) / Math.max(1 - this.interval[1], 1e-16));
    const counts = [0.35, 0.25, 0.5].map((share) =>
      Math.min(MOST_GOSSIP, Math.max(1, Math.round(share * root))),
    );
    return [...new Set(root < 8 ? [1, ...counts, 2] : counts)];
  }

  /** Tries the steps on the problem itself, for a part of the run, and retreats until they hold. */
  private *confirm({ search, gapRatio }: Option): Task<Tuning> {
    const { best: found, scaling, brief } = search;
    const trials = yield* this.venues.whole(brief.gossip);
    const affordable = search.budget / 3 / (trials.work * brief.gossip);
    const expected = found.iterations * (gapRatio ?? 1);
    const limit = Math.min(
      Math.max(affordable, Math.min(expected / 8, 200 / brief.gossip), 12),
      200_000,
    );
    const margin = gapRatio === null ? 0 : MARGIN;
    // On a network that mixes more slowly than the miniature, the best β is smaller.
    const slower = Math.log(gapRatio ?? 1) / 2;
    let best = { steps: found.steps, score: Infinity };
    for (let retreat = 0; retreat < 6; retreat++) {
      const back = margin + retreat / 2;
      const { alpha, beta, gamma, momentum } = found.place;
      const place = {
        alpha: alpha - back,
        beta: beta - 2 * back - slower,
        gamma: gamma - back,
        momentum: momentum * Math.exp(-back),
      };
      const steps = stepsAt(scaling, place, brief);
      const { iterations: score, unstable } = yield* trials.run(steps, limit);
      // A trial much shorter than the run can show only that nothing blows up.
      const confirmed =
        !unstable &&
        (score < 10 * expected || limit < expected / 10) &&
        found.iterations < LONGEST_USEFUL;
      if (confirmed) return { steps, confirmed };
      if (score < best.score) best = { steps, score };
      if (brief.free.length === 0 || (!unstable && retreat >= 2)) break;
    }
    return { steps: best.steps, confirmed: false };
  }
}

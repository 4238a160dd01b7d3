import { ALGORITHMS } from '../../algorithms';
import type { Algorithm } from '../../algorithms/algorithm';
import type { Links } from '../../kernel/layout';
import type { Problem, Reference } from '../../problem/types';
import { solveReference } from '../../reference/solve';
import { afterGossip, intervalOf, type Interval } from '../../run/gossip';
import type { Model } from '../../run/model';
import { mixingWork } from '../../run/simulator';
import type { Steps } from '../../run/types';
import type { Task } from '../../task';
import type { Tuning } from '../types';
import { curvaturesOf, type Curvatures } from './curvature';
import { ringWithChords, sampleOf } from './miniature';
import { scalingsOf, type Scaling } from './scaling';
import { firstGuess, StepSearch, stepsAt, type Arena, type Brief } from './search';
import { Trials } from './trial';

/** The work that a search may take, in the units of `workOf`: about a second. */
const BUDGET = 1.6e10;
/** A search needs about this many trials. If the budget won't pay for them, it uses a miniature. */
const FEWEST_TRIALS = 50;
const MINIATURE_SIZES = [48, 24, 12];
/** A search whose best steps need more iterations than this has found nothing to rely on. */
const LONGEST_USEFUL = 1e6;
const USUAL_ERROR = 1e-8;
const MOST_GOSSIP = 10_000;
/** Taken off α, β and γ from a miniature, which cannot show every way in which the whole may fail. */
const MARGIN = 0.08;

/** The share of the budget for comparing scalings, and again for comparing amounts of gossip. */
const AUDITIONS = 0.3;

interface Venue {
  arena: Arena;
  /** A miniature's spectral gap over the real one; null for the problem itself. */
  gapRatio: number | null;
}

type Option = Pick<Venue, 'gapRatio'> & { search: StepSearch };

const roundsOf = ({ search, gapRatio }: Option): number =>
  search.best.score * search.brief.gossip * (gapRatio ?? 1);
const hasOptimum = ({ status }: Reference): boolean =>
  status !== 'infeasible' && status !== 'diverged';
const expectedIterations = ([, second]: Interval): number => Math.max(200, 12 / (1 - second));

/** Chooses the free steps of one model. */
export class Tuner {
  /** How far the search has come, from 0 to 1. */
  fraction = 0;
  private readonly algorithm: Algorithm;
  private readonly compiled = new Map<boolean, Trials>();

  static *build(model: Model, brief: Omit<Brief, 'gossip'>): Task<Tuner> {
    const reference = yield* model.reference();
    const { usesNetwork } = ALGORITHMS[model.settings.algorithm];
    const interval: Interval = usesNetwork ? intervalOf(yield* model.spectrum()) : [0, 0];
    return new Tuner(
      model,
      brief,
      reference,
      interval,
      yield* curvaturesOf(model.problem, hasOptimum(reference) ? reference.x : null),
    );
  }

  private constructor(
    private readonly model: Model,
    private readonly brief: Omit<Brief, 'gossip'>,
    private readonly reference: Reference,
    private readonly interval: Interval,
    private readonly curvatures: Curvatures,
  ) {
    const algorithm = ALGORITHMS[model.settings.algorithm];
    // A method that cannot converge gets the steps of the one that it was meant to be.
    this.algorithm = algorithm.isSound ? algorithm : ALGORITHMS['primal-dual'];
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
    const venue = yield* this.venueFor(counts[0]);
    const options: Option[] = [];
    const best = (): Option => options.reduce((a, b) => (roundsOf(b) < roundsOf(a) ? b : a));
    for (const scaling of scalings) {
      options.push(yield* this.audition(venue, scaling, counts[0], scalings.length));
    }
    const { scaling } = best().search;
    for (const gossip of counts.slice(1)) {
      const other = yield* this.venueFor(gossip);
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
    const search = new StepSearch(venue.arena, scaling, { ...this.brief, gossip }, BUDGET);
    yield* search.explore();
    yield* search.refine(AUDITIONS / rivals);
    this.fraction += AUDITIONS / rivals;
    return { search, gapRatio: venue.gapRatio };
  }

  /** Chebyshev gossip pays most at about half the square root of the network's condition number. */
  private gossipCounts(): number[] {
    const { gossip } = this.model.settings;
    if (gossip !== 'auto') return [gossip];
    const root = Math.sqrt((1 - this.interval[0]) / Math.max(1 - this.interval[1], 1e-16));
    const counts = [0.35, 0.25, 0.5].map((share) =>
      Math.min(MOST_GOSSIP, Math.max(1, Math.round(share * root))),
    );
    return [...new Set(root < 8 ? [1, ...counts, 2] : counts)];
  }

  private *venueFor(gossip: number): Task<Venue> {
    const { problem, network } = this.model;
    const interval = afterGossip(this.interval, gossip);
    const expected = expectedIterations(interval);
    const affords = (work: number): boolean => work * gossip * expected * FEWEST_TRIALS <= BUDGET;
    const isTiny = problem.agentCount < 3;
    if (
      isTiny ||
      (affords(mixingWork(problem, network)) && affords((yield* this.whole(gossip)).work))
    ) {
      return {
        arena: arenaOf(yield* this.whole(gossip), interval, gossip, (steps) => steps),
        gapRatio: null,
      };
    }
    const arena = yield* this.miniature(interval);
    return { arena, gapRatio: Math.max(1, (1 - arena.interval[1]) / (1 - interval[1])) };
  }

  /** The largest that the budget pays for. Its W stands for the whole of an iteration's gossip. */
  private *miniature(wanted: Interval): Task<Arena> {
    const { x, lambda } = this.reference;
    for (const size of MINIATURE_SIZES) {
      const { problem, agents } = yield* sampleOf(
        this.model.problem,
        size,
        x,
        lambda,
        this.curvatures,
      );
      const { links, interval } = ringWithChords(agents.length, wanted);
      const trials = yield* this.compile(problem, links, 1, yield* solveReference(problem));
      const iterations = expectedIterations(interval);
      if (trials.work * iterations * FEWEST_TRIALS > BUDGET && size !== MINIATURE_SIZES.at(-1))
        continue;
      return arenaOf(trials, interval, 1, ({ agentScale, ...steps }) => ({
        ...steps,
        gossip: 1,
        agentScale: agentScale && agents.map((agent) => agentScale[agent]),
      }));
    }
    throw new Error('The smallest miniature is always taken');
  }

  /** Tries the steps on the problem itself, for a part of the run, and retreats until they hold. */
  private *confirm({ search, gapRatio }: Option): Task<Tuning> {
    const { best: found, scaling, brief } = search;
    const trials = yield* this.whole(brief.gossip);
    const affordable = BUDGET / 3 / (trials.work * brief.gossip);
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

  private *whole(gossip: number): Task<Trials> {
    const trials =
      this.compiled.get(gossip > 1) ??
      (yield* this.compile(this.model.problem, this.model.network, gossip, this.reference));
    this.compiled.set(gossip > 1, trials);
    return trials;
  }

  private compile(
    problem: Problem,
    links: Links,
    gossip: number,
    reference: Reference,
  ): Task<Trials> {
    const { linkFailure: chance, seed, targetError } = this.model.settings;
    const { algorithm, interval } = this;
    const steps = { alpha: 0, beta: 0, gamma: 0, gossip };
    const error = Math.max(targetError ?? 0, USUAL_ERROR);
    const aim =
      reference.status === 'converged' && reference.accuracy < error ? { reference, error } : null;
    return Trials.build(
      { problem, links, algorithm, steps, interval, failures: { chance, seed } },
      aim,
    );
  }
}

function arenaOf(
  trials: Trials,
  interval: Interval,
  gossip: number,
  adapt: (steps: Steps) => Steps,
): Arena {
  let spent = 0;
  return {
    interval,
    work: trials.work * gossip,
    spent: () => spent,
    *run(steps, limit) {
      const before = trials.spent;
      const outcome = yield* trials.run(adapt(steps), limit);
      spent += trials.spent - before;
      return outcome;
    },
  };
}

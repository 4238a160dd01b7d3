import { ALGORITHMS } from '../../algorithms';
import type { Algorithm } from '../../algorithms/algorithm';
import type { Links } from '../../kernel/layout';
import type { Problem, Reference } from '../../problem/types';
import { afterGossip, intervalOf, type Interval } from '../../run/gossip';
import type { Model } from '../../run/model';
import { mixingWork } from '../../run/simulator';
import type { Steps } from '../../run/types';
import type { Task } from '../../task';
import type { Tuning } from '../types';
import { curvaturesOf, type Curvatures } from './curvature';
import { ringWithChords, sampleOf } from './miniature';
import { scalingsOf } from './scaling';
import { firstGuess, StepSearch, stepsAt, type Arena, type Brief, type Candidate } from './search';
import { HOPELESS, Trials } from './trial';

/** The work that a search may take, in the units of `workOf`: about a second. */
const BUDGET = 5e9;
/** A search needs about this many trials. If the budget won't pay for them, it uses a miniature. */
const FEWEST_TRIALS = 20;
const MINIATURE_SIZES = [48, 24, 12];
const MOST_GOSSIP = 10_000;
/** Taken off α, β and γ from a miniature, which cannot show every way in which the whole may fail. */
const MARGIN = 0.08;

interface Option {
  search: StepSearch;
  brief: Brief;
  /** The miniature's spectral gap over the real one; null where the search ran on the problem itself. */
  gapRatio: number | null;
}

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
      yield* curvaturesOf(model.problem, reference.x),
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
    if (this.reference.status === 'infeasible') {
      const steps = stepsAt(scalings[0], firstGuess(this.interval), {
        ...this.brief,
        gossip: counts[0],
      });
      return { steps, confirmed: false };
    }
    const rounds = ({ search, brief, gapRatio }: Option): number =>
      search.best.score * brief.gossip * Math.max(1, gapRatio ?? 1);
    let best: Option | undefined;
    const share = counts.length > 1 ? 0.6 / counts.length : 0.3;
    for (const gossip of counts) {
      const option = yield* this.optionFor(gossip);
      yield* option.search.explore(scalings);
      yield* option.search.refine(share);
      this.fraction += share;
      if (!best || rounds(option) < rounds(best)) best = option;
    }
    const { search, gapRatio } = best as Option;
    yield* search.refine(counts.length > 1 ? share + 0.4 : 1);
    this.fraction = 0.9;
    if (gapRatio === null && search.best.converged)
      return { steps: search.best.steps, confirmed: true };
    return yield* this.confirm(search.best, best as Option);
  }

  /** Chebyshev gossip pays most at about half the square root of the network's condition number. */
  private gossipCounts(): number[] {
    const { gossip } = this.model.settings;
    if (gossip !== 'auto') return [gossip];
    const root = Math.sqrt((1 - this.interval[0]) / Math.max(1 - this.interval[1], 1e-16));
    const counts = [0.2, 0.35, 0.6].map((share) =>
      Math.min(MOST_GOSSIP, Math.max(1, Math.round(share * root))),
    );
    return [...new Set(root < 8 ? [1, ...counts, 2] : counts)];
  }

  private *optionFor(gossip: number): Task<Option> {
    const { problem, network } = this.model;
    const brief = { ...this.brief, gossip };
    const interval = afterGossip(this.interval, gossip);
    const expected = Math.max(200, 12 / (1 - interval[1]));
    const affords = (work: number): boolean => work * gossip * expected * FEWEST_TRIALS <= BUDGET;
    const isTiny = problem.agentCount < 3;
    if (
      isTiny ||
      (affords(mixingWork(problem, network)) && affords((yield* this.whole(gossip)).work))
    ) {
      const arena = arenaOf(yield* this.whole(gossip), interval, gossip, (steps) => steps);
      return { search: new StepSearch(arena, brief, BUDGET), brief, gapRatio: null };
    }
    const arena = yield* this.miniature(interval, expected);
    return {
      search: new StepSearch(arena, brief, BUDGET),
      brief,
      gapRatio: (1 - arena.interval[1]) / (1 - interval[1]),
    };
  }

  /** The largest that the budget pays for. Its W stands for the whole of an iteration's gossip. */
  private *miniature(wanted: Interval, expected: number): Task<Arena> {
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
      const trials = yield* this.compile(problem, links, 1);
      const iterations = Math.min(expected, Math.max(200, 12 / (1 - interval[1])));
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
  private *confirm(found: Candidate, { brief, gapRatio }: Option): Task<Tuning> {
    const trials = yield* this.whole(brief.gossip);
    const affordable = BUDGET / (trials.work * brief.gossip);
    const expected = found.score * Math.max(1, gapRatio ?? 1);
    const limit = Math.min(
      Math.max(affordable, Math.min(expected / 8, 200 / brief.gossip), 12),
      200_000,
    );
    const margin = gapRatio === null ? 0 : MARGIN;
    // On a network that mixes more slowly than the miniature, the best β is smaller.
    const slower = Math.log(Math.max(1, gapRatio ?? 1)) / 2;
    let best: Tuning & { score: number } = {
      steps: found.steps,
      confirmed: false,
      score: Infinity,
    };
    for (let retreat = 0; retreat < 6; retreat++) {
      const back = margin + retreat / 2;
      const { alpha, beta, gamma, momentum } = found.place;
      const place = {
        alpha: alpha - back,
        beta: beta - 2 * back - slower,
        gamma: gamma - back,
        momentum: momentum * Math.exp(-back),
      };
      const steps = stepsAt(found.scaling, place, brief);
      const { score, unstable } = yield* trials.run(steps, limit);
      // A trial much shorter than the run can show only that nothing blows up.
      const confirmed =
        !unstable && (score < 10 * expected || limit < expected / 10) && found.score < HOPELESS;
      if (confirmed) return { steps, confirmed };
      if (score < best.score) best = { steps, confirmed: score < HOPELESS, score };
      if (brief.free.length === 0 || (!unstable && retreat >= 2)) break;
    }
    return { steps: best.steps, confirmed: best.confirmed };
  }

  private *whole(gossip: number): Task<Trials> {
    const trials =
      this.compiled.get(gossip > 1) ??
      (yield* this.compile(this.model.problem, this.model.network, gossip));
    this.compiled.set(gossip > 1, trials);
    return trials;
  }

  private compile(problem: Problem, links: Links, gossip: number): Task<Trials> {
    const { linkFailure: chance, seed } = this.model.settings;
    const { algorithm, interval } = this;
    const steps = { alpha: 0, beta: 0, gamma: 0, gossip };
    return Trials.build({ problem, links, algorithm, steps, interval, failures: { chance, seed } });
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

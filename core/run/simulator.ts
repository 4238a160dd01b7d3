import {
  floorOf,
  stateOf,
  type Agent,
  type Algorithm,
  type Method,
  type Stage,
} from '../algorithms/algorithm';
import type { Channel } from '../formula/expr';
import type { Crew } from '../kernel/crew';
import type { Fields } from '../kernel/fields';
import { sourceOf } from '../kernel/layout';
import type { Links } from '../kernel/wiring';
import { Machine } from '../kernel/machine';
import { agentField, pull, sharedField, type Program } from '../kernel/program';
import type { LocalProblem } from '../problem/local';
import type { Problem } from '../problem/types';
import type { Task } from '../task';
import { chebyshev, Relay, type Chebyshev, type Interval } from './gossip';
import { LinkFailures } from './link-failures';
import type { Steps } from './types';

export interface SimulatorSetup {
  problem: Problem;
  links: Links;
  algorithm: Algorithm;
  steps: Steps;
  /** Needed for gossip. */
  interval?: Interval;
  /** `positions` as for `LinkFailures`. */
  failures?: { chance: number; seed: number; positions?: Int32Array };
  crew?: Crew;
  /** Further programs on the same state, such as measurements. */
  extras?: (agent: Agent, method: Method) => Record<string, Program>;
}

const BURST = 1e7;

type NamedStage = Pick<Stage, 'average'> & { name: string };

/** Runs a method on agents that are all in this process, or on one party's share of them. */
export class Simulator {
  iterations = 0;
  numbersSent = 0;
  readonly fields: Fields;
  /** Of one round; see `workOf`. */
  readonly work: number;
  private roundOfIteration = 0;
  private gossip: Chebyshev | null = null;
  private readonly failures: LinkFailures | null;

  static *build(setup: SimulatorSetup): Task<Simulator> {
    const { algorithm, steps, links, crew } = setup;
    let method!: Method;
    const define = (problem: LocalProblem): Record<string, Program> => {
      const relay = steps.gossip > 1 ? new Relay() : null;
      const agent: Agent = {
        ...stateOf(problem),
        problem,
        alpha: sharedField('alpha').times(steps.agentScale ? agentField('agentScale', 1) : 1),
        beta: sharedField('beta', problem.rows),
        gamma: sharedField('gamma'),
        momentum: sharedField('momentum'),
        pull: relay?.pull ?? pull,
      };
      method = algorithm.define(agent);
      const stages = [...method.step, ...method.start].map((stage, i) => [`stage${i}`, stage]);
      return {
        ...Object.fromEntries(stages),
        ...relay?.programs(),
        ...setup.extras?.(agent, method),
      };
    };
    const machine = yield* Machine.build(setup.problem, define, {
      links,
      crew,
      weightsChange: Boolean(setup.failures?.chance),
    });
    const stages = [...method.step, ...method.start].map(({ average }, i) => ({
      name: `stage${i}`,
      average,
    }));
    const names = method.start[0].set.flatMap(([field]) => {
      const source = field.size > 0 && sourceOf(field);
      return source && 'name' in source ? [source.name] : [];
    });
    return new Simulator(setup, machine, stages.splice(0, method.step.length), stages, names);
  }

  private constructor(
    readonly setup: SimulatorSetup,
    readonly machine: Machine,
    private readonly step: NamedStage[],
    private readonly start: NamedStage[],
    /** The fields that make up the method's state. */
    readonly stateNames: string[],
  ) {
    const { problem, links, steps, failures } = setup;
    this.fields = machine.fields;
    const own = step.reduce((sum, { name }) => sum + machine.workOf(name), 0);
    this.work = mixingWork(problem, links) * (failures?.chance ? 2 : 1) + own;
    this.fields.setShared('floor', problem.isEquality.map(floorOf));
    this.failures = failures?.chance
      ? new LinkFailures(links, failures.chance, failures.seed, failures.positions)
      : null;
    this.restart(steps);
  }

  get rounds(): number {
    return this.iterations * (this.gossip?.rounds.length ?? 1);
  }

  /** The channel whose latest rows the next round reads from neighbours. */
  get listensOn(): Channel {
    return this.roundOfIteration === 0 ? 'message' : 'relay';
  }

  /** Back to the starting point. Whether there is an `agentScale`, or gossip, is fixed when built. */
  restart({ alpha, beta, gamma, momentum = 0, gossip, agentScale, rowScale }: Steps): void {
    const { fields } = this;
    if (agentScale) fields.write('agentScale', Float64Array.from(agentScale));
    fields.setShared('alpha', alpha);
    fields.setShared('beta', rowScale?.map((scale) => beta * scale) ?? beta);
    fields.setShared('gamma', gamma);
    fields.setShared('momentum', momentum);
    this.gossip = gossip > 1 ? chebyshev(this.setup.interval as Interval, gossip) : null;
    fields.setShared('share', this.gossip?.share ?? 1);
    this.iterations = this.numbersSent = this.roundOfIteration = 0;
    this.runStages(this.start);
  }

  /** One exchange between neighbours. The state changes only in the last round of an iteration. */
  round(): void {
    const { gossip, failures, fields } = this;
    const { problem, links, algorithm } = this.setup;
    let carriers = algorithm.usesNetwork ? links.neighbours.length : 2 * problem.agentCount;
    if (failures) {
      carriers = failures.draw(this.iterations);
      fields.setWeights(links, failures.weights);
    }
    if (gossip) {
      const { gain, inertia } = gossip.rounds[this.roundOfIteration];
      fields.setShared('gain', gain);
      fields.setShared('inertia', inertia);
      this.machine.run(this.roundOfIteration === 0 ? 'firstRelay' : 'nextRelay');
      if (++this.roundOfIteration < gossip.rounds.length) return;
      this.roundOfIteration = 0;
    }
    this.runStages(this.step);
    this.iterations++;
    const { message, relay } = this.machine.layout.channels;
    this.numbersSent +=
      carriers * (message.length + relay.length * ((gossip?.rounds.length ?? 1) - 1));
  }

  iterate(count: number): void {
    for (const end = this.iterations + count; this.iterations < end;) this.round();
  }

  /** As `iterate`, giving way every few milliseconds. */
  *advance(count: number): Task<void> {
    const end = this.iterations + count;
    while (this.burst(end) < end) yield;
  }

  /** A few milliseconds' rounds towards iteration `end`. Returns the iteration reached. */
  burst(end: number): number {
    let rounds = Math.ceil(BURST / this.work);
    while (rounds-- > 0 && this.iterations < end) this.round();
    return this.iterations;
  }

  save(): Record<string, Float64Array> {
    return Object.fromEntries(this.stateNames.map((name) => [name, this.fields.read(name)]));
  }

  private runStages(stages: NamedStage[]): void {
    for (const { name, average } of stages) {
      this.machine.run(name);
      if (average) for (const field of average) this.fields.average(field);
    }
  }
}

/** The work of hearing all neighbours once, in the units of `workOf`. */
export function mixingWork({ agentCount, aggregateSize, rows }: Problem, links: Links): number {
  return 500 + (agentCount + links.neighbours.length) * (3 * (aggregateSize + rows) + 8);
}

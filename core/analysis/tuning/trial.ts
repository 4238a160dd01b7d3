import { measure, measurements } from '../../run/measure';
import { Simulator, type SimulatorSetup } from '../../run/simulator';
import { followTrend, newTrend } from '../../run/trend';
import type { Steps } from '../../run/types';
import type { Task } from '../../task';

export interface Outcome {
  /** Iterations to the goal, measured or extrapolated; above `HOPELESS` if there was no progress. */
  score: number;
  converged: boolean;
  /** Whether it blew up, or was on its way to. */
  unstable: boolean;
}

export const HOPELESS = 1e12;
/** A little below the default tolerance, so that the real run, sampled at other times, gets there. */
const GOAL = 5e-10;
/** A sample's work, in rounds. */
const SAMPLE_WORK = 4;
const SAMPLE_OVERHEAD = 30_000;

/** Runs one compiled problem again and again with other steps, and counts the work. */
export class Trials {
  spent = 0;

  static *build(setup: SimulatorSetup): Task<Trials> {
    const steps = { ...setup.steps, agentScale: Array<number>(setup.problem.agentCount).fill(1) };
    const simulator = yield* Simulator.build({
      ...setup,
      steps,
      extras: (agent) => measurements(agent, false),
    });
    return new Trials(simulator);
  }

  private constructor(private readonly simulator: Simulator) {}

  /** Of one round. */
  get work(): number {
    return this.simulator.work;
  }

  *run(steps: Steps, limit: number): Task<Outcome> {
    const { simulator } = this;
    simulator.restart({
      ...steps,
      agentScale: steps.agentScale ?? simulator.setup.steps.agentScale,
    });
    const trend = newTrend(Infinity);
    const history: Reading[] = [];
    let peakX = 0;
    while (simulator.iterations < limit) {
      const gap = Math.min(
        Math.floor(3 + simulator.iterations / 8) | 1,
        Math.ceil(limit - simulator.iterations),
      );
      yield* simulator.advance(gap);
      const { residuals, magnitude, rmsX, objective } = measure(simulator.machine, peakX);
      this.spent += (gap * steps.gossip + SAMPLE_WORK) * this.work + SAMPLE_OVERHEAD;
      yield;
      const { iterations: iteration } = simulator;
      const residual = residuals.kkt;
      const course = followTrend(trend, iteration, { residual, magnitude, watched: [] });
      if (course === 'growing' || !Number.isFinite(residual + magnitude + objective)) {
        return { score: HOPELESS * (1e3 + 1e3 / iteration), converged: false, unstable: true };
      }
      if (residual <= GOAL)
        return {
          score: crossing(history.at(-1), iteration, residual),
          converged: true,
          unstable: false,
        };
      peakX = Math.max(peakX, rmsX);
      history.push({ iteration, residual, magnitude });
    }
    return extrapolate(history);
  }
}

interface Reading {
  iteration: number;
  residual: number;
  magnitude: number;
}

function crossing(before: Reading | undefined, iteration: number, residual: number): number {
  if (!before) return iteration;
  const share =
    Math.log(before.residual / GOAL) / Math.log(before.residual / Math.max(residual, 1e-17));
  return before.iteration + share * (iteration - before.iteration);
}

/** By the residual's envelope over the last two thirds of the trial. */
function extrapolate(history: Reading[]): Outcome {
  const last = history[history.length - 1];
  const peakFrom = (share: number): Reading =>
    history
      .filter(({ iteration }) => iteration >= share * last.iteration)
      .reduce((a, b) => (b.residual > a.residual ? b : a));
  const [earlier, later] = [peakFrom(1 / 3), peakFrom(2 / 3)];
  const slope = Math.log(earlier.residual / later.residual) / (last.iteration / 3);
  const middle = history.find(({ iteration }) => 2 * iteration >= last.iteration) as Reading;
  const unstable = last.magnitude > 20 * middle.magnitude || last.residual > 20 * middle.residual;
  const score =
    slope > 0 && !unstable
      ? Math.max(last.iteration, (2 * last.iteration) / 3 + Math.log(later.residual / GOAL) / slope)
      : Infinity;
  return {
    score: score < HOPELESS ? score : HOPELESS * (2 + Math.log(later.residual / GOAL)),
    converged: false,
    unstable,
  };
}

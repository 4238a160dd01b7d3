import type { Experiment } from '../../formats/experiment/types';
import { linksOf } from '../../network/graph';
import { positionsOf } from '../../network/layout';
import { wire } from '../../network/topology';
import type { Task } from '../../task';
import type { TopologyFigure } from '../types';
import { agentName } from './run';

/** An experiment's network, laid out as the window lays it out. */
export function* networkFigure(experiment: Experiment): Task<TopologyFigure> {
  const { problem, network } = experiment;
  const size = typeof problem.agents === 'number' ? problem.agents : problem.agents.length;
  const { graph } = yield* wire(network, size);
  const { ends, count } = linksOf(graph);
  return {
    kind: 'topology',
    title: 'Network',
    positions: yield* positionsOf(network, graph),
    links: ends.subarray(0, 2 * count),
    labels: Array.from(
      { length: size },
      (_, agent) => network.labels?.[agent] ?? agentName(experiment, agent),
    ),
  };
}

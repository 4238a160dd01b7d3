// Puts the agents that were read from a table into an experiment.

import type { AgentSpec, Experiment, ProblemSpec } from '../../core/formats/experiment/types';
import type { Mapping } from '../../core/formats/table';
import { parseTarget } from '../../core/formats/table/targets';
import { sizeOf } from '../../core/formula/shape';
import { ownFields } from '../../core/problem/agent-spec';
import { readField, withAgents, type Field } from '../problem/fields';
import { outlineOf } from '../problem/survey';
import { entryOf, withCells, type CellEdit } from './cells';
import { withAgentCount } from './roster';

export function withAgentsReplaced(experiment: Experiment, agents: AgentSpec[]): Experiment {
  const resized = withAgentCount(experiment, agents.length);
  return { ...resized, problem: withAgents(resized.problem, agents) };
}

/** The agent of each row: by id where the rows have just the agents' ids, and else in order. */
function matchRows(problem: ProblemSpec, rows: AgentSpec[]): number[] {
  const byId = new Map(
    rows.map((_, agent) => [`${ownFields(problem, agent).id ?? agent + 1}`, agent]),
  );
  const matched = rows.map(({ id }) => (id === undefined ? -1 : (byId.get(`${id}`) ?? -1)));
  const isOneToOne = !matched.includes(-1) && new Set(matched).size === rows.length;
  return isOneToOne ? matched : rows.map((_, row) => row);
}

/** Changes only what the table's columns feed. It has a row for each agent. */
export function withColumnsUpdated(
  problem: ProblemSpec,
  rows: AgentSpec[],
  mapping: Mapping,
): ProblemSpec {
  const fed = new Map<Field, number[][]>();
  for (const target of mapping.map((text) => parseTarget(text ?? ''))) {
    const field = target?.field as Field;
    if (target) fed.set(field, [...(fed.get(field) ?? []), target.indices]);
  }
  const edits: CellEdit[] = [];
  matchRows(problem, rows).forEach((agent, row) => {
    for (const [field, entries] of fed) {
      const value = readField(rows[row], field);
      const shape = outlineOf(readField(ownFields(problem, agent), field));
      const isInside = (indices: number[]): boolean =>
        indices.length === shape.length && indices.every((index, axis) => index < shape[axis]);
      const isPart = entries.length < sizeOf(shape) && entries.every(isInside);
      if (!isPart) edits.push({ agent, column: { field, entry: null }, value });
      for (const indices of isPart ? entries : []) {
        edits.push({
          agent,
          column: { field, entry: { indices, shape } },
          value: entryOf(value, indices),
        });
      }
    }
  });
  return withCells(problem, edits);
}

import type { AgentGroup, Column, Problem } from './types';

/** How far apart the members' values lie in `column.values`: 0 where they share one copy. */
export function strideOf(column: Column): number {
  return column.shared ? 0 : column.shape.reduce((size, length) => size * length, 1);
}

/** A view of one member's values. `member` counts within the group. */
export function valuesOf(column: Column, member: number): Float64Array {
  const stride = strideOf(column);
  return column.shared
    ? column.values
    : column.values.subarray(member * stride, (member + 1) * stride);
}

/** The group that holds an agent, and the agent's place among its members. */
export function findMember(problem: Problem, agent: number): { group: AgentGroup; member: number } {
  for (const group of problem.groups) {
    let [low, high] = [0, group.agents.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (group.agents[middle] < agent) low = middle + 1;
      else high = middle;
    }
    if (group.agents[low] === agent) return { group, member: low };
  }
  throw new RangeError(`There is no agent at position ${agent}`);
}

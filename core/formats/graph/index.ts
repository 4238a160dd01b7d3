export { applyGraph, keepLargestPart } from './apply';
export { mixingOf, summarise, type GraphSummary } from './summary';
export { readGraph } from './read';
export type { GraphOptions } from './types';
export { GRAPH_EXPORTS, writeGraph, type GraphExport } from './write';

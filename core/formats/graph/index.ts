export { applyGraph, keepLargestPart } from './apply';
export { readGraph } from './read';
export type { GraphFile, GraphOptions } from './types';
export {
  writeEdgeList,
  writeGraphMl,
  writeMatrixCsv,
  writeMatrixMarket,
  type NamedGraph,
} from './write';

export { readAgents, type Mapping } from './agents';
export { readValue } from './cell';
export { pastedTable, readTables } from './open';
export { likeliestTable, mappingByHeader, previewTable, type TablePreview } from './preview';
export type { Table } from './table';

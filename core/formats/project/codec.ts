export { decodeProject } from './decode';
export { encodeProject } from './encode';
export { MAX_PROJECT_BYTES } from './faults';

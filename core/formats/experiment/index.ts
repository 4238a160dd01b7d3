export { checkExperiment } from './check';
export { readExperiment } from './read';
export { writeExperiment } from './write';

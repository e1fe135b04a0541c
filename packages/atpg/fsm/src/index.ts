export { generateFsodTests, type FsodOptions } from './fsod.js';
export type { ObservedMachine, WeightedCoverage } from './graph.js';
export { sensitizationCoverage } from './sensitization.js';
export type { SequenceOptions } from './sequence.js';

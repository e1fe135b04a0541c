export { generateFsodTests, type FsodOptions } from './fsod.js';
export { TestGraph, type ObservedMachine, type WeightedCoverage } from './graph.js';
export { sensitizationCoverage } from './sensitization.js';
export { planSequence, type PlannedSequence, type SequenceOptions } from './sequence.js';

export { TestGraph } from './graph.js';
export { planSequence, type PlannedSequence } from './sequence.js';

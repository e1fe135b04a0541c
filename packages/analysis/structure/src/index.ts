export { extractStateGraph, type ExtractionOptions } from './state-graph.js';

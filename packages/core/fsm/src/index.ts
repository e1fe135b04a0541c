export { diagramOfTable, type StateDiagram } from './diagram.js';
export { encodeStates, type Encoding } from './encode.js';
export type { StateMachine, StateTable, Transition } from './machine.js';
export { readKiss } from './read-kiss.js';
export type { StateEdge, StateGraph } from './state-graph.js';
export { synthesizeMachine } from './synthesize.js';
export { reachableStates, shortestTransfer } from './transfers.js';
export { writeKiss } from './write-kiss.js';

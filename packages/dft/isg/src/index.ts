export type { Controller, ControllerOptions } from './controller.js';
export { insertCris, type CrisOptions } from './cris.js';
export { insertDirectLoad, type DirectLoadDetails } from './direct-load.js';
export { insertIsg, type IsgOptions } from './isg.js';
export { insertIstg, type IstgOptions } from './istg.js';
export type { ControllerDetails, ControllerResult } from './result.js';
export {
  insertStateOutputs,
  type StateObservableDetails,
  type StateObservableOptions,
  type StateObservableResult,
} from './state-observable.js';
export type { StateTable } from './table-graph.js';

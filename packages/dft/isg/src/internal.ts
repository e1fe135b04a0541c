export { analyzeController } from './controller.js';
export { byNet } from './pins.js';
export { stateModel } from './state-model.js';

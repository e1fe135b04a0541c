export { analyzeController } from './controller.js';
export { stateModel } from './state-model.js';

export { stateModel } from './state-model.js';

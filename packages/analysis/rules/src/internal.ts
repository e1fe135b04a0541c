export { withoutChains } from './chains.js';
export { quieten, simulateInputs } from './shift-mode.js';

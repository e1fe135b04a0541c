export { generateCompressed } from './apply.js';
export { ChainCutter, segmentStart } from './hardware/cut-chains.js';
export { choosePhaseShifter } from './hardware/phase-shifter.js';
export { primitiveTaps } from './hardware/polynomials.js';
export { addLfsr, addRegister, addXorTree } from './hardware/registers.js';
export { withGain } from './section.js';

export { ChainCutter, type CutChain, type Segment } from './hardware/cut-chains.js';
export { choosePhaseShifter } from './hardware/phase-shifter.js';
export { LONGEST_REGISTER, primitiveTaps } from './hardware/polynomials.js';
export { addLfsr, addRegister, addXorTree, type LfsrPlan } from './hardware/registers.js';
export { generateCompressed } from './apply.js';
export { withGain } from './section.js';

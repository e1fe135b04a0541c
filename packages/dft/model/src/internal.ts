export { isFullScan } from './access.js';
export { SELECTION_SHARE } from './choose-scan.js';
export { applyToCircuit, modelOfCircuit, withAssumedScan } from './circuit-calls.js';
export { SEQUENCE_SHARE, sequenceFaults } from './sequence.js';
export { searchAccess } from './access.js';
export { releasePins } from './chip/contention.js';
export { withoutSearch } from './generate.js';

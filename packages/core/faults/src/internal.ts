export { BRIDGE_KINDS } from './bridges.js';
export { describePaths } from './path-figures.js';
export { pathNames } from './path-names.js';
export { PathMatcher } from './path-sets.js';
export { selectVerdicts } from './verdicts.js';

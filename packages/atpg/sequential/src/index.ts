export { Unrolling, type Moment, type Unrolled, type UnrollingRules } from './unrolling.js';

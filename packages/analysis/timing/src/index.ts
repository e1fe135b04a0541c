export { libertyDelays, type LibertyDelays } from './liberty-delays.js';

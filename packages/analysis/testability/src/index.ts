export { computeScoap, type Scoap } from './scoap.js';

export { bindTests } from './access.js';

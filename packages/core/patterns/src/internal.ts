export { bindTests, type BoundAccess } from './access.js';

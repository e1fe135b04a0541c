export { locateFalsePaths } from './map.js';

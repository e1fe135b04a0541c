export { insertThru, type ThruDetails } from './insert.js';

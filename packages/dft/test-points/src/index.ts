export { insertTestPoints, type TestPointDetails, type TestPointOptions, type TestPointResult } from './insert.js';

export { gradePaths } from './grade.js';
export { PathGraph } from './graph.js';
export { scopeOf } from './options.js';
export { writePathModel } from './reductions/models.js';

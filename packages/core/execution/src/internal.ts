export { runTasks, type Service, type Session } from './workers.js';

export { ThreadPool, type Spawn, type Thread } from './pool.js';
export { serveThread } from './serve.js';
export { webThread } from './web.js';

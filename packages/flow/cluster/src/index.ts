export { Cluster, type ClusterOptions } from './coordinator.js';
export { serveCluster, type WorkerOptions } from './worker.js';

// The program of a worker thread.
import { parentPort } from 'node:worker_threads';
import { serveThread } from '@flow/workers';

parentPort?.on(
  'message',
  serveThread((message) => parentPort?.postMessage(message)),
);

import { ThreadPool } from '@flow/workers';

/** Most runs start no thread, so Node's modules for them load only when one does. */
export function createThreads(count = process.getBuiltinModule('node:os').availableParallelism()): ThreadPool {
  return new ThreadPool(count, (onMessage, onDeath) => {
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const worker = new Worker(new URL('thread.js', import.meta.url));
    worker.on('message', onMessage).on('error', onDeath);
    return { send: (message) => worker.postMessage(message), end: () => void worker.terminate() };
  });
}

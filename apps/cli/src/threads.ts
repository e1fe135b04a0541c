import { ThreadPool } from '@flow/workers';
import { addressLimit } from './address-limit.js';

/** About what Node reserves for the process, and for each further thread with its work. */
const [OWN_ADDRESSES, THREAD_ADDRESSES] = [2e9, 1e9];

/** Most runs start no thread, so Node's modules for them load only when one does. */
export function createThreads(count = process.getBuiltinModule('node:os').availableParallelism()): ThreadPool {
  const affordable = Math.floor((addressLimit() - OWN_ADDRESSES) / THREAD_ADDRESSES);
  return new ThreadPool(Math.max(1, Math.min(count, affordable)), (onMessage, onDeath) => {
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const worker = new Worker(new URL('thread.js', import.meta.url));
    worker.on('message', onMessage).on('error', onDeath);
    return { send: (message) => worker.postMessage(message), end: () => void worker.terminate() };
  });
}

import type { Spawn } from './pool.js';

/** Starts the threads of a `ThreadPool` as Web Workers. */
export function webThread(create: () => Worker): Spawn {
  return (onMessage, onDeath) => {
    const worker = create();
    worker.addEventListener('message', ({ data }) => onMessage(data));
    worker.addEventListener('error', ({ message }) => onDeath(new Error(message || 'the worker could not be loaded')));
    return { send: (message) => worker.postMessage(message), end: () => worker.terminate() };
  };
}

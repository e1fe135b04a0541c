import { wrap, type Remote } from 'comlink';

export interface Started<Api> {
  readonly api: Remote<Api>;
  /** Rejects if the worker cannot load, or dies. Its calls would otherwise wait for ever. */
  readonly death: Promise<never>;
  end(): void;
}

export function startWorker<Api>(worker: Worker): Started<Api> {
  const death = new Promise<never>((_, reject) =>
    worker.addEventListener('error', ({ message }) =>
      reject(new Error(message || 'A part of the app could not be loaded. Is its server still running?')),
    ),
  );
  death.catch(() => undefined);
  return { api: wrap<Api>(worker), death, end: () => worker.terminate() };
}

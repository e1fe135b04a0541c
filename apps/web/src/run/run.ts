import type { Remote } from 'comlink';
import type { Request } from '../command/request.js';
import type { Files } from '../inspect/archive.js';
import type { OpenRun, RunOverview } from '../inspect/open-run.js';
import { startWorker } from '../workers/start.js';

/** A finished run, and the worker that holds it. */
export interface Run extends RunOverview {
  readonly inspector: Remote<OpenRun>;
  /** A saved run has none. */
  readonly request?: Request;
  readonly failures?: readonly string[];
  close(): void;
}

export async function openRun(files: Files): Promise<Run> {
  const worker = startWorker<typeof OpenRun>(
    new Worker(new URL('../workers/inspector.ts', import.meta.url), { type: 'module' }),
  );
  try {
    const inspector = await Promise.race([new worker.api(files), worker.death]);
    return { ...(await inspector.overview()), inspector, close: () => worker.end() };
  } catch (error) {
    worker.end();
    throw error;
  }
}

// The program of the thread that runs a job.
import { parentPort, workerData } from 'node:worker_threads';
import manifest from '../package.json' with { type: 'json' };
import { parseCommandLine } from './arguments.js';
import type { ExitStatus } from './exit-status.js';
import { failureOf } from './failure.js';
import type { JobData, News, Order } from './messages.js';
import { runCommand } from './run.js';

const { words, abandoned } = workerData as JobData;
const stoppers: Record<Order, AbortController> = { finish: new AbortController(), abandon: new AbortController() };
const tell = (news: News): void => parentPort?.postMessage(news);

function checkWanted(): void {
  if (Atomics.load(abandoned, 0)) throw new Error('the job was given up');
}

async function runJob(): Promise<ExitStatus | undefined> {
  const line = parseCommandLine(words);
  if (line.action !== 'run' || !('run' in line.command)) return undefined;
  const signals = { signal: stoppers.finish.signal, abandoned: stoppers.abandon.signal };
  return runCommand(line.command, line.request, manifest.version, { tell, checkWanted, ...signals });
}

parentPort?.on('message', (order: Order) => stoppers[order].abort());
const status = await runJob().catch((error: unknown) => {
  const failure = failureOf(error);
  tell({ kind: 'stderr', text: failure.text });
  return failure.status;
});
tell({ kind: 'end', status });
parentPort?.unref();

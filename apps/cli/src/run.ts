import { formatDiagnostic } from '@core/diagnostics';
import type { Workers } from '@core/execution';
import { parseOptions, type Command, type Host, type JobOutput, type JobRequest } from '@flow/jobs';
import { summarize, writeReport } from '@flow/report';
import { ExitStatus } from './exit-status.js';
import { checkOutputFile, readInput, writeOutputFile } from './files.js';
import type { News } from './messages.js';
import type { RunProgram } from './programs.js';
import { checkRunFolder, writeRunFolder } from './run-folder.js';
import { createThreads } from './threads.js';

const WARNINGS_SHOWN = 20;

/** A job's ties to the main thread. */
export interface Link {
  readonly tell: (news: News) => void;
  /** Asks for the result so far. */
  readonly signal: AbortSignal;
  /** No result is wanted any more. `checkWanted` then throws, in code that takes no signal. */
  readonly abandoned: AbortSignal;
  readonly checkWanted: () => void;
}

interface Settings {
  readonly cluster?: string;
  readonly 'cluster-wait'?: number;
  readonly threads?: number;
  readonly 'time-limit'?: number;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

function write(output: JobOutput, inputs: readonly string[], { tell, checkWanted }: Link): void {
  checkWanted();
  if (output.kind === 'file') return writeOutputFile(output.path, output.stream?.() ?? output.content, checkWanted);
  for (const { from, to } of writeRunFolder(output.path, output.files, inputs, output.streams, checkWanted))
    tell({ kind: 'stderr', text: `The ${from} that was in ${output.path} is kept as ${to}.` });
}

async function startWorkers(
  { cluster, threads, 'cluster-wait': patience }: Settings,
  version: string,
  signal: AbortSignal,
): Promise<(Workers & { close(): unknown }) | undefined> {
  if (cluster !== undefined) return (await import('./cluster.js')).joinCluster(cluster, version, patience, signal);
  const pool = createThreads(threads);
  return pool.count > 1 ? pool : undefined;
}

export async function runCommand(
  command: Command,
  request: JobRequest,
  version: string,
  link: Link,
): Promise<ExitStatus> {
  const { tell, signal, abandoned } = link;
  const printError = (text: string): void => tell({ kind: 'stderr', text });
  const settings: Settings = parseOptions(command.options, request.options ?? {});
  const { json, quiet = false, 'time-limit': timeLimit } = settings;
  tell({ kind: 'start', timeLimit, quiet });
  const startedAt = performance.now();
  const inputs: string[] = [];
  let warnings = 0;
  const workers = await startWorkers(settings, version, signal);
  const runProgram: RunProgram = async (...call) => (await import('./programs.js')).programRunner(abandoned)(...call);
  const host: Host = {
    version,
    signal,
    startedAt,
    workers,
    runProgram,
    environment: process.env,
    onDesign: () => tell({ kind: 'design' }),
    unstoppable(work) {
      tell({ kind: 'synthesis', isRunning: true });
      return work().finally(() => tell({ kind: 'synthesis', isRunning: false }));
    },
    async readFile(path) {
      const bytes = await readInput(path);
      inputs.push(path);
      return bytes;
    },
    checkDestination: ({ kind, path }) => (kind === 'file' ? checkOutputFile(path, inputs) : checkRunFolder(path)),
    translateVhdl: async (files, top) => (await import('./ghdl.js')).translateVhdl(runProgram, files, top),
    onProgress: (progress) => tell({ kind: 'progress', progress }),
    onWarning(warning) {
      if (++warnings <= WARNINGS_SHOWN) printError(formatDiagnostic(warning));
      if (warnings === WARNINGS_SHOWN + 1) printError('There are more warnings. The report lists them all.');
    },
  };
  const { report, output, failures } = await command.run(request, host).finally(() => workers?.close());

  tell({ kind: 'writing' });
  if (output) write(output, inputs, link);
  if (json || !quiet) tell({ kind: 'stdout', text: json ? writeReport(report) : summarize(report, output?.path) });
  if (report.stopped === 'interrupted') return ExitStatus.Interrupted;
  for (const failure of failures) printError(`Check failed: ${failure}.`);
  return failures.length > 0 ? ExitStatus.CheckFailed : ExitStatus.Done;
}

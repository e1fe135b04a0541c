import { formatDiagnostic, type Workers } from '@core/diagnostics';
import type { Command, Host, JobOutput, JobRequest } from '@flow/jobs';
import { parseOptions } from '@flow/jobs/internal';
import { summarize } from '@flow/report';
import { writeReport } from '@flow/report/internal';
import { checkOutputFile, readInput, writeOutputFile } from './files.js';
import { ProgressBar } from './progress.js';
import { checkRunFolder, writeRunFolder } from './run-folder.js';
import { createThreads } from './threads.js';

export enum ExitStatus {
  Done = 0,
  CheckFailed = 1,
  BadInput = 2,
  Bug = 70,
  Interrupted = 130,
}

const WARNINGS_SHOWN = 20;
/** `npm start` passes a Ctrl-C on, so that one key press can arrive twice. */
const ECHO_MILLISECONDS = 500;

/** The first Ctrl-C asks the job to finish with what it has; another one gives up. */
function abortOnInterrupt(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  process.on('SIGINT', () => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > ECHO_MILLISECONDS) process.exit(ExitStatus.Interrupted);
    controller.abort();
  });
  return controller.signal;
}

function printError(line: string): void {
  process.stderr.write(`${line}\n`);
}

function write(output: JobOutput, inputs: readonly string[]): void {
  if (output.kind === 'file') return writeOutputFile(output.path, output.content);
  for (const { from, to } of writeRunFolder(output.path, output.files, inputs, output.streams))
    printError(`The ${from} that was in ${output.path} is kept as ${to}.`);
}

async function startWorkers(
  command: Command,
  { options = {} }: JobRequest,
  version: string,
  signal: AbortSignal,
): Promise<(Workers & { close(): unknown }) | undefined> {
  const values: Readonly<Record<string, unknown>> = parseOptions(command.options, options);
  const {
    cluster,
    threads,
    'cluster-wait': patience,
  } = values as { cluster?: string; threads?: number; 'cluster-wait'?: number };
  if (cluster !== undefined) return (await import('./cluster.js')).joinCluster(cluster, version, patience, signal);
  const pool = createThreads(threads);
  return pool.count > 1 ? pool : undefined;
}

export async function runCommand(command: Command, request: JobRequest, version: string): Promise<ExitStatus> {
  const { json, quiet } = request.options ?? {};
  const bar =
    process.stderr.isTTY && process.env.TERM !== 'dumb' && !quiet ? new ProgressBar(process.stderr) : undefined;
  const inputs: string[] = [];
  let warnings = 0;
  const signal = abortOnInterrupt();
  const workers = await startWorkers(command, request, version, signal);
  const host: Host = {
    version,
    signal,
    workers,
    readFile(path) {
      inputs.push(path);
      return readInput(path);
    },
    checkDestination: ({ kind, path }) => (kind === 'file' ? checkOutputFile(path, inputs) : checkRunFolder(path)),
    translateVhdl: async (files, top) => (await import('./ghdl.js')).translateVhdl(files, top),
    onProgress: bar && ((progress): void => bar.update(progress)),
    onWarning(warning) {
      if (++warnings <= WARNINGS_SHOWN) printError(formatDiagnostic(warning));
      if (warnings === WARNINGS_SHOWN + 1) printError('There are more warnings. The report lists them all.');
    },
  };
  const { report, output, failures } = await command.run(request, host).finally(() => {
    bar?.clear();
    return workers?.close();
  });

  if (output) write(output, inputs);
  if (json) process.stdout.write(writeReport(report));
  else if (!quiet) process.stdout.write(summarize(report, output?.path));
  if (report.stopped === 'interrupted') return ExitStatus.Interrupted;
  for (const failure of failures) printError(`Check failed: ${failure}.`);
  return failures.length > 0 ? ExitStatus.CheckFailed : ExitStatus.Done;
}

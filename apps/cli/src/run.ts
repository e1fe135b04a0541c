import { formatDiagnostic } from '@core/diagnostics';
import type { Workers } from '@core/execution';
import { parseOptions, type Command, type Host, type JobOutput, type JobRequest } from '@flow/jobs';
import { summarize, writeReport } from '@flow/report';
import { ExitStatus } from './exit-status.js';
import { checkOutputFile, readInput, writeOutputFile } from './files.js';
import { handleInterrupts } from './interrupts.js';
import { ProgressBar } from './progress.js';
import { checkRunFolder, writeRunFolder } from './run-folder.js';
import { createThreads } from './threads.js';

const WARNINGS_SHOWN = 20;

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
  const { signal, unstoppable } = handleInterrupts();
  const workers = await startWorkers(command, request, version, signal);
  const host: Host = {
    version,
    signal,
    unstoppable,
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

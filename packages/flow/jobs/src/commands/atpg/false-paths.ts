// What `--false-paths` and `--port-changes` select.
import { InputError, quote, usageError, type Diagnostic } from '@core/diagnostics';
import type { RunOptions } from '@core/execution';
import type { PathDelayOptions, TestModel } from '@dft/model';
import { readFalsePaths } from '@io/patterns';
import type { Job } from '../../framework/command.js';
import { mainFile, readSource, resetOf, warn } from '../../shared/input.js';
import type { atpgOptions } from './command.js';

type Avoided = Pick<PathDelayOptions, 'falsePaths' | 'portChanges'> & { readonly warnings: readonly Diagnostic[] };

async function find(
  job: Job<typeof atpgOptions>,
  { circuit, constraints, source: { rtl } }: TestModel,
  run: RunOptions,
): Promise<Avoided> {
  const { host } = job;
  if (!rtl)
    throw new InputError({
      code: 'not-applicable',
      message: `--false-paths find needs RTL, and ${quote(mainFile(job))} is gates`,
      remedy: 'Run "tauforge analyze false-paths" on the RTL with --netlist and --out, and give its false-paths.tsv.',
    });
  const { findFalsePaths, locateFalsePaths } = await import('@analysis/false-path');
  const analysis = await findFalsePaths(rtl, { ...run, constraints, reset: resetOf(job) });
  warn(host, analysis.warnings);
  return { falsePaths: locateFalsePaths(analysis, circuit), warnings: analysis.warnings };
}

export async function chooseFalsePaths(
  job: Job<typeof atpgOptions>,
  model: TestModel,
  run: RunOptions,
): Promise<Avoided> {
  const { options, host } = job;
  const { 'false-paths': file, 'port-changes': portChanges = file === undefined ? 'any' : 'single' } = options;
  if (file === undefined && portChanges === 'any') return { warnings: [] };
  const { netlist } = model.circuit;
  const option = file === undefined ? '--port-changes single' : '--false-paths';
  if (options.launch !== 'enhanced' || model.access.scanned.length < netlist.flipFlops.length)
    throw usageError(
      `${option} needs a free choice of both vectors`,
      'Pass --launch enhanced, with every flip-flop scanned.',
    );
  if ((options.model ?? 'values') !== 'values' || options['write-model'])
    throw usageError(`${option} works on required values alone`, 'Leave out --model and --write-model.');
  if (file === 'find') return { ...(await find(job, model, run)), portChanges };
  const falsePaths =
    file === undefined ? undefined : readFalsePaths((await readSource(host, file)).text, file, netlist);
  return { falsePaths, portChanges, warnings: [] };
}

import { InputError, type Diagnostic } from '@core/diagnostics';
import type { StoredRun } from '@flow/run';
import { readFailLog, type FailLog } from '@io/patterns';
import type { Job } from '../../framework/command.js';
import { readSource, warn } from '../../shared/input.js';
import type { diagnoseOptions } from './command.js';

export interface NamedLog {
  /** Without its folder, unless another log has the same name. */
  readonly name: string;
  readonly log: FailLog;
}

const baseName = (file: string): string => file.replace(/^.*[/\\]/s, '');

/** The logs that have failures. The others are warned of, and it is an error if there are no more. */
export async function readLogs(
  { arguments: given, options: { first, last }, host }: Job<typeof diagnoseOptions>,
  { model: { circuit }, tests, protocol }: StoredRun,
): Promise<{ logs: NamedLog[]; warnings: Diagnostic[] }> {
  const files = [...new Set(given)];
  const [logs, warnings] = [new Array<NamedLog>(), new Array<Diagnostic>()];
  const areUnique = new Set(files.map(baseName)).size === files.length;
  const within = (first ?? last) === undefined ? '' : ' between --first and --last';
  for (const file of files) {
    const log = readFailLog((await readSource(host, file)).text, file, { circuit, tests, protocol }, { first, last });
    const name = areUnique ? baseName(file) : file;
    const [message, remedy] = [`${name} lists no failure${within}`, 'Give the log of a chip that fails these tests.'];
    if (log.failures.length > 0) logs.push({ name, log });
    else warnings.push({ severity: 'warning', code: 'no-failure', message, remedy, location: { file } });
  }
  if (logs.length > 0) {
    warn(host, warnings);
    return { logs, warnings };
  }
  const [{ remedy, location }] = warnings;
  const subject = files.length > 1 ? `none of the ${files.length} logs lists a` : 'the log lists no';
  throw new InputError({
    code: 'no-failure',
    message: `${subject} failure${within}, so there is nothing to diagnose`,
    remedy,
    location,
  });
}

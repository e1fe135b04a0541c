import { fingerprintOf } from '../fingerprint.js';
import { TesterStream } from '../stream.js';
import { logByCycle } from './by-cycle.js';
import { logByPattern } from './by-pattern.js';
import { otherRun, type FailLog, type LoggedRun } from './log.js';
import { isOpenOcdLog, readOpenOcdLog } from './openocd.js';
import { readTranscript } from './transcript.js';

export interface FailLogOptions {
  /** Only the patterns from this one on are used, counting from 0. */
  readonly first?: number;
  /** Only those up to this one are. A table is then taken to be whole so far. */
  readonly last?: number;
}

function narrowed(log: FailLog, options: FailLogOptions): FailLog {
  const [first, last] = [Math.max(log.first, options.first ?? 0), Math.min(log.last, options.last ?? Infinity)];
  const ending = log.isOpenEnded && options.last !== undefined && { covers: undefined, isOpenEnded: false };
  const unlisted = first === log.first && last === log.last ? log.unlisted : undefined;
  const failures = log.failures.filter(({ test }) => test >= first && test <= last);
  return { ...log, failures, first, last, unlisted, ...ending };
}

/**
 * Reads the output of `testbench.v`, of an exported player or of OpenOCD, or a table with the columns `cycle` and `pin`. Throws a
 * located `InputError`, with the code `other-run` if the log does not belong to these tests.
 */
export function readFailLog(text: string, file: string, run: LoggedRun, options: FailLogOptions = {}): FailLog {
  let made: TesterStream | undefined;
  const stream = (): TesterStream => (made ??= new TesterStream(run.circuit, run.tests, run.protocol));
  const transcript = isOpenOcdLog(text) ? readOpenOcdLog(text, file, stream()) : readTranscript(text, file);
  const { header, unit, entries } = transcript;
  const own = header && fingerprintOf(run.tests);
  if (header && header.fingerprint !== own)
    throw otherRun(`it is from run ${header.fingerprint}, and this is run ${own}`, { file, line: header.line });
  const stray = entries.find(
    ({ test, cycle }) => header && ((test ?? cycle) < header.from || (test ?? cycle) > header.to),
  );
  if (stray) throw otherRun('this failure lies outside the range in its first line', { file, line: stray.line });
  const log = unit === 'patterns' ? logByPattern(transcript, run) : logByCycle(transcript, stream());
  return narrowed(log, options);
}

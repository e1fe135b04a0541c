import { join } from 'node:path';
import { circuitName, ROOT, sharedPath } from '../corpus.js';
import { measure, type Counts, type Result } from '../measure.js';

interface Report {
  readonly faults: { readonly aborted: number; readonly collapsed: { readonly detected: number } };
  readonly tests: { readonly count: number };
}

export interface Invocation {
  readonly args?: readonly string[];
  readonly threads?: number;
}

/** The whole command as a user runs it: start-up, reading, the work, and writing the run folder. */
export function runTauforge(command: string, file: string, runs: number, invocation: Invocation = {}): Promise<Result> {
  const { args = [], threads = 1 } = invocation;
  const program = [process.execPath, join(ROOT, 'bin/tauforge.js')];
  const options = ['--threads', String(threads), '--out', 'run', '--json', '--quiet'];
  return measure(
    {
      label: `Tauforge ${command} on ${circuitName(file)}`,
      command: [...program, command, sharedPath('data', file), ...args, ...options],
      read: readReport,
    },
    runs,
  );
}

function readReport(stdout: string): Counts {
  const { faults, tests } = JSON.parse(stdout) as Report;
  return { patterns: tests.count, aborted: faults.aborted, detected: faults.collapsed.detected };
}

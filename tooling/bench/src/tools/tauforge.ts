import { cpSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Report } from '@flow/report';
import { circuitName, IBEX, sharedPath, TAUFORGE } from '../corpus.js';
import { measure, type Counts, type Result } from '../measure.js';

export interface Invocation {
  /** The command line of another build. */
  readonly program?: readonly string[];
  readonly args?: readonly string[];
  readonly threads?: number;
}

interface Setting extends Omit<Invocation, 'args'> {
  /** Files to put into the folder that it runs in. */
  readonly files?: Readonly<Record<string, string>>;
  /** Sees the run folder before that is removed. */
  readonly keep?: (run: string) => void;
}

/** The whole command as a user runs it: start-up, reading, the work, and writing the run folder. */
export function runWith(label: string, args: readonly string[], runs: number, setting: Setting): Promise<Result> {
  const { files, keep, threads = 1, program = TAUFORGE } = setting;
  const command = [...program, ...args, '--threads', String(threads), '--out', 'run', '--json', '--quiet'];
  const read = (stdout: string, folder: string): Counts => {
    keep?.(join(folder, 'run'));
    return readReport(stdout, folder);
  };
  return measure({ label, command, files, read }, runs);
}

/** `runWith`, on a file of the corpus. */
export function runTauforge(command: string, file: string, runs: number, invocation: Invocation = {}): Promise<Result> {
  const { args = [], threads, program } = invocation;
  const keep = (run: string): void => {
    const kept = process.env.TAUFORGE_KEEP;
    const name = [command, circuitName(file), ...args].join(' ').replace(/[^\w.+]+/g, '-');
    if (kept && !program) cpSync(run, join(kept, name), { recursive: true });
  };
  const library = file === IBEX ? ['--library', sharedPath('data', 'liberty/sky130hd_tt.lib.gz')] : [];
  const words = [...command.split(' '), sharedPath('data', file), ...library, ...args];
  const label = `${program ? 'The release' : 'Tauforge'} ${command} on ${circuitName(file)}`;
  return runWith(label, words, runs, { keep, threads, program });
}

/** The same with the built checkout of the last release, if `TAUFORGE_RELEASED` names one. */
export async function runReleased(command: string, file: string, runs: number): Promise<Result | undefined> {
  const folder = process.env.TAUFORGE_RELEASED;
  if (!folder) return undefined;
  const program = [process.execPath, resolve(process.env.INIT_CWD ?? '.', folder, 'bin/tauforge.js')];
  return runTauforge(command, file, runs, { program });
}

function readReport(stdout: string, folder: string): Counts {
  const verdicts = readFileSync(join(folder, 'run/faults.tsv'), 'utf8');
  const logicDetected = verdicts.match(/\tdetected\t\d+\tlogic\t/g)?.length;
  const report = JSON.parse(stdout) as Report;
  const { faults, tests } = report;
  return {
    patterns: tests?.count,
    aborted: faults?.aborted,
    detected: faults?.collapsed.detected,
    report,
    logicDetected,
    logicFaults: verdicts.match(/\t\d*\tlogic\t/g)?.length,
  };
}

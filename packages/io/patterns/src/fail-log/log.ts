// What a log of failures says, whichever tester wrote it.
import type { Circuit } from '@core/design';
import { InputError, type SourceLocation } from '@core/diagnostics';
import type { TestProtocol, TestSet } from '@core/patterns';
import type { Observation } from '../stream.js';

/**
 * A value that a test expects: a column of the `outputs` or the `capture` of one of its cycles. Behind a compactor, all the
 * cells that leave an output in one shift are one value, which has the column of the cell in the first short chain.
 */
export type TestValue = Pick<Observation, 'test' | 'cycle' | 'part' | 'column'>;

export interface Failure extends TestValue {
  /** A simulator saw `x` or `z` there. Otherwise the chip gave the opposite value. */
  readonly isUnknown?: boolean;
}

/** The failures of one chip, and how much of the tests they speak for. */
export interface FailLog {
  readonly failures: readonly Failure[];
  /** The first and the last of the tests that were applied. */
  readonly first: number;
  readonly last: number;
  /** Whether a value of those tests has passed unless it is listed. Default: every one has. */
  readonly covers?: (value: TestValue) => boolean;
  /** How many failures there are among the other values, if the log counts them. */
  readonly unlisted?: number;
  /** Nothing marks the log's end, so it may be whole or may have been cut after its last failure. */
  readonly isOpenEnded?: boolean;
  /** The flip-flops were loaded without shifting, so a broken chain does not show and nothing is compacted. */
  readonly isParallel?: boolean;
}

/** The run that a log is read against. */
export interface LoggedRun {
  readonly circuit: Circuit;
  readonly tests: TestSet;
  readonly protocol: TestProtocol;
}

/** A failure as a file has it. */
export interface Entry {
  readonly line: number;
  /** Only the testbench names the test. `cycle` then counts within that, and otherwise it is a tester cycle. */
  readonly test?: number;
  readonly cycle: number;
  readonly name: string;
  readonly expected?: string;
  readonly isUnknown: boolean;
}

/** A log's lines, before any is looked up in the run. */
export interface Transcript {
  readonly file: string;
  readonly entries: readonly Entry[];
  /** Whether its numbers are of patterns, or of tester cycles. */
  readonly unit: 'patterns' | 'cycles';
  readonly header?: {
    readonly line: number;
    readonly fingerprint: string;
    readonly from: number;
    readonly to: number;
    readonly isParallel: boolean;
  };
  readonly verdict?: { readonly line: number; readonly mismatches: number; readonly applied: number };
}

export function otherRun(message: string, location: SourceLocation): InputError {
  return new InputError({
    code: 'other-run',
    message: `the log is not from this run: ${message}`,
    remedy: 'Give the folder whose tests the chip was given. Tester cycles and patterns count from 0.',
    location,
  });
}

/** How a log ends: whole, with a count of the failures that it leaves out, or in the middle. */
export function endingOf({
  entries,
  header,
  verdict,
}: Transcript): Pick<FailLog, 'unlisted' | 'isOpenEnded'> & { isWhole: boolean } {
  if (!verdict) return { isWhole: false, isOpenEnded: !header };
  const unlisted = verdict.mismatches - entries.length;
  return unlisted > 0 ? { isWhole: false, unlisted } : { isWhole: true };
}

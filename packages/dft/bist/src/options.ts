import type { JtagOptions } from '@dft/jtag';
import type { TestOptions } from '@dft/model';
import type { ScanChainOptions } from '@dft/scan';

type ScanPins = Pick<ScanChainOptions, 'enable' | 'input' | 'output' | 'testMode' | 'exclude' | 'placement'>;

/** Each is a new name, or an existing port or bit, which is then shared. */
export interface SelfTestPins {
  /** The input that runs the test while it is 1. */
  readonly start: string;
  /** The outputs that are 0 meanwhile. At the end the first is 1, and the second too if the signature is right. */
  readonly done: string;
  readonly pass: string;
}

export interface SelfTestOptions extends TestOptions, ScanPins {
  /** Default 32,768. */
  readonly patterns?: number;
  /** The most test points. Default: those that pay, within a share of the design's area. */
  readonly points?: number;
  /** Adds points until the logic has this coverage, as a fraction. */
  readonly targetCoverage?: number;
  /** What chooses the points. Default `simulation`. */
  readonly select?: 'simulation' | 'conflict';
  /** How many short chains the generator feeds. More of them cost area and save cycles. Default: from the design's size. */
  readonly chains?: number;
  /** Default: `bist_start`, `bist_done` and `bist_pass`. */
  readonly pins?: Partial<SelfTestPins>;
  /** Starts the test and reads its result through an IEEE 1149.1 port, in the place of all other test pins. */
  readonly jtag?: Pick<JtagOptions, 'pins' | 'idcode'>;
}

export type ResolvedOptions = SelfTestOptions & { readonly exclude: readonly number[] };

export const DEFAULT_PATTERNS = 32_768;
export const DEFAULT_PINS: SelfTestPins = { start: 'bist_start', done: 'bist_done', pass: 'bist_pass' };

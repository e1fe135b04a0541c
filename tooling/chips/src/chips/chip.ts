import type { Feature } from './features.js';

export type Levels = ReadonlyMap<string, 0 | 1>;

/** What a user would say on the command line. */
export interface ChipOptions {
  /** The text of a Liberty file. */
  readonly library?: string;
  readonly constraints: Levels;
  readonly clocks: readonly string[];
  /** Only the supplies that no cell's power pin gives away. */
  readonly supplies: Levels;
  /** `--fix --mix-clocks`. */
  readonly fix?: boolean;
  /** `--access jtag`, which has only stuck-at tests. */
  readonly jtag?: boolean;
  /** `--channels`, which is 1 behind a port. A chip gets fewer if it lacks two scan cells for each. */
  readonly channels?: number;
  /** `dft bist` in the place of `dft scan`. It too has only stuck-at tests. */
  readonly selfTest?: boolean;
}

export interface Chip {
  readonly seed: number;
  readonly features: readonly Feature[];
  /** Verilog, whose top module is `chip`. */
  readonly source: string;
  readonly options: ChipOptions;
  /** Every supply port. */
  readonly supplies: Levels;
  /**
   * The pins of an `always` block whose active-low reset overrides its active-high set. A simulator does not run the block
   * when the reset ends, so there the source does not behave like any flip-flop.
   */
  readonly priority?: { readonly reset: string; readonly set: string };
}

/** The part of a chip that a generator makes. */
export type ChipBody = Omit<Chip, 'seed' | 'features'>;

import type { WarningOptions } from '@dft/model';

export interface RepairOptions extends WarningOptions {
  /** The input, new or existing, that turns the repairs on at 1. Default `test_mode`. */
  readonly testMode?: string;
  /** The input, new or existing, that replaces derived clocks. Default: for each, the clock that it comes from. */
  readonly testClock?: string;
  /** The input, new or existing, that replaces internal sets and resets. Default: for each, the reset that it comes from. */
  readonly reset?: { readonly pin: string; readonly active: 0 | 1 };
  /** The instances, by index, that get no repair. */
  readonly exclude?: Iterable<number>;
  /** Inputs that are kept for another use in test, such as the scan enable. */
  readonly reserved?: readonly string[];
}

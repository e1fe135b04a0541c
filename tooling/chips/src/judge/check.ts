import type { Files } from '../chips/run-product.js';

export const NO_COUNTS = { injected: 0, skipped: 0, untestableTried: 0, untestableSkipped: 0 };
/** Claimed detections that were put into the design and that could not be, and the same for `untestable` faults. */
export type Counts = typeof NO_COUNTS;

export interface Findings {
  readonly complaints: readonly string[];
  readonly counts?: Partial<Counts>;
}

/** A simulation, and how to read it. */
export interface Check {
  /** It is that of the file `<name>.v`, which holds all of the Verilog. */
  readonly name: string;
  readonly files: Files;
  read(lines: readonly string[]): Findings;
}

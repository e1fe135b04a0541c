/** One clock cycle. Each string has a `0`, `1` or `X` for each name in the matching list of its `TestSet`. */
export interface Cycle {
  readonly inputs: string;
  /** Scanned in before the cycle; `-` keeps what the flip-flop captured. */
  readonly load: string;
  /** Expected before the clock edge; `X` is not compared. */
  readonly outputs: string;
  /** Expected in the scanned flip-flops after the edge; `X` is not compared. */
  readonly capture: string;
  /** The cycle runs at the rated clock. */
  readonly fast?: boolean;
  /**
   * Set in the cycles of a test that goes through a `ScanCodec`. With 0 each output shows the XOR of its short chains, and
   * otherwise only the one with this number, from 1.
   */
  readonly mask?: number;
}

/** Cycles that start from an unknown state. */
export type Test = readonly Cycle[];

/** The signals that a tester reaches, by name. An input that is not listed is unknown. */
export interface TestAccess {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly scan: readonly string[];
}

export interface TestSet extends TestAccess {
  readonly tests: readonly Test[];
  /** @internal The scanned flip-flops of which a cycle with the mask 0 compares only the XOR, in groups. */
  readonly compactor?: readonly (readonly string[])[];
}

/**
 * The tester's clock cycles, shifting included. Each unload overlaps the next load, and `chainLength` is the longest
 * chain: by default, one chain through every scanned flip-flop.
 */
export function testerCycles({ tests, scan }: TestSet, chainLength = scan.length): number {
  let cycles = 0;
  let unloadDue = false;
  for (const test of tests) {
    for (const { load, capture } of test) {
      cycles += 1 + (unloadDue || /[01]/.test(load) ? chainLength : 0);
      unloadDue = /[01]/.test(capture);
    }
  }
  return cycles + (unloadDue ? chainLength : 0);
}

/** How a testbench reaches the scanned flip-flops. */
export interface StateAccess {
  /** The flip-flops, in the order of the vectors below. */
  readonly cells: readonly string[];
  /** Declares `task exchange(load)`, which puts the present state into `unloaded` and replaces it by `load`. */
  readonly lines: readonly string[];
  /** What a cycle does between setting the inputs and comparing the outputs. It ends before the strobe. */
  readonly settle: readonly string[];
  /** What runs once, after the plusargs have been read. */
  readonly start?: readonly string[];
}

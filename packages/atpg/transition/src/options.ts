import type { EngineOptions } from '@atpg/stuck-at';

/** Where the scanned flip-flops get the second vector: from the logic, from one more shift, or from a second load. */
export type Launch = 'broadside' | 'skewed-load' | 'enhanced';

export interface TransitionOptions extends EngineOptions {
  /** The faults to test, numbered like stuck-at faults: slow to rise is stuck at 0. Default: all of them. */
  readonly faults?: Int32Array;
  /** Default `broadside`. */
  readonly launch?: Launch;
  /** The inputs do not change between the launch and the capture, clocks and scan enables aside. */
  readonly holdInputs?: boolean;
  /** No output is compared in the fast cycle. */
  readonly maskOutputs?: boolean;
  /** The flip-flops that the tester loads and reads. Default: all. */
  readonly scanned?: Int32Array;
  /** Inputs that keep one value in every cycle. */
  readonly constraints?: ReadonlyMap<number, 0 | 1>;
  /** The inputs that pulse a clock. */
  readonly clocks?: readonly number[];
  /** The inputs that make the real chains shift, at these values. */
  readonly enables?: ReadonlyMap<number, 0 | 1>;
  /** @internal Nets that enter logic which the netlist leaves out. No fault that reaches one is untestable. */
  readonly hidden?: readonly number[];
}

import type { TestSet } from '@core/patterns';
import type { TestModel, TestOptions, TestRun } from '@dft/model';
import type { BuiltSelfTest } from '../build.js';
import type { ResolvedOptions } from '../options.js';
import type { Chip } from '../simulation/chip.js';

/** The whole chip, in the mode of its self-test. */
export interface ReachedChip {
  readonly model: TestModel;
  readonly chip: Chip;
  /** The tests of a JTAG port, which a tester applies first. */
  readonly portTests?: TestSet;
}

/** A way in which a tester reaches a self-test. */
export interface SelfTestAccess {
  /** The logic that is to test itself, and the options for that. */
  readonly logic: TestModel;
  readonly options: ResolvedOptions;
  readonly complete: (built: BuiltSelfTest) => ReachedChip;
  /** Generates tests through the ordinary chain of the same chip. */
  readonly generate: (built: BuiltSelfTest, options: TestOptions) => Promise<TestRun>;
}

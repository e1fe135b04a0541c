import { Budget } from '@core/execution';
import type { SelfTest } from '@core/patterns';
import { counted } from '@core/sections';
import { decideFaults, stuckAtFaults, type TestModel, type TestRun } from '@dft/model';
import { checkUnscanned } from '@dft/scan/internal';
import { chipAtPins } from './at-pins.js';
import { buildSelfTest, type BuiltSelfTest } from './build.js';
import { checkRules } from './check.js';
import { withStart } from './logic.js';
import type { SelfTestOptions } from './options.js';
import { withPoints } from './points.js';
import { describeSelfTest, selfTestSection, type SelfTestDetails } from './section.js';
import type { Chip } from './simulation/chip.js';
import { listLeftFaults, TOP_UP_FILE } from './top-up.js';
import { gradeSelfTest } from './verdicts.js';

/** The share of a time limit in which the points are chosen. */
const POINT_SHARE = 0.5;

function checkOptions({ patterns = 1, chains = 1 }: SelfTestOptions): void {
  if (![patterns, chains].every((count) => Number.isInteger(count) && count > 0))
    throw new RangeError('patterns and chains must be whole numbers above 0');
}

function protocolOf({ plan, hardware, tuning }: BuiltSelfTest, { sequence }: Chip): SelfTest {
  const { inputs, outputs, steps, signedAfter } = sequence;
  const signature = `0x${tuning.signature.toString(16).padStart(plan.compactor.size / 4, '0')}`;
  return { patterns: plan.patterns, signature, register: hardware.register, signedAfter, inputs, outputs, steps };
}

function topUpHint(left: number, { model }: TestRun<object>, start: string): string {
  const held = Array.from(model.constraints, ([pin, level]) => ` --constrain ${pin}=${pin === start ? 0 : level}`);
  return `${counted(left, 'fault')} left for top-up tests: run atpg on design.v with --faults ${TOP_UP_FILE}${held.join('')}.`;
}

/**
 * Gives a design a logic self-test, and grades that. A generator fills many short scan chains with pseudo-random patterns,
 * a register compacts the responses, and a controller compares its signature. Bardell and McAnney, "Self-testing of
 * multichip logic modules", ITC 1982.
 */
export async function applySelfTest(source: TestModel, given: SelfTestOptions = {}): Promise<TestRun<SelfTestDetails>> {
  const budget = new Budget(given);
  const options = { ...given, exclude: [...(given.exclude ?? [])] };
  checkOptions(options);
  checkUnscanned(source);
  checkRules(source, options.exclude);
  const started = withStart(source, options);
  const { logic, points } = await withPoints(started, options, budget.share(POINT_SHARE));
  const built = await buildSelfTest(logic, options, budget);
  const { model, chip } = chipAtPins(built);

  let applied: readonly number[] = [];
  const faultModel = stuckAtFaults();
  // The grading makes the corrections for the chip itself, since it knows how the test is applied.
  const graded = await decideFaults(
    model,
    { ...faultModel, correct: undefined },
    async ({ list }) => {
      const { applied: counts, ...found } = await gradeSelfTest(chip, list, { ...options, ...budget.remaining });
      applied = counts;
      return found;
    },
    { ...options, causes: false },
  );
  const [selfTest, left] = [protocolOf(built, chip), listLeftFaults(graded)];
  const stages = { scanned: started.scanned, plain: started.model.circuit.design, pointed: logic.model.circuit.design };
  const details = describeSelfTest(graded, { built, selfTest, points, stages, applied, left: left.length });
  return {
    ...graded,
    faultModel,
    selfTest,
    details,
    sections: [selfTestSection(details, selfTest)],
    ...(left.length > 0 && {
      files: { [TOP_UP_FILE]: left.join('') },
      hints: [topUpHint(left.length, graded, logic.pins.start)],
    }),
  };
}

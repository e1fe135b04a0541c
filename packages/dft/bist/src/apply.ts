import { Budget } from '@core/execution';
import type { SelfTest } from '@core/patterns';
import { counted } from '@core/sections';
import { decideFaults, stuckAtFaults, type TestDetails, type TestModel, type TestRun } from '@dft/model';
import type { SelfTestAccess } from './access/access.js';
import { atPins } from './access/at-pins.js';
import { throughPort } from './access/through-port.js';
import { buildSelfTest, type BuiltSelfTest } from './build.js';
import { checkRules } from './check.js';
import { withStart } from './logic.js';
import type { SelfTestOptions } from './options.js';
import { withPoints } from './points.js';
import { describeSelfTest, selfTestSection, type SelfTestDetails } from './section.js';
import type { Chip } from './simulation/chip.js';
import { describeTopUp, listLeftFaults, selectLeftFaults, TOP_UP_FILE, type TopUpDetails } from './top-up.js';
import { gradeSelfTest } from './verdicts.js';

/** The share of a time limit in which the points are chosen. */
const POINT_SHARE = 0.5;
const NOT_MET = 'The logic misses the target coverage. More --patterns may reach it.';

function chooseAccess(source: TestModel, given: SelfTestOptions): SelfTestAccess {
  const { patterns = 1, chains = 1, exclude = [], jtag } = given;
  if (![patterns, chains].every((count) => Number.isInteger(count) && count > 0))
    throw new RangeError('patterns and chains must be whole numbers above 0');
  return (jtag ? throughPort : atPins)(source, { ...given, exclude: [...exclude] });
}

function protocolOf({ plan, hardware, tuning }: BuiltSelfTest, { sequence }: Chip): SelfTest {
  const { inputs, outputs, steps, signedAfter } = sequence;
  const signature = `0x${tuning.signature.toString(16).padStart(plan.compactor.size / 4, '0')}`;
  return { patterns: plan.patterns, signature, register: hardware.register, signedAfter, inputs, outputs, steps };
}

async function buildAndGrade(
  { logic: source, options, complete }: SelfTestAccess,
  budget: Budget,
): Promise<{ built: BuiltSelfTest; run: TestRun<SelfTestDetails> }> {
  await checkRules(source, options.exclude);
  const started = withStart(source, options);
  const { logic, points, stopped } = await withPoints(started, options, budget.share(POINT_SHARE));
  const built = await buildSelfTest(logic, options, budget);
  const reached = complete(built);

  let applied: readonly number[] = [];
  const faultModel = stuckAtFaults();
  // The grading makes the corrections for the chip itself, since it knows how the test is applied.
  const graded = await decideFaults(
    reached.model,
    { ...faultModel, correct: undefined },
    async ({ list }) => {
      const { applied: counts, ...found } = await gradeSelfTest(reached, list, { ...options, ...budget.remaining });
      applied = counts;
      return found;
    },
    { ...options, causes: false },
  );
  const [selfTest, left] = [protocolOf(built, reached.chip), listLeftFaults(graded)];
  const stages = { scanned: started.scanned, plain: started.model.circuit.design, pointed: logic.model.circuit.design };
  const details = describeSelfTest(graded, { built, selfTest, points, stages, applied, left: left.length });
  // An implicit clock was a pin all the same.
  const pins =
    graded.overhead.pins - Number(!!options.jtag && graded.model.source.circuit.design.implicitClock !== undefined);
  const hint = `${counted(left.length, 'fault')} left, in ${TOP_UP_FILE}. For their scan tests, run this command again with --top-up and another --out.`;
  const isShort = details.selfTest.logicCoverage < (options.targetCoverage ?? 0);
  const run = {
    ...graded,
    faultModel,
    stopped: graded.stopped ?? stopped,
    selfTest,
    details,
    overhead: { ...graded.overhead, pins },
    sections: [selfTestSection(details)],
    ...(left.length > 0 && { files: { [TOP_UP_FILE]: left.join('') }, hints: isShort ? [NOT_MET, hint] : [hint] }),
  };
  return { built, run };
}

/**
 * Gives a design a logic self-test, and grades that. A generator fills many short scan chains with pseudo-random patterns,
 * a register compacts the responses, and a controller compares its signature. Bardell and McAnney, "Self-testing of
 * multichip logic modules", ITC 1982.
 */
export async function applySelfTest(
  source: TestModel,
  options: SelfTestOptions = {},
): Promise<TestRun<SelfTestDetails>> {
  return (await buildAndGrade(chooseAccess(source, options), new Budget(options))).run;
}

/**
 * Makes the same design as `applySelfTest` does with these options, and generates scan tests for the faults that its
 * self-test leaves. The run has verdicts only for those.
 */
export async function applyTopUp(
  source: TestModel,
  options: SelfTestOptions = {},
): Promise<TestRun<TestDetails & TopUpDetails>> {
  const [budget, access] = [new Budget(options), chooseAccess(source, options)];
  const { built, run } = await buildAndGrade(access, budget);
  const topUp = await access.generate(built, { ...options, ...budget.remaining, faults: selectLeftFaults(run) });
  const { details, section } = describeTopUp(run, topUp);
  return {
    ...topUp,
    stopped: topUp.stopped ?? run.stopped,
    details: { ...topUp.details, ...details },
    sections: [...topUp.sections, section],
  };
}

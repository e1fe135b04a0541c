// The verdicts of a self-test. Its tests are those cycles of the run that are the first to show a fault.
import { generateTests } from '@atpg/stuck-at';
import { Budget } from '@core/execution';
import {
  FaultPart,
  FaultReason,
  FaultStatus,
  statusOf,
  stopReason,
  type FaultList,
  type GradedFaults,
} from '@core/faults';
import { grade, withDesign, type Findings, type TestOptions, type TestRun } from '@dft/model';
import type { ReachedChip } from './access/access.js';
import { withPortTests } from './access/through-port.js';
import type { Chip } from './simulation/chip.js';
import { gradeControl } from './simulation/grade-control.js';
import { gradePatterns } from './simulation/grade-patterns.js';
import { findSuspects, Reach, type Suspects } from './simulation/suspects.js';

export interface SelfTestFindings extends Findings {
  /** For each test, how many patterns have been applied by its cycle. */
  readonly applied: readonly number[];
}

/** A fault that the patterns miss is `untestable` if it has no test with every input and every flip-flop free. */
async function proveMisses(
  { netlist }: Chip,
  { list }: Suspects,
  graded: GradedFaults,
  options: TestOptions,
): Promise<void> {
  const { faults, classes, status, reason } = graded;
  const missed = [...faults.keys()].filter((index) => {
    const { copies } = list[classes.classOf[index]];
    return status[index] === FaultStatus.Undetected && reason[index] === FaultReason.None && copies.length === 1;
  });
  if (missed.length === 0) return;
  const proved = await generateTests(netlist, {
    ...options,
    effort: 'fast',
    faults: Int32Array.from(missed, (index) => faults[index]),
    hidden: netlist.hidden,
  });
  missed.forEach((index, at) => {
    if (proved.faults.status[at] === FaultStatus.Untestable)
      [status[index], reason[index]] = [FaultStatus.Untestable, proved.faults.reason[at]];
  });
}

/** The faults, by index, that the tests of a JTAG port show. */
function shownByPort(port?: TestRun): number[] {
  const status = port?.faults.status ?? new Uint8Array();
  return [...status.keys()].filter((index) => [FaultStatus.Detected, FaultStatus.Implied].includes(status[index]));
}

export async function gradeSelfTest(
  { model, chip, portTests }: ReachedChip,
  wanted: FaultList,
  options: TestOptions,
): Promise<SelfTestFindings> {
  const budget = new Budget(options);
  // The port's tests keep no state of the logic. Leaving its latches out of account keeps the netlist, and so the faults' lines.
  const stateless = { ...model.circuit, latches: undefined };
  const port =
    portTests &&
    (await grade(withDesign(model, stateless), portTests, { ...budget.remaining, faults: options.faults }));
  const [list, settled, first] = [port?.list ?? wanted, shownByPort(port), port?.tests.tests.length ?? 0];
  const suspects = findSuspects(chip, list);
  const { cycles, firsts, tests, doubted, last } = await gradePatterns(chip, suspects, budget);
  const isSettled = new Set(settled);
  const open = new Set(suspects.classes.classOf.filter((_, index) => !isSettled.has(index)));
  const followed = [...open].filter((suspect) => {
    const { reach, isBeforeControl } = suspects.list[suspect];
    return cycles[suspect] < 0 && (reach === Reach.Control || isBeforeControl);
  });
  const shown = new Set(last === undefined ? [] : await gradeControl(chip, suspects, followed, last, budget));

  const numbers = new Map(firsts.map((cycle, test) => [cycle, first + test]));
  const { classes } = suspects;
  const test = classes.classOf.map((suspect) => numbers.get(cycles[suspect]) ?? -1);
  const reason = Uint8Array.from(classes.classOf, (suspect, index): FaultReason => {
    const isClock = suspects.stopsClock(index);
    if (test[index] >= 0) return isClock ? FaultReason.StoppedClock : FaultReason.None;
    if (shown.has(suspect) && list.parts[index] !== FaultPart.Logic) return FaultReason.WholeSequence;
    if (budget.stopped) return stopReason(budget.stopped);
    return doubted.has(suspect) ? FaultReason.Shifting : isClock ? FaultReason.ClockLine : FaultReason.None;
  });
  const status = reason.map((why, index) =>
    test[index] >= 0 && why === FaultReason.None ? FaultStatus.Detected : statusOf(why),
  );
  for (const index of settled) {
    if (!port || status[index] === FaultStatus.Detected) continue;
    [status[index], reason[index], test[index]] = [
      port.faults.status[index],
      port.faults.reason[index],
      port.faults.test[index],
    ];
  }
  const faults = { faults: list.faults, classes, status, reason, test };
  await proveMisses(chip, suspects, faults, { ...budget.quietly, abortLimit: options.abortLimit });
  await budget.proceed();
  const counts = firsts.map((cycle) => Math.floor((cycle - chip.captureCycle(0)) / chip.plan.period) + 1);
  return {
    tests: port ? withPortTests(port.tests, tests) : tests,
    list,
    faults,
    stopped: budget.stopped,
    applied: [...Array<number>(first).fill(0), ...counts],
  };
}

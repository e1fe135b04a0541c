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
import type { Findings, TestOptions } from '@dft/model';
import { asSimulated } from '@dft/model/internal';
import { scanTests } from '@sim/fault/internal';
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

export async function gradeSelfTest(chip: Chip, list: FaultList, options: TestOptions): Promise<SelfTestFindings> {
  const budget = new Budget(options);
  const suspects = findSuspects(chip, list);
  const { cycles, stimuli, doubted, last } = await gradePatterns(chip, suspects, budget);
  const followed = [...suspects.list.keys()].filter((suspect) => {
    const { reach, isBeforeControl } = suspects.list[suspect];
    return cycles[suspect] < 0 && (reach === Reach.Control || isBeforeControl);
  });
  const shown = new Set(last === undefined ? [] : await gradeControl(chip, suspects, followed, last, budget));

  const kept = [...stimuli].sort(([a], [b]) => a - b);
  const numbers = new Map(kept.map(([cycle], test) => [cycle, test]));
  const { classes } = suspects;
  const test = classes.classOf.map((suspect) => numbers.get(cycles[suspect]) ?? -1);
  const reason = Uint8Array.from(classes.classOf, (suspect, index): FaultReason => {
    const isClock = asSimulated(chip.circuit, list.faults[index]) !== list.faults[index];
    if (test[index] >= 0) return isClock ? FaultReason.StoppedClock : FaultReason.None;
    if (shown.has(suspect) && list.parts[index] !== FaultPart.Logic) return FaultReason.WholeSequence;
    if (budget.stopped) return stopReason(budget.stopped);
    return doubted.has(suspect) ? FaultReason.Shifting : isClock ? FaultReason.ClockLine : FaultReason.None;
  });
  const status = reason.map((why, index) =>
    test[index] >= 0 && why === Number(FaultReason.None) ? FaultStatus.Detected : statusOf(why),
  );
  const faults = { faults: list.faults, classes, status, reason, test };
  await proveMisses(chip, suspects, faults, { ...budget.quietly, abortLimit: options.abortLimit });
  await budget.proceed();
  return {
    tests: scanTests(
      chip.netlist,
      kept.map(([, stimulus]) => stimulus),
    ),
    list,
    faults,
    stopped: budget.stopped,
    applied: kept.map(([cycle]) => Math.floor((cycle - chip.captureCycle(0)) / chip.plan.period) + 1),
  };
}

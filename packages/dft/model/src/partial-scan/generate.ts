import type { ScanTrace } from '@analysis/rules';
import { classifyKernel, type SequentialKernel } from '@analysis/structure';
import {
  generateAcyclicTests,
  generateSequentialTests,
  type AcyclicDetails,
  type AcyclicOptions,
} from '@atpg/sequential';
import { proveUntestable, SEARCHING_SHARE } from '@atpg/sequential/internal';
import type { GenerateOptions, GenerateResult } from '@atpg/stuck-at';
import type { Circuit } from '@core/design';
import { Budget, Random } from '@core/execution';
import { FaultPart, FaultReason, FaultStatus, statusOf, stopReason } from '@core/faults';
import type { TestSet } from '@core/patterns';
import { gradeTests } from '@sim/fault';
import { markSimulated, scanTests } from '@sim/fault/internal';
import { separateClocks, unsafeSettings, withSeparateClocks } from '../chip/scan-clock.js';
import { withdraw } from '../verdicts/credit.js';
import { creditFrozen } from '../verdicts/frozen.js';
import { findFirstEffects } from './first-effect.js';
import { neverShows } from './hold-proofs.js';
import { findSuspects, type Suspect } from './hold-suspects.js';
import { generateHoldTests, holdModes } from './hold-tests.js';
import { decideLastFaults } from './last-faults.js';
import { withLastShifts } from './last-shift.js';

export interface KernelTestOptions extends GenerateOptions, AcyclicOptions {
  readonly faults: Int32Array;
  readonly parts: Uint8Array;
  /** The inputs that the kernel holds. */
  readonly held: ReadonlyMap<number, 0 | 1>;
  readonly trace?: ScanTrace;
}

/**
 * What it means for a fault of the user's logic that the kernel has no test for it. A cycle that shifts, or has no clock,
 * stops every flip-flop of the kernel at once and so shows nothing new. That fails with several clocks or with a reset.
 */
function meaningOfImpossible(
  { netlist, clocks, scanClock, registers }: Circuit,
  { constraints, hidden, held }: KernelTestOptions,
): FaultReason {
  if (netlist.hasUnknowns || hidden?.length) return FaultReason.UnknownValue;
  const stopsAsOne =
    held.size === 0 ||
    (clocks.filter((net) => net !== scanClock).length <= 1 && registers.every(({ low }) => low.length === 0));
  return stopsAsOne && !constraints?.size ? FaultReason.SequentiallyRedundant : FaultReason.PinConstraint;
}

/**
 * Tests for a circuit whose kernel has no loop. Its model covers the user's logic. Faults in the scan path, the hold logic
 * and the clocks lie outside the kernel; the few of them that those tests miss go to the general search. What is
 * still open then, as some faults are where registers hold, is decided one fault at a time.
 */
export async function generateKernelTests(
  circuit: Circuit,
  kernel: SequentialKernel,
  options: KernelTestOptions,
): Promise<GenerateResult & { readonly details: AcyclicDetails }> {
  const { netlist } = circuit;
  const { faults, parts, held, trace, leading = [], scanned } = options;
  const whole = new Budget(options);
  const budget = new Budget(whole.share(SEARCHING_SHARE));
  const remaining = (): KernelTestOptions => ({ ...options, ...budget.remaining });
  const { tests: own, impossible, details } = await generateAcyclicTests(kernel, remaining());
  const shifted =
    trace && (await whole.proceed()) ? withLastShifts(netlist, own, trace.protocol, new Random(options.seed)) : own;
  let tests: TestSet = { ...own, tests: [...scanTests(netlist, leading, scanned).tests, ...shifted.tests] };
  const simulate = (set: TestSet, open: Int32Array): Promise<GenerateResult> =>
    gradeTests(netlist, set, { ...whole.finishing, faults: open });
  // Every response so far comes from simulation, which takes long to repeat for a long sequence.
  const { faults: graded, stopped: cutShort } = await simulate(markSimulated(netlist, tests), faults);
  if (cutShort) return { tests, faults: graded, stopped: cutShort, details };
  const { status, reason, test, cycle } = graded;
  const openFaults = (): Int32Array =>
    Int32Array.from(faults.keys()).filter((index) =>
      [FaultStatus.Undetected, FaultStatus.Aborted].includes(status[index]),
    );
  // The models of the logic around a kernel need one in which every path ends.
  const hasHolds = classifyKernel(kernel).holds !== undefined;

  const missed = openFaults();
  const proofs = await proveUntestable(
    netlist,
    missed.map((index) => faults[index]),
    { ...remaining(), effort: 'fast' },
  );
  const meaning = meaningOfImpossible(circuit, options);
  missed.forEach((index, position) => {
    const inKernel = impossible[index] === 1 && [FaultPart.Logic, FaultPart.Reset].includes(parts[index]);
    reason[index] = proofs[position] || (inKernel ? meaning : FaultReason.None);
    status[index] = statusOf(reason[index]);
  });

  const decide = (suspects: readonly { index: number }[]): void => {
    for (const { index } of suspects) [status[index], reason[index]] = [statusOf(meaning), meaning];
  };
  /** Adds tests, with the verdicts that `grade` gives for the open faults. */
  const add = async (grade: (faults: Int32Array) => Promise<GenerateResult>): Promise<void> => {
    const open = openFaults();
    if (open.length === 0) return;
    const more = await grade(open.map((index) => faults[index]));
    open.forEach((index, position) => {
      [status[index], reason[index]] = [more.faults.status[position], more.faults.reason[position]];
      if (status[index] === FaultStatus.Detected) test[index] = tests.tests.length + more.faults.test[position];
      if (cycle) cycle[index] = more.faults.cycle?.[position] ?? -1;
    });
    tests = { ...tests, tests: [...tests.tests, ...more.tests.tests] };
  };
  const addTests = (found: TestSet): Promise<void> =>
    add((open) => simulate(withSeparateClocks(circuit, trace, found), open));
  const takeFirstEffects = async (): Promise<void> => {
    const outside = Array.from(openFaults(), (index) => ({ index }));
    if (outside.length === 0 || hasHolds || options.constraints?.size) return;
    const found = await findFirstEffects(
      kernel,
      Int32Array.from(outside, ({ index }) => faults[index]),
      remaining(),
    );
    decide(outside.filter((_, position) => found.impossible[position]));
    await addTests(found.tests);
  };
  const openSuspects = (): Suspect[] => (hasHolds ? [] : findSuspects(kernel, faults, openFaults()));
  const proveHidden = async (): Promise<void> => {
    const suspects = openSuspects();
    const hidden = suspects.length > 0 ? await neverShows(kernel, suspects, budget.remaining) : [];
    decide(suspects.filter((_, position) => hidden[position] === 1));
  };
  const testHolds = async (): Promise<void> => {
    const modes = holdModes(circuit, trace);
    const pausing = openSuspects().filter(({ index }) => impossible[index] === 1);
    if (pausing.length === 0 || modes.length === 0 || options.constraints?.size) return;
    const found = await generateHoldTests(kernel, modes, pausing, remaining());
    await addTests(found.tests);
    decide(found.impossible.filter(({ index }) => status[index] === FaultStatus.Undetected));
  };
  const searchGenerally = (): Promise<void> =>
    add(async (open) => {
      const effort = hasHolds ? 'fast' : options.effort;
      const found = await generateSequentialTests(netlist, { ...remaining(), effort, faults: open, favoured: held });
      return separateClocks(circuit, trace, found, (own, set) => gradeTests(netlist, set, { faults: own }));
    });
  // No search can show a flip-flop that never loads, so those faults are spared one.
  const spareFrozen = (): Promise<void> => creditFrozen(circuit, tests, { parts }, graded, budget);
  const decideLast = (): Promise<void> =>
    add((open) => decideLastFaults(kernel, open, { ...remaining(), avoided: unsafeSettings(circuit, trace) }));
  for (const step of [spareFrozen, takeFirstEffects, proveHidden, testHolds, searchGenerally, spareFrozen, decideLast])
    if (await budget.proceed()) await step();
  await budget.proceed();
  const { stopped } = budget;
  if (stopped) for (const index of openFaults()) withdraw(graded, index, stopReason(stopped));
  return { tests, faults: graded, stopped, details };
}

// The generators of scan tests take one line and one capture at a time, and care for no contention. This mends their tests.
import { solveTargets, type EngineOptions, type GenerateResult } from '@atpg/stuck-at';
import { equationsOfFrames, findImpossible } from '@atpg/stuck-at/internal';
import type { Circuit } from '@core/design';
import { Budget } from '@core/execution';
import {
  FaultReason,
  FaultStatus,
  packTargets,
  statusOf,
  stopReason,
  type LineFaultModel,
  type Target,
} from '@core/faults';
import { withSources, GateType, type Netlist } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import type { LineFaults } from '../fault-models/line-faults.js';
import { canContend, findBreaches, monitorOf, releasePins, type Monitor } from './contention.js';
import type { Frames } from './frames.js';
import { copiedFault, gradeCopies, type LineGrader } from './grade-copies.js';
import { latchStatesOf } from './latches.js';
import { asSimulated, copiesOf, faultIn, type StandIn } from './sites.js';

/** How one kind of fault is simulated and searched for. */
export interface Completion {
  readonly kind: LineFaultModel;
  readonly gradeLines: LineGrader;
  readonly model: StandIn;
  /** There are none where the tests are sequences, which are only kept from driving pins against the chip. */
  readonly frames?: (netlist: Netlist, quiet: readonly number[], cycles: number) => Frames;
  readonly constraints: ReadonlyMap<number, 0 | 1>;
  /** The first tests, which stay whatever they do. */
  readonly kept: number;
}

/** Enough to write a latch, and to pass its value through two more. */
const MOST_CAPTURES = 4;

/** The nets that must be 1, from the most that is wished for to the least that will do. */
async function findDemands(monitor: Monitor, { constraints }: Completion, budget: Budget): Promise<number[][]> {
  const { netlist, pins, loops, buses, laterBuses } = monitor;
  const held = withSources(netlist, new Map(Array.from(constraints, ([net, value]) => [net, GateType.Zero + value])));
  const possible = async (sets: readonly number[][]): Promise<number[]> => {
    const targets = sets.map((nets): Target => ({ sites: [], requires: nets.map((net) => ({ net, value: 1 })) }));
    const impossible = sets.length > 0 ? await findImpossible(held, packTargets(targets), budget.remaining) : [];
    return sets.filter((_, index) => !impossible[index]).flat();
  };
  const each = (nets: readonly number[]): Promise<number[]> => possible(nets.map((net) => [net]));
  const [still, early, later] = [await each(loops), await each(buses), await each(laterBuses)];
  const fair = pins.map(({ isFair }) => isFair);
  const least = [...fair, ...(await possible(still.length > 0 ? [still] : []))];
  const demands = [[...fair, ...still, ...early, ...later], [...fair, ...still, ...early], least];
  return demands.filter((nets, index) => index === 0 || nets.length < demands[index - 1].length);
}

/** Those of some faults that the tests do not show on the chip, as far as there is the time to tell. */
export async function findMisses(
  circuit: Circuit,
  { list, faults }: LineFaults,
  indices: readonly number[],
  tests: TestSet,
  { kind, gradeLines }: Pick<Completion, 'kind' | 'gradeLines'>,
  budget: Budget,
): Promise<readonly number[]> {
  if (!(await budget.proceed())) return indices;
  const isSingle = (index: number): boolean => copiesOf(circuit, list, index).length === 1;
  const [single, copied] = [indices.filter(isSingle), indices.filter((index) => !isSingle(index))];
  const { test } = (
    await gradeLines(
      Int32Array.from(single, (index) => faults[index]),
      tests,
    )
  ).faults;
  const whole = copied.map((index) => copiedFault(circuit, list, index, kind));
  const detections = await gradeCopies(circuit, tests, whole, kind, gradeLines, budget);
  return [...single.filter((_, at) => test[at] < 0), ...copied.filter((_, at) => !detections[at])];
}

/** The verdicts for other tests. `lost` is the reason for a fault that no longer has one. */
export async function regrade(
  { faults: before }: GenerateResult,
  tests: TestSet,
  { gradeLines }: Pick<Completion, 'gradeLines'>,
  lost: FaultReason,
): Promise<GenerateResult> {
  const { faults } = await gradeLines(before.faults, tests);
  faults.status.forEach((status, index) => {
    if (status === FaultStatus.Detected) return;
    faults.reason[index] = before.reason[index] || lost;
    faults.status[index] = statusOf(faults.reason[index]);
  });
  return { tests, faults };
}

/**
 * Drops the tests that cause contention, and adds tests for the faults that are then missed, for those with several
 * copies, and for those that need latches written. A bus is left to fight only for a fault that has no other test.
 */
export async function completeTests<Result extends GenerateResult>(
  circuit: Circuit,
  wanted: LineFaults,
  found: Result,
  completion: Completion,
  options: EngineOptions,
): Promise<Result> {
  const budget = new Budget(options);
  const writesLatches = completion.kind === 'stuck-at' && latchStatesOf(circuit).length > 0;
  if (!canContend(circuit) && !circuit.copies?.groups.size && !writesLatches) return found;
  const released = releasePins(circuit, found.tests);
  if (!completion.frames) {
    const isSame = released === found.tests;
    return isSame ? found : { ...found, ...(await regrade(found, released, completion, FaultReason.None)) };
  }
  const monitor = monitorOf(circuit, completion.model);
  const demands = await findDemands(monitor, completion, budget);
  // A test that cannot be replaced, for want of time or as one of several for its faults, goes only for what no test may do.
  const breaches = findBreaches(monitor, released, demands[found.stopped || found.detections ? demands.length - 1 : 0]);
  let tests = { ...released, tests: released.tests.filter((_, test) => test < completion.kept || !breaches.has(test)) };

  const { list, faults } = wanted;
  const { status, reason } = found.faults;
  const isHopeful = (index: number): boolean =>
    status[index] === FaultStatus.Detected || copiesOf(circuit, list, index).length > 1;
  const mayNeedLatch = (index: number): boolean => writesLatches && reason[index] === FaultReason.UnknownValue;
  const hoped = [...faults.keys()].filter((index) => isHopeful(index) || mayNeedLatch(index));
  let open = await findMisses(circuit, wanted, hoped, tests, completion, budget);
  let gaveUp = false;
  for (const quiet of demands) {
    for (let cycles = 1; cycles <= (writesLatches ? MOST_CAPTURES : 1); cycles++) {
      const tried = cycles === 1 ? open.filter(isHopeful) : open;
      if (tried.length === 0 || !(await budget.proceed())) continue;
      const frames = completion.frames(monitor.netlist, quiet, cycles);
      const targets = tried.flatMap((index) => {
        const { copies, witnesses } = copiedFault(circuit, list, index, completion.kind);
        const ordered = new Set([...witnesses.map((fault) => asSimulated(circuit, fault)), ...copies]);
        const own = copies.length === 1 ? [faults[index]] : [...ordered];
        return frames.targetOf(own.map((fault) => faultIn(monitor, fault))) ?? [];
      });
      const { vectors, status: verdicts } = await solveTargets(frames.netlist, packTargets(targets), {
        ...options,
        ...budget.remaining,
        equations: equationsOfFrames(options.encoding, frames.inputs),
      });
      gaveUp ||= verdicts.includes(FaultStatus.Aborted);
      const made = releasePins(circuit, { ...tests, tests: frames.testsOf(vectors) });
      // A search that is stopped fills up with random vectors.
      const unfit = findBreaches(monitor, made, quiet);
      const more = { ...made, tests: made.tests.filter((_, test) => !unfit.has(test)) };
      open = await findMisses(circuit, wanted, open, more, completion, budget);
      tests = { ...tests, tests: [...tests.tests, ...more.tests] };
    }
  }
  const stopped = found.stopped ?? budget.stopped;
  const isThinned = released !== found.tests || [...breaches].some((test) => test >= completion.kept);
  // What is still missed has only tests that leave a pin or a loop unknown.
  const lost = gaveUp ? FaultReason.AbortLimit : FaultReason.UnknownValue;
  const graded = await regrade(found, tests, completion, stopped ? stopReason(stopped) : lost);
  return { ...found, ...graded, stopped, detections: isThinned ? undefined : found.detections };
}

import { Budget, type StopReason } from '@core/execution';
import { FaultStatus, stopReason } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { accessOf, type Cycle } from '@core/patterns';
import { gradeTests, type GradeResult } from './grade.js';
import { randomCycles, type RandomGradeOptions } from './random.js';
import { markSimulated } from './responses.js';

/** Each beginning that is graded is this many times as long as the last, so together they add little to the whole. */
const GROWTH = 16;
/** Nets times cycles: the least in the first beginning, and what is drawn between two looks at the budget. */
const [FIRST_WORK, WORK_BETWEEN_CHECKS] = [1e6, 1e5];

/** Ends the sequence with its last detection, since the rest has not been graded in full, and takes long to write. */
function asStopped({ tests: set, faults }: GradeResult, stopped: StopReason): GradeResult {
  const { status, reason, cycle = new Int32Array() } = faults;
  status.forEach((verdict: FaultStatus, fault) => {
    if (verdict !== FaultStatus.Detected) [status[fault], reason[fault]] = [FaultStatus.Aborted, stopReason(stopped)];
  });
  const length = cycle.reduce((last, each) => Math.max(last, each + 1), 0);
  return {
    tests: { ...set, tests: length > 0 ? [set.tests[0].slice(0, length)] : [] },
    faults,
    mismatches: [],
    stopped,
  };
}

function detections({ faults }: GradeResult): number {
  return faults.test.filter((test) => test >= 0).length;
}

/** One random sequence. Ever longer beginnings of it are graded, so that a run that is stopped has a result. */
export async function gradeRandomSequence(
  netlist: Netlist,
  count: number,
  options: RandomGradeOptions,
): Promise<GradeResult> {
  const budget = new Budget(options);
  const lengths = [count];
  while (lengths[0] * netlist.size > GROWTH * FIRST_WORK) lengths.unshift(Math.ceil(lengths[0] / GROWTH));
  const [source, cycles] = [randomCycles(netlist, options), new Array<Cycle>()];
  const step = Math.ceil(WORK_BETWEEN_CHECKS / netlist.size);
  let best: GradeResult | undefined;
  for (let round = 0; ; round++) {
    while (cycles.length < lengths[round] && (cycles.length % step > 0 || (await budget.proceed())))
      cycles.push(source.next().value);
    if (best && budget.stopped) return asStopped(best, budget.stopped);
    const set = markSimulated(netlist, { ...accessOf(netlist, []), tests: [[...cycles]] });
    const graded = await gradeTests(netlist, set, { ...options, ...budget.remaining });
    const stopped = graded.stopped ?? budget.stopped;
    if (!best || detections(graded) >= detections(best)) best = graded;
    if (stopped) return asStopped(best, stopped);
    if (round === lengths.length - 1) return graded;
  }
}

import type { GenerateOptions, GenerateResult } from '@atpg/stuck-at';
import { Budget, type RunOptions } from '@core/execution';
import {
  collapseFaults,
  FaultReason,
  FaultStatus,
  listStuckAtFaults,
  statusOf,
  stopReason,
  type FaultClasses,
} from '@core/faults';
import type { Netlist } from '@core/netlist';
import { withDesignLimits } from '@core/netlist/internal';
import { accessOf, type Cycle, type TestSet } from '@core/patterns';
import { gradeTests, simulateTests } from '@sim/fault';
import { deepen } from './deepen.js';
import { explore } from './explore.js';
import { followSchedule, type Schedule, type ScheduleFigures } from './extended.js';
import { Guide } from './guide.js';
import { proveUntestable } from './proofs.js';
import { restore } from './restore.js';
import { Scout } from './scout.js';
import { Search, UNDETECTED, type SequenceAccess } from './search.js';

export interface SequentialOptions extends Omit<GenerateOptions, 'leading'>, SequenceAccess {
  /** Cycles to begin with, each as the values of the inputs and then of the flip-flops, with `-` for an unscanned one. */
  readonly start?: readonly string[];
  /** Ways through the circuit's thru trees. Their models come first, and the search takes the faults that they leave. */
  readonly schedules?: readonly Schedule[];
  /**
   * One more search in time frames, for the faults that would otherwise be aborted. `conflict+` gives each fault its path
   * to an output, and `scoap` leaves that to the engine, as in the first search. Default: none.
   */
  readonly guide?: 'conflict+' | 'scoap';
}

export interface SequentialResult extends GenerateResult {
  /** One for each of the schedules. */
  readonly followed?: readonly ScheduleFigures[];
}

/** The rest of a time limit is kept for the last simulation, which takes long for a long sequence. */
export const SEARCHING_SHARE = 0.6;
const [CYCLES_BETWEEN_CHECKS, FAULT_CYCLES_BETWEEN_CHECKS] = [256, 2 ** 22];

function testsOf({ netlist, stimuli, detectedAt, access: { scanned = new Int32Array() } }: Search): TestSet {
  const { inputs, outputs, flipFlops } = netlist;
  const positionOf = new Map(Array.from(flipFlops, (net, index) => [net, inputs.length + index]));
  const length = detectedAt.reduce((last, cycle) => Math.max(last, cycle), -1) + 1;
  const sequence = stimuli.slice(0, length).map((stimulus): Cycle => {
    const load = Array.from(scanned, (net) => stimulus[positionOf.get(net) ?? 0]).join('');
    return {
      inputs: stimulus.slice(0, inputs.length),
      load,
      outputs: 'X'.repeat(outputs.length),
      capture: 'X'.repeat(load.length),
    };
  });
  return simulateTests(netlist, { ...accessOf(netlist, scanned), tests: length > 0 ? [sequence] : [] });
}

/**
 * The last simulation, of the faults that the search has dropped. The open ones have just been through the whole sequence,
 * and cost far more than all the others.
 */
async function gradeFound(
  search: Search,
  faults: Int32Array,
  classes: FaultClasses,
  finishing: RunOptions,
): Promise<GenerateResult> {
  const open = new Set(search.machines.open);
  const dropped = Int32Array.from(search.faults.keys()).filter((index) => !open.has(index));
  const {
    tests,
    faults: found,
    stopped,
  } = await gradeTests(search.netlist, testsOf(search), {
    ...finishing,
    faults: dropped.map((index) => search.faults[index]),
  });
  const cycles = new Int32Array(search.faults.length).fill(UNDETECTED);
  dropped.forEach((index, position) => (cycles[index] = found.cycle?.[position] ?? UNDETECTED));
  const cycle = classes.classOf.map((index) => cycles[index]);
  const status = Uint8Array.from(cycle, (first) => (first < 0 ? FaultStatus.Undetected : FaultStatus.Detected));
  const [test, reason] = [cycle.map((first) => Math.min(first, 0)), new Uint8Array(faults.length)];
  return { tests, faults: { model: 'stuck-at', faults, classes, status, reason, test, cycle }, stopped };
}

/** Stops looking for the open faults that can be proved to have no test, and returns the reason for each fault. */
async function dropUntestable(search: Search, options: SequentialOptions): Promise<Uint8Array> {
  const open = Int32Array.from(search.machines.open);
  const faults = open.map((index) => search.faults[index]);
  const proofs = await proveUntestable(search.netlist, faults, { ...options, ...search.budget.remaining });
  const reasons = new Uint8Array(search.faults.length);
  open.forEach((index, position) => (reasons[index] = proofs[position]));
  search.machines = search.machines.fork((index) => reasons[index] === FaultReason.None);
  return reasons;
}

/**
 * One sequence of stuck-at tests for any sequential circuit, from an unknown state. Simulation finds the easy faults, the
 * engine looks for the others in ever more time frames, and the sequence is then compacted. A fault that is neither
 * detected nor proved untestable is aborted.
 */
export async function generateSequentialTests(
  netlist: Netlist,
  given: SequentialOptions = {},
): Promise<SequentialResult> {
  const options = withDesignLimits(netlist, given);
  const whole = new Budget(options);
  const { faults = listStuckAtFaults(netlist) } = options;
  const classes = collapseFaults(netlist, faults);
  const { representatives, classOf } = classes;
  const search = new Search(netlist, representatives, { ...options, ...whole.share(SEARCHING_SHARE) });
  const { patience, frames, modelNets } = search.limits;
  const scout = new Scout(search);
  const { start = [], schedules = [] } = options;
  while (search.stimuli.length < start.length) {
    const count = Math.min(CYCLES_BETWEEN_CHECKS, Math.ceil(FAULT_CYCLES_BETWEEN_CHECKS / search.machines.count));
    search.append(start.slice(search.stimuli.length, search.stimuli.length + count));
    if (!(await search.proceed('simulating'))) break;
  }
  const followed: ScheduleFigures[] = [];
  // One model or a little simulation first, so that the proofs have few faults to look at.
  if (schedules.length > 0) followed.push(await followSchedule(search, schedules[0]));
  else await explore(search, scout, patience / 8);
  const reasons = await dropUntestable(search, options);
  for (const schedule of schedules.slice(1)) followed.push(await followSchedule(search, schedule));
  await explore(search, scout, patience);
  await restore(search);
  const searchFrames = async (guide?: Guide): Promise<void> => {
    for (const count of frames.filter((each) => each * netlist.size <= modelNets))
      if (!search.budget.stopped && (await deepen(search, count, guide)) > 0)
        await explore(search, scout, patience / 4);
  };
  await searchFrames();
  if (options.guide) await searchFrames(options.guide === 'scoap' ? undefined : await Guide.measure(search));
  await restore(search);

  const found = await gradeFound(search, faults, classes, { ...whole.finishing, workers: options.workers });
  const [{ tests, faults: graded }, stopped] = [found, search.budget.stopped ?? found.stopped];
  classOf.forEach((index, fault) => {
    if (graded.status[fault] === FaultStatus.Detected) {
      if (reasons[index] !== FaultReason.None)
        throw new Error(`simulation contradicts the proof for fault ${faults[fault]}`);
      return;
    }
    graded.reason[fault] = reasons[index] || (stopped ? stopReason(stopped) : FaultReason.SearchLimit);
    graded.status[fault] = statusOf(graded.reason[fault]);
  });
  return { tests, faults: graded, stopped, ...(options.schedules && { followed }) };
}

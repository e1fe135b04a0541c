import { generateTests, type GenerateOptions } from '@atpg/stuck-at';
import { findImpossible } from '@atpg/stuck-at/internal';
import { Budget, Random } from '@core/execution';
import {
  collapseFaults,
  faultLine,
  FaultReason,
  FaultStatus,
  singleFaultTargets,
  stuckAt,
  stuckValue,
} from '@core/faults';
import { GateType, type Netlist } from '@core/netlist';
import { withUnknownsAs } from '@core/netlist/internal';
import { Kernel } from '@sim/kernel';
import { Unrolling } from '../unrolling.js';
import { LIMITS } from './limits.js';

export type ProofOptions = Omit<GenerateOptions, 'faults' | 'leading'>;

const SETTLING_CYCLES = 256;

/** A cube of states that the circuit can be in and never leaves, whatever its inputs and its scanned flip-flops are. */
function closedStates(netlist: Netlist, scanned: ReadonlySet<number>, random: Random): string {
  const { inputs, outputs, flipFlops } = netlist;
  const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
  const open = 'X'.repeat(inputs.length);
  kernel.applyToAll(open + '0'.repeat(flipFlops.length));
  for (let cycle = 0; cycle < SETTLING_CYCLES; cycle++) {
    kernel.applyFilled(open + '-'.repeat(flipFlops.length), random);
    kernel.simulate();
    kernel.clock();
  }
  let [state, wider] = ['', kernel.response(0).slice(outputs.length)];
  while (state !== wider) {
    state = Array.from(wider, (bit, index) => (scanned.has(flipFlops[index]) ? 'X' : bit)).join('');
    kernel.applyToAll(open + state);
    kernel.simulate();
    const next = kernel.response(0).slice(outputs.length);
    wider = Array.from(state, (bit, index) => (bit === next[index] ? bit : 'X')).join('');
  }
  return state;
}

/** The nets from which some path, through any number of flip-flops, leads to one of `ends`. */
function reaching(netlist: Netlist, ends: Iterable<number>): Set<number> {
  const nets = new Set(ends);
  for (const net of nets) for (const input of netlist.faninOf(net)) nets.add(input);
  return nets;
}

/**
 * A test has to work from every power-up state, and so also when both circuits start in one that the fault-free circuit
 * has run into. Then there is a first cycle in which the fault leaves a trace, and the cycles before it are fault-free.
 * If the last of so many frames can show no trace, there is no test. Agrawal and Chakradhar, "Combinational ATPG theorems
 * for identifying untestable faults in sequential circuits", 1995.
 */
async function leavesNoTrace(
  netlist: Netlist,
  start: string,
  frames: number,
  faults: Int32Array,
  options: ProofOptions,
): Promise<Uint8Array> {
  const { flipFlops, outputs } = netlist;
  const scanned = new Set(options.scanned);
  const fixed = new Map(Array.from(flipFlops, (net, index) => [net, start[index]]));
  const unrolling = new Unrolling(netlist, {
    source(net, time) {
      const bit = fixed.get(net);
      if (bit === '0' || bit === '1') return bit === '1' ? GateType.One : GateType.Zero;
      return bit === undefined || time === 1 - frames || scanned.has(net) ? GateType.Input : 'captured';
    },
  });
  const used = reaching(netlist, [...outputs, ...scanned, ...(options.hidden ?? [])]);
  outputs.forEach((_, index) => unrolling.observeOutput(index, 0));
  for (const net of flipFlops) if (used.has(net)) unrolling.observeCapture(net, 0);
  for (const net of options.hidden ?? []) unrolling.builder.output(unrolling.copy(net, 0));
  const model = unrolling.build();
  const lines = Array.from(faults, (fault) => model.lineAt(faultLine(fault), 0));
  const sites = lines.flatMap((line, index) => (line === undefined ? [] : stuckAt(line, stuckValue(faults[index]))));
  const impossible = await findImpossible(model.netlist, singleFaultTargets(Int32Array.from(sites)), options);
  let next = 0;
  return Uint8Array.from(lines, (line) => (line === undefined ? 1 : impossible[next++]));
}

/**
 * For each fault, the `FaultReason` for which no sequence detects it, or `None` if no proof was found. The reasons
 * `PinConstraint` and `UnknownValue` make a fault constrained, and the others untestable.
 */
export async function proveUntestable(
  netlist: Netlist,
  faults: Int32Array,
  options: ProofOptions = {},
): Promise<Uint8Array> {
  const budget = new Budget({ ...options, onProgress: undefined });
  const { proofFrames, modelNets } = LIMITS[options.effort ?? 'normal'];
  const { representatives, classOf } = collapseFaults(netlist, faults);
  const { constraints, hidden, scanned } = options;
  const combinational = await generateTests(netlist, {
    ...budget.remaining,
    effort: 'fast',
    abortLimit: options.abortLimit,
    constraints,
    hidden,
    faults: representatives,
  });
  const reasons = combinational.faults.reason.map((reason, index) =>
    [FaultStatus.Untestable, FaultStatus.Constrained].includes(combinational.faults.status[index])
      ? reason
      : FaultReason.None,
  );

  const free = withUnknownsAs(netlist, GateType.Input);
  const start = closedStates(free, new Set(scanned), new Random(options.seed));
  for (const frames of proofFrames.filter((count) => count === 1 || count * netlist.size <= modelNets)) {
    const open = Int32Array.from(reasons.keys()).filter((index) => reasons[index] === FaultReason.None);
    if (open.length === 0 || !(await budget.proceed())) break;
    const proved = await leavesNoTrace(
      free,
      start,
      frames,
      open.map((index) => representatives[index]),
      { ...options, ...budget.remaining },
    );
    open.forEach((index, position) => proved[position] === 1 && (reasons[index] = FaultReason.UnreachableState));
  }
  return Uint8Array.from(classOf, (index) => reasons[index]);
}

import { Unrolling } from '@atpg/sequential';
import { solveTargets, type EngineOptions } from '@atpg/stuck-at';
import { FAST } from '@atpg/transition/internal';
import { Budget, type StopReason } from '@core/execution';
import { FaultStatus, Sensitization } from '@core/faults';
import { GateType, isSource, lineCount, lineNet, linePin, type Netlist } from '@core/netlist';
import { segmentModel, type SegmentFault } from './segment-model.js';

export interface SegmentOptions extends EngineOptions {
  /** Default `robust`. */
  readonly sensitize?: 'robust' | 'non-robust';
}

export interface SegmentTests {
  /** Two vectors each, for the inputs and then the flip-flops. */
  readonly pairs: readonly (readonly [string, string])[];
  /** A `FaultStatus` for each segment. It is aborted only if the run was stopped. */
  readonly status: Uint8Array;
  readonly stopped?: StopReason;
}

function isChain(netlist: Netlist, { source, branches }: SegmentFault): boolean {
  let net = source;
  for (let step = 0; step < branches.length; step++) {
    const line = branches[step];
    if (!(line >= 0 && line < lineCount(netlist)) || lineNet(netlist, line) !== net) return false;
    if (step === branches.length - 1) return true;
    const pin = linePin(netlist, line);
    if (pin < 0 || isSource(netlist.types[netlist.pinGate[pin]])) return false;
    net = netlist.pinGate[pin];
  }
  return false;
}

/**
 * Two-pattern tests for segment delay faults of a combinational circuit. Flip-flops count as inputs and outputs. The late
 * value at a segment's end must reach an output under the second vector.
 */
export async function generateSegmentTests(
  netlist: Netlist,
  segments: readonly SegmentFault[],
  options: SegmentOptions = {},
): Promise<SegmentTests> {
  const broken = segments.findIndex((segment) => !isChain(netlist, segment));
  if (broken >= 0) throw new RangeError(`the lines of segment ${broken} are no chain of gates from its source`);
  const budget = new Budget(options);
  const sources = [...netlist.inputs, ...netlist.flipFlops];
  const unrolling = new Unrolling(netlist, { source: () => GateType.Input });
  for (const time of [FAST - 1, FAST]) for (const net of sources) unrolling.copy(net, time);
  netlist.outputs.forEach((_, index) => unrolling.observeOutput(index, FAST));
  for (const net of netlist.flipFlops) unrolling.observeCapture(net, FAST);
  const kind = options.sensitize === 'non-robust' ? Sensitization.NonRobust : Sensitization.Robust;
  const model = segmentModel(netlist, { unrolling, lineOf: (line) => line }, segments, kind);

  const status = new Uint8Array(segments.length).fill(FaultStatus.Untestable);
  const pairs: [string, string][] = [];
  let stopped: StopReason | undefined;
  for (const round of [0, 1] as const) {
    const { list, owners } = model.targets(round, (segment) => status[segment] !== FaultStatus.Detected);
    if (owners.length === 0) continue;
    const solution = await solveTargets(model.unrolled.netlist, list, { ...options, ...budget.remaining });
    owners.forEach((segment, target) => {
      if (solution.status[target] !== FaultStatus.Untestable) status[segment] = solution.status[target];
    });
    for (const vector of solution.vectors) pairs.push([vector.slice(0, sources.length), vector.slice(sources.length)]);
    stopped ??= solution.stopped;
  }
  return { pairs, status, stopped };
}

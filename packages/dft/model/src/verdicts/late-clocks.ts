import type { Circuit } from '@core/design';
import { faultLine, FaultReason, FaultStatus, statusOf, stuckAt, type GradedFaults } from '@core/faults';
import { isSource, lineNet, linePin, type Netlist } from '@core/netlist';

/** Evidence about a flip-flop, best first: a test's index, no verdict, a proof that there is no test, no flip-flop. */
const [OPEN, PROVED, NOTHING] = [2 ** 31, 2 ** 32, Infinity];

/** For each net, the best evidence about the flip-flops that it leads to within a cycle. Their faults start at `first`. */
function evidenceBehind(netlist: Netlist, { faults, status, test }: GradedFaults, first: number): Float64Array {
  const best = new Float64Array(netlist.size).fill(NOTHING);
  const reach = (gate: number, evidence: number): void => {
    for (const net of netlist.faninOf(gate)) best[net] = Math.min(best[net], evidence);
  };
  for (let index = first; index < faults.length; index++) {
    const proved = status[index] === FaultStatus.Untestable || status[index] === FaultStatus.Constrained;
    reach(faultLine(faults[index]), status[index] === FaultStatus.Detected ? test[index] : proved ? PROVED : OPEN);
  }
  for (let gate = netlist.size - 1; gate >= 0; gate--) if (!isSource(netlist.types[gate])) reach(gate, best[gate]);
  return best;
}

/**
 * Runs a generator or a simulator of transition faults without those on clock lines, where a 1 is a whole pulse and not
 * a level. A late clock makes its flip-flops' outputs late, so their faults are run instead, and decide it.
 */
export async function withLateClocks<Result extends { readonly faults: GradedFaults }>(
  { netlist, idleValues }: Circuit,
  faults: Int32Array,
  run: (faults: Int32Array) => Promise<Result>,
): Promise<Result> {
  const isData = (fault: number): boolean => idleValues[lineNet(netlist, faultLine(fault))] < 0;
  const data = faults.filter(isData);
  if (data.length === faults.length) return run(faults);
  const outputs = Array.from(netlist.flipFlops).flatMap((net) => [stuckAt(net, 0), stuckAt(net, 1)]);
  const result = await run(Int32Array.from([...data, ...outputs]));
  const own = result.faults;

  const behind = evidenceBehind(netlist, own, data.length);
  const [status, reason] = [0, 0].map(() => new Uint8Array(faults.length));
  const [test, cycle, classOf] = [0, 0, 0].map(() => new Int32Array(faults.length).fill(-1));
  const classes = new Map<number, number>();
  let next = 0;
  faults.forEach((fault, index) => {
    const representative = isData(fault) ? own.classes.representatives[own.classes.classOf[next]] : fault;
    classOf[index] = classes.get(representative) ?? classes.size;
    classes.set(representative, classOf[index]);
    if (isData(fault)) {
      [status[index], reason[index], test[index]] = [own.status[next], own.reason[next], own.test[next]];
      cycle[index] = own.cycle?.[next] ?? -1;
      next++;
      return;
    }
    const line = faultLine(fault);
    const pin = linePin(netlist, line);
    const evidence = pin >= 0 ? behind[netlist.pinGate[pin]] : line < netlist.size ? behind[line] : NOTHING;
    if (evidence < OPEN) [reason[index], test[index]] = [FaultReason.LateClock, evidence];
    else reason[index] = evidence === PROVED ? FaultReason.HiddenClock : FaultReason.ClockLine;
    status[index] = statusOf(reason[index]);
  });
  const representatives = Int32Array.from(classes.keys());
  const graded = { faults, classes: { representatives, classOf }, status, reason, test, cycle: own.cycle && cycle };
  return { ...result, faults: { model: own.model, ...graded } };
}

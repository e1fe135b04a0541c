import type { Circuit } from '@core/design';
import { FaultReason, FaultStatus, faultLine, statusOf, stuckAt, type GradedFaults } from '@core/faults';
import { isSource, lineNet, linePin } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import { gradeTests } from '@sim/fault';

/** For each net, the first test that finds a flip-flop slow which the net leads to within a cycle. */
async function testsBehind({ netlist }: Circuit, tests: TestSet): Promise<Float64Array> {
  const { flipFlops, size, types } = netlist;
  const faults = Int32Array.from([...flipFlops].flatMap((net) => [stuckAt(net, 0), stuckAt(net, 1)]));
  const { status, test } = (await gradeTests(netlist, tests, { model: 'transition', faults })).faults;
  const first = new Float64Array(size).fill(Infinity);
  const reach = (gate: number, found: number): void => {
    for (const net of netlist.faninOf(gate)) first[net] = Math.min(first[net], found);
  };
  faults.forEach((fault, index) => status[index] === FaultStatus.Detected && reach(faultLine(fault), test[index]));
  for (let gate = size - 1; gate >= 0; gate--) if (!isSource(types[gate])) reach(gate, first[gate]);
  return first;
}

/**
 * Runs a generator or a simulator of transition faults without those on clock lines, where a 1 is a whole pulse and not
 * a level. A late clock makes its flip-flops' outputs late, so such a fault is implied by a detected one there.
 */
export async function withLateClocks<Result extends { readonly tests: TestSet; readonly faults: GradedFaults }>(
  circuit: Circuit,
  faults: Int32Array,
  run: (faults: Int32Array) => Promise<Result>,
): Promise<Result> {
  const { netlist, idleValues } = circuit;
  const isData = (fault: number): boolean => idleValues[lineNet(netlist, faultLine(fault))] < 0;
  const result = await run(faults.filter(isData));
  const own = result.faults;
  if (own.faults.length === faults.length) return result;

  const behind = await testsBehind(circuit, result.tests);
  const [status, reason] = [0, 0].map(() => new Uint8Array(faults.length));
  const [test, cycle, classOf] = [0, 0, 0].map(() => new Int32Array(faults.length).fill(-1));
  const representatives = [...own.classes.representatives];
  const causes = new Map<number, string>();
  let next = 0;
  faults.forEach((fault, index) => {
    if (isData(fault)) {
      [status[index], reason[index], test[index]] = [own.status[next], own.reason[next], own.test[next]];
      [cycle[index], classOf[index]] = [own.cycle?.[next] ?? -1, own.classes.classOf[next]];
      const cause = own.causes?.get(next++);
      if (cause !== undefined) causes.set(index, cause);
      return;
    }
    const line = faultLine(fault);
    const pin = linePin(netlist, line);
    const first = pin >= 0 ? behind[netlist.pinGate[pin]] : line < netlist.size ? behind[line] : Infinity;
    reason[index] = first < Infinity ? FaultReason.LateClock : FaultReason.ClockLine;
    [status[index], classOf[index]] = [statusOf(reason[index]), representatives.push(fault) - 1];
    if (first < Infinity) test[index] = first;
  });
  const classes = { representatives: Int32Array.from(representatives), classOf };
  return { ...result, faults: { ...own, faults, classes, status, reason, test, cycle: own.cycle && cycle, causes } };
}

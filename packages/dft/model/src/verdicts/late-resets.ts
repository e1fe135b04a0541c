import type { ScanTrace } from '@analysis/rules';
import type { Circuit } from '@core/design';
import type { Budget } from '@core/execution';
import { faultLine, FaultReason, FaultStatus } from '@core/faults';
import { faninCone, isSource, lineNet, linePin } from '@core/netlist';
import { accessOf, type Cycle, type Test, type TestSet } from '@core/patterns';
import { reorder } from '@io/patterns/internal';
import { gradeTests } from '@sim/fault';
import { watchTests } from '@sim/fault/internal';
import { copiesOf, withSwitches } from '../chip/sites.js';
import type { Findings } from '../fault-models/fault-model.js';
import { restingInputs } from './chain-test.js';
import { mayCheck, withdraw } from './credit.js';

/** Tells the lines that enter the decoder of a set or a reset. */
function entersDecoder({ netlist, registers }: Circuit): (line: number) => boolean {
  const cone = faninCone(
    netlist,
    registers.flatMap(({ low }) => low),
  );
  const isDecoding = (gate: number): boolean => cone[gate] === 1 && netlist.faninOf(gate).length > 1;
  const inputs = faninCone(
    netlist,
    [...cone.keys()].filter(isDecoding).flatMap((gate) => [...netlist.faninOf(gate)]),
  );
  return (line) => {
    const pin = linePin(netlist, line);
    const gate = pin < 0 ? -1 : netlist.pinGate[pin];
    return inputs[lineNet(netlist, line)] === 1 && (pin < 0 || (cone[gate] === 1 && !isSource(netlist.types[gate])));
  };
}

/** The fast cycle of a test by itself, and then the start of the unload, in the columns of the whole netlist. */
function withAftermath({ netlist }: Circuit, { protocol }: ScanTrace, set: TestSet, test: Test): Cycle[] {
  const { inputs, outputs, scan } = accessOf(netlist);
  const last = test[test.length - 1];
  let state = '';
  watchTests(
    netlist,
    { ...set, tests: [test] },
    (_test, _cycle, valueOf) => (state = Array.from(netlist.flipFlops, valueOf).join('')),
  );
  return [
    {
      inputs: reorder(set.inputs, inputs)(last.inputs),
      load: state,
      outputs: reorder(set.outputs, outputs)(last.outputs),
      capture: 'X'.repeat(scan.length),
    },
    {
      inputs: restingInputs(netlist, protocol),
      load: '-'.repeat(scan.length),
      outputs: 'X'.repeat(outputs.length),
      capture: reorder(set.scan, scan)(last.capture),
      mask: last.mask,
    },
  ];
}

/**
 * A slow line still has its old value when the inputs change for the unload. In the decoder of a reset it can then make a
 * pulse that wipes out what the test has captured, so there the test must show it with that moment added.
 */
export async function checkLateResets(
  circuit: Circuit,
  trace: ScanTrace,
  { tests, list, faults }: Findings,
  budget: Budget,
): Promise<void> {
  if (circuit.registers.every(({ low }) => low.length === 0)) return;
  const { status, test } = faults;
  const [isSuspect, byTest] = [entersDecoder(circuit), new Map<number, number[]>()];
  status.forEach((verdict, index) => {
    if (verdict !== FaultStatus.Detected || !tests.tests[test[index]].at(-1)?.fast) return;
    if (!copiesOf(circuit, list, index).some((fault) => isSuspect(faultLine(fault)))) return;
    if (!byTest.get(test[index])?.push(index)) byTest.set(test[index], [index]);
  });
  for (const [credited, indices] of byTest) {
    if (!(await mayCheck(faults, indices, budget))) continue;
    const { netlist, faults: stuck } = withSwitches(
      circuit.netlist,
      indices.map((index) => copiesOf(circuit, list, index)),
    );
    const longer = {
      ...accessOf(netlist),
      compactor: tests.compactor,
      tests: [withAftermath(circuit, trace, tests, tests.tests[credited])],
    };
    const shown = (await gradeTests(netlist, longer, { faults: stuck })).faults.test;
    indices.forEach((index, at) => shown[at] < 0 && withdraw(faults, index, FaultReason.Shifting));
  }
}

import type { Circuit } from '@core/design';
import type { Budget } from '@core/execution';
import { faultLine, type FaultList, type GradedFaults, type LineFaultModel, type StuckAt } from '@core/faults';
import { lineNet } from '@core/netlist';
import type { Cycle, Test, TestSet } from '@core/patterns';
import { gradeTests } from '@sim/fault';
import { asSimulated, copiesOf, outputNames, withSwitches } from './sites.js';

/** Simulates faults on single lines of the circuit's netlist. */
export type LineGrader = (faults: Int32Array, tests: TestSet) => Promise<{ readonly faults: GradedFaults }>;

/** A fault of the chip that has several copies. */
export interface CopiedFault {
  /** As they are simulated. */
  readonly copies: readonly StuckAt[];
  /** Those by which a fault list may name it. */
  readonly witnesses: readonly StuckAt[];
}

export interface Detection {
  readonly test: number;
  readonly cycle: number;
  readonly witness: StuckAt;
}

export function isLate({ netlist, copies }: Circuit, fault: StuckAt): boolean {
  return copies?.late[lineNet(netlist, faultLine(fault))] === 1;
}

/**
 * A list of cell pins may name any copy, and a list of lines only its own. A slow line must have its old value from the
 * start of the launch, which only its earliest copies show.
 */
export function copiedFault(circuit: Circuit, list: FaultList, index: number, model: LineFaultModel): CopiedFault {
  const all = copiesOf(circuit, list, index);
  const early = model === 'transition' ? all.filter((fault) => !isLate(circuit, fault)) : [];
  const witnesses = (early.length > 0 ? early : all).filter((fault) => list.pins || fault === all[0]);
  return { copies: all.map((fault) => asSimulated(circuit, fault)), witnesses };
}

function uncompared(cycle: Cycle): Cycle {
  return { ...cycle, outputs: 'X'.repeat(cycle.outputs.length), capture: 'X'.repeat(cycle.capture.length) };
}

/** A line that is slow from the launch on is stuck for both cycles of a pair. Longer tests are not credited. */
function asPair(test: Test): Test {
  return test.length === 2 && test[1].fast ? [uncompared(test[0]), test[1]] : test.slice(0, 1).map(uncompared);
}

/**
 * For each fault, the first test that detects both all its copies together, as on the chip, and one of its witnesses
 * alone, as the fault list will claim. If the budget ends, some that have such a test are left without it.
 */
export async function gradeCopies(
  circuit: Circuit,
  set: TestSet,
  faults: readonly CopiedFault[],
  model: LineFaultModel,
  gradeLines: LineGrader,
  budget: Budget,
): Promise<(Detection | undefined)[]> {
  const switched = withSwitches(
    circuit.netlist,
    faults.map(({ copies }) => copies),
  );
  const outputs = set.outputs.map(outputNames(circuit.netlist, switched.netlist));
  const tests = model === 'transition' ? set.tests.map(asPair) : set.tests;
  const found: (Detection | undefined)[] = faults.map(() => undefined);
  // Each simulation gives only a first test, so a fault waits for the later of its two until they agree.
  const waiting = new Map([[0, [...faults.keys()]]]);
  for (let start = 0; start < tests.length; start++) {
    const batch = waiting.get(start);
    if (!batch?.length) continue;
    if (!(await budget.proceed())) break;
    const whole = await gradeTests(
      switched.netlist,
      { ...set, outputs, tests: tests.slice(start) },
      { faults: Int32Array.from(batch, (index) => switched.faults[index]) },
    );
    const lines = batch.flatMap((index) => faults[index].witnesses.map((fault) => asSimulated(circuit, fault)));
    const single = (await gradeLines(Int32Array.from(lines), { ...set, tests: set.tests.slice(start) })).faults;
    let next = 0;
    batch.forEach((index, position) => {
      const shown = faults[index].witnesses
        .map((witness, offset) => ({
          witness,
          test: single.test[next + offset],
          cycle: single.cycle?.[next + offset] ?? -1,
        }))
        .filter(({ test }) => test >= 0);
      next += faults[index].witnesses.length;
      const [first, together] = [shown.sort((a, b) => a.test - b.test).at(0), whole.faults.test[position]];
      if (!first || together < 0) return;
      const later = start + Math.max(first.test, together);
      if (first.test === together) found[index] = { ...first, test: later };
      else if (!waiting.get(later)?.push(index)) waiting.set(later, [index]);
    });
  }
  return found;
}

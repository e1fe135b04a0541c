import type { Circuit } from '@core/design';
import type { TestSet } from '@core/patterns';
import { bindTests } from '@core/patterns/internal';
import { gradeRandomTests, gradeTests, type GradeResult, type RandomGradeOptions } from '@sim/fault';
import { outputNames, withoutIdleCaptures } from './no-pulse.js';

type Options = RandomGradeOptions & { readonly faults: Int32Array };

/** The clocks that pulse in every fast cycle. */
function steadyClocks({ netlist, clocks }: Circuit, set: TestSet): Map<number, 1> {
  const { inputs } = bindTests(netlist, set);
  const fast = set.tests.flat().filter((cycle) => cycle.fast);
  const pulses = (column: number): boolean => fast.every((cycle) => cycle.inputs[column] === '1');
  return new Map(clocks.filter((net) => pulses(inputs.indexOf(net))).map((net) => [net, 1]));
}

/** `gradeTests` for a circuit whose flip-flops may get no pulse in a fast cycle. */
export function gradeCircuitTests(circuit: Circuit, set: TestSet, options: Options): Promise<GradeResult> {
  if (options.model !== 'transition') return gradeTests(circuit.netlist, set, options);
  return withoutIdleCaptures(circuit, steadyClocks(circuit, set), options.faults, ({ netlist }, faults) => {
    const outputs = set.outputs.map(outputNames(circuit.netlist, netlist));
    return gradeTests(netlist, { ...set, outputs }, { ...options, faults });
  });
}

/** The same for `gradeRandomTests`. */
export function gradeCircuitRandomly(circuit: Circuit, count: number, options: Options): Promise<GradeResult> {
  if (options.model !== 'transition') return gradeRandomTests(circuit.netlist, count, options);
  return withoutIdleCaptures(circuit, options.constraints, options.faults, ({ netlist }, faults) =>
    gradeRandomTests(netlist, count, { ...options, faults }),
  );
}

import { designOfNetlist, type Design } from '@core/design';
import { diagramOfTable, synthesizeMachine, type StateDiagram, type StateMachine, type StateTable } from '@core/fsm';
import type { TestModel } from '@dft/model';
import type { SteeringDetails } from './shifting/hardware.js';

/** A machine as optimized logic without a reset, in the cells of the model's library if it has any. */
export async function realize({ source }: TestModel, machine: StateMachine, codes: readonly string[]): Promise<Design> {
  const netlist = synthesizeMachine(machine, codes);
  return source.synthesis ? source.synthesis.realize(netlist) : designOfNetlist(netlist);
}

/** The table that a design came from, in the codes that it has after a method. */
export function recodedDiagram(
  { machine, codes }: StateTable,
  { circuit: { netlist, registers } }: TestModel,
  changed: SteeringDetails['codes'],
): StateDiagram {
  const codeOf = new Map(changed.map(({ state, code }) => [state, code]));
  const table = { machine, codes: machine.states.map((state, index) => codeOf.get(state) ?? codes[index]) };
  return diagramOfTable(
    table,
    registers.map(({ net }) => netlist.names[net]),
  );
}

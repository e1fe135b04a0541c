import { PathGraph } from '@atpg/path-delay/internal';
import { InputError, quote } from '@core/diagnostics';
import type { StateTable } from '@core/fsm';
import type { Rtl } from '@core/rtl';
import { workingInputs } from './access.js';
import type { TestModel } from './model.js';

/** What the source says of a design holds only until a method changes that. */
function isUnchanged({ circuit, source }: TestModel): boolean {
  return circuit.design === source.circuit.design;
}

/** The state table of a model's design, for a method that chooses the codes. Throws an `InputError` for any other design. */
export function tableOf(model: TestModel): StateTable {
  if (model.source.table && isUnchanged(model)) return model.source.table;
  throw new InputError({
    code: 'not-applicable',
    message: `${model.circuit.design.name} is not a state table, so its states cannot be encoded anew`,
    remedy: 'Write its table with "tauforge convert DESIGN table.kiss2", and pass that.',
  });
}

/** The modules of a model's design. Throws an `InputError`, in which the design is called `name`, if it is gates alone. */
export function rtlOf(model: TestModel, name = model.circuit.design.name): Rtl {
  if (model.source.rtl && isUnchanged(model)) return model.source.rtl;
  throw new InputError({
    code: 'not-applicable',
    message: `${quote(name)} is not RTL, so it has no registers, multiplexers and operators to work on`,
    remedy: 'Give the behavioural Verilog or VHDL that it was made from.',
  });
}

/** The number of path faults of a design at its work, or with other inputs held. */
export function countPathFaults(model: TestModel, held: ReadonlyMap<number, 0 | 1> = workingInputs(model)): number {
  return Number(new PathGraph(model.circuit.netlist, { held }).countFaults());
}

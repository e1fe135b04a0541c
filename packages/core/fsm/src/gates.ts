import { GateType, NetlistBuilder, type Netlist } from '@core/netlist';
import { membersOf } from './bits.js';
import { minimize } from './minimize.js';
import type { TableRow } from './table.js';

/** A part of a function: a table over the nets `inputs` that holds while the net `guard`, if there is one, is 1. */
export interface Part {
  readonly inputs: readonly number[];
  readonly rows: readonly TableRow[];
  readonly guard?: number;
}

/** Drives each of `outputs` with the sum of its minimized products in all parts. Equal products share a gate. */
export function addLogic(builder: NetlistBuilder, parts: readonly Part[], outputs: readonly number[]): void {
  const made = new Map<string, number>();
  const gate = (name: string, type: GateType, fanin: readonly number[]): number => {
    const key = `${type} ${fanin.join()}`;
    const net = made.get(key) ?? builder.gate(name, type, fanin);
    made.set(key, net);
    return net;
  };
  const sums = outputs.map(() => new Set<number>());
  const always = new Set<number>();
  for (const { inputs, rows, guard } of parts) {
    for (const term of minimize(rows)) {
      const fanin = membersOf(term.literals).map((literal) => {
        const net = inputs[literal >> 1];
        return literal & 1 ? net : gate(`not_${builder.nameOf(net)}`, GateType.Not, [net]);
      });
      if (guard !== undefined) fanin.push(guard);
      const product = fanin.length > 1 ? gate('term', GateType.And, fanin) : fanin.at(0);
      for (const output of membersOf(term.outputs)) {
        if (product === undefined) always.add(output);
        else sums[output].add(product);
      }
    }
  }
  sums.forEach((sum, output) => {
    if (always.has(output)) builder.drive(outputs[output], GateType.One);
    else builder.drive(outputs[output], [GateType.Zero, GateType.Buffer].at(sum.size) ?? GateType.Or, [...sum]);
  });
}

/** Two-level logic that agrees with every row. Throws a `RangeError` if two rows contradict each other. */
export function synthesizeTable(
  name: string,
  inputs: readonly string[],
  outputs: readonly string[],
  rows: readonly TableRow[],
): Netlist {
  if (rows.some(({ input, output }) => input.length !== inputs.length || output.length !== outputs.length))
    throw new RangeError(`every row needs ${inputs.length} inputs and ${outputs.length} outputs`);
  const builder = new NetlistBuilder();
  const sources = inputs.map((input) => builder.drive(builder.net(input), GateType.Input));
  const sinks = outputs.map((output) => builder.net(output));
  addLogic(builder, [{ inputs: sources, rows }], sinks);
  for (const net of sinks) builder.output(net);
  return builder.build(name).netlist;
}

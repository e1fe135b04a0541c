import { quote, type Diagnostic, type SourceLocation } from '@core/diagnostics';
import { GateType, NetlistBuilder } from '@core/netlist';
import { lowerCover } from '../logic/cover.js';
import { outputWarnings } from '../plain.js';
import type { ReadNetlist } from '../source.js';
import type { FlatModel } from './flatten.js';
import { errorAt, type Table } from './model.js';

/** The gate that a table of two inputs is, if that is a parity gate. */
export function parityType({ cover: { cubes, inverted } }: Table<unknown>): GateType | undefined {
  const rows = cubes.length === 2 ? cubes.toSorted().join() : '';
  if (rows !== '01,10' && rows !== '00,11') return undefined;
  return (rows === '01,10') === inverted ? GateType.Xnor : GateType.Xor;
}

/** The netlist of a model that has neither cells nor clocks. */
export function netlistOfModel(model: FlatModel, name: string): ReadNetlist {
  const builder = new NetlistBuilder();
  for (const net of model.nets) builder.net(net);
  const drivenAt = new Map<number, SourceLocation>();
  const readAt = new Map<number, SourceLocation>();
  const claim = (net: number, location: SourceLocation): number => {
    const other = drivenAt.get(net);
    if (other) {
      const message = `net ${quote(model.nets[net])} is driven twice: here and on line ${other.line}`;
      throw errorAt({ location }, 'multiple-drivers', message, 'Rename or remove one of the drivers.');
    }
    drivenAt.set(net, location);
    return net;
  };

  for (const { net, location } of model.inputs) builder.drive(claim(net, location), GateType.Input);
  for (const { net, location } of model.outputs) {
    builder.output(net);
    readAt.set(net, location);
  }
  for (const { input, output, location } of model.latches) {
    builder.drive(claim(output, location), GateType.FlipFlop, [input]);
    readAt.set(input, location);
  }
  for (const table of model.tables) {
    const { inputs, output, cover, location } = table;
    const parity = parityType(table);
    if (parity) builder.drive(claim(output, location), parity, inputs);
    else lowerCover(builder, claim(output, location), inputs, cover);
    for (const input of inputs) readAt.set(input, location);
  }

  const warnings = builder.undriven().map((net): Diagnostic => ({
    severity: 'warning',
    code: 'undriven-net',
    message: `net ${quote(model.nets[net])} has no driver, so its value is unknown`,
    remedy: 'Check its spelling, list it in .inputs, or give it a table.',
    location: readAt.get(net) ?? model.location,
  }));
  const { netlist } = builder.build(name, (net) => drivenAt.get(net) ?? model.location);
  return {
    netlist,
    warnings: [...warnings, ...outputWarnings(netlist, model.location.file, 'List them in .outputs.')],
  };
}

import type { SequentialKernel } from '@analysis/structure';
import { GateType, lineNet, linePin, NetlistBuilder, pinLine, pinLinesOf, type Line } from '@core/netlist';
import { conesOf } from './cones.js';
import { columnsOf, type Model } from './model.js';
import { chooseTimes, spanOf } from './timing.js';

/** A block of an input's branches, which is an input of its own in the model. */
interface Block {
  readonly copy: number;
  readonly cells: Set<number>;
}

export interface Balance {
  /** Whether each input needs a pattern's value in one cycle only, so that patterns can follow one another. */
  readonly pipelined: boolean;
  /** Tells apart the blocks of one input, by the branch that reads it. */
  readonly blockOf: (branch: Line) => number;
}

/**
 * The combinational transformation of a balanced kernel: flip-flops become wires (Gupta, Gupta and Breuer, "The BALLAST
 * methodology for structured partial scan design", 1990). In the extended form, for an internally balanced one, each block
 * of an input's branches becomes an input. A value is applied in each cycle in which some output reads it.
 */
export function combinationalModel(kernel: SequentialKernel, { pipelined, blockOf }: Balance): Model {
  const { netlist, constants, cut } = kernel;
  const { size, names, types, faninStart } = netlist;
  const columns = columnsOf(kernel);
  const builder = new NetlistBuilder();
  const isFree = (net: number): boolean => columns.has(net) && constants[net] < 0;
  const blocks = new Map<number, Block>();
  const blocksOf = new Map<number, number[]>();
  const sourceOf = (branch: Line): number => {
    const input = lineNet(netlist, branch);
    const source = input + size * blockOf(branch);
    if (!blocks.has(source)) {
      blocks.set(source, { copy: builder.gate(names[input], GateType.Input), cells: new Set() });
      blocksOf.set(input, [...(blocksOf.get(input) ?? []), source]);
    }
    return source;
  };

  const copies = new Map<number, number>();
  const read = (branch: Line): number => {
    const net = lineNet(netlist, branch);
    if (isFree(net)) return blocks.get(sourceOf(branch))?.copy ?? -1;
    const copy = copies.get(net) ?? builder.freshNet(names[net]);
    copies.set(net, copy);
    return copy;
  };
  const cones = conesOf(kernel, sourceOf);
  const sinks = new Map<Line, number>();
  for (const { sink } of cones) {
    const pin = linePin(netlist, sink);
    const name = pin < 0 ? `${names[lineNet(netlist, sink)]}.out` : `${names[netlist.pinGate[pin]]}.d`;
    const copy = builder.gate(name, GateType.Buffer, [read(sink)]);
    builder.output(copy);
    sinks.set(sink, copy);
  }
  let zero: number | undefined;
  // Reading a net for the first time adds it to the map, so this loop reaches the whole of every cone.
  for (const [net, copy] of copies) {
    const pins = pinLinesOf(netlist, net).map((line) =>
      cut[linePin(netlist, line)] === 1 ? (zero ??= builder.gate('cut', GateType.Zero)) : read(line),
    );
    if (types[net] === GateType.Input) builder.drive(copy, constants[net] === 1 ? GateType.One : GateType.Zero);
    else builder.drive(copy, types[net] === GateType.FlipFlop ? GateType.Buffer : types[net], pins);
  }

  const rivalsOf = (source: number): number[] => blocksOf.get(source % size)?.filter((other) => other !== source) ?? [];
  const times = chooseTimes(cones, { spread: pipelined, rivalsOf });
  cones.forEach(({ reads }, index) =>
    reads.forEach((sources, delay) => {
      for (const source of sources)
        blocks.get(source)?.cells.add((times[index] - delay) * columns.size + (columns.get(source % size) ?? 0));
    }),
  );

  const { netlist: model, ids } = builder.build(netlist.name);
  const builderCopies = (line: Line): (number | undefined)[] =>
    blocksOf.get(line)?.map((source) => blocks.get(source)?.copy) ?? [copies.get(line) ?? sinks.get(line)];
  const copiesOf = (line: Line): Line[] => {
    const pin = linePin(netlist, line);
    if (pin < 0 || sinks.has(line)) return builderCopies(line).flatMap((copy) => (copy === undefined ? [] : ids[copy]));
    const gate = netlist.pinGate[pin];
    const copy = copies.get(gate);
    return copy === undefined ? [] : [pinLine(model, model.faninStart[ids[copy]] + pin - faninStart[gate])];
  };
  return {
    kind: 'combinational',
    netlist: model,
    width: columns.size,
    span: spanOf(times),
    cells: Array.from(blocks.values(), ({ cells }) => [...cells]),
    copiesOf,
  };
}

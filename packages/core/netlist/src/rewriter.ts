import { NetlistBuilder, type BuiltNetlist } from './builder.js';
import type { GateType } from './gate.js';
import { lineNet, linePin, outputLine, pinLine, type Line } from './lines.js';
import type { Netlist } from './netlist.js';

export interface RewrittenNetlist extends BuiltNetlist {
  /** The line that stands for one of the original's. */
  readonly lineOf: (line: Line) => Line;
}

/** Gives the net that a gate or a port is to read in place of `net`. `branch` is the original's line into it. */
export type Rewiring = (net: number, branch: Line) => number;

const unchanged: Rewiring = (net) => net;

/**
 * Makes a changed copy of a netlist, and keeps track of its lines. Each of the original's nets is there from the start,
 * under its own id and name, but without a driver: `drive` those that change, and `copy` the others. Inputs, flip-flops
 * and outputs come in the order of those calls, and gates keep the order of their pins.
 */
export class NetlistRewriter extends NetlistBuilder {
  readonly #original: Netlist;
  /** For a gate whose pins have moved, the gate that has them. */
  readonly #owners = new Map<number, number>();

  constructor(original: Netlist) {
    super();
    this.#original = original;
    for (const name of original.names) this.net(name);
    for (const [net, value] of original.held) this.held.set(net, value);
    for (const net of original.hidden) this.hidden.add(net);
  }

  /** Gives the original's drivers to those of the nets that have none yet. Default: to every net. */
  copy(nets: Iterable<number> = this.#original.types.keys(), rewire?: Rewiring): void {
    const original = this.#original;
    for (const net of nets) {
      if (this.isDriven(net)) continue;
      const [fanin, first] = [original.faninOf(net), pinLine(original, original.faninStart[net])];
      this.drive(net, original.types[net], rewire ? fanin.map((input, pin) => rewire(input, first + pin)) : fanin);
    }
  }

  /** Adds the original's output ports. Call it before any other `output`. */
  copyOutputs(rewire = unchanged): void {
    this.#original.outputs.forEach((net, index) => this.output(rewire(net, outputLine(this.#original, index))));
  }

  /** A new gate that takes over the pins of the original's `gate`, and so the lines into them. */
  movePins(gate: number, name: string, type: GateType): number {
    const owner = this.gate(name, type, this.#original.faninOf(gate));
    this.#owners.set(gate, owner);
    return owner;
  }

  /** Makes the netlist. A net that is still without a driver becomes an unknown source. */
  finish(): RewrittenNetlist {
    const [original, owners] = [this.#original, this.#owners];
    const { netlist, ids } = this.build(original.name);
    return { netlist, ids, lineOf: lineMap(original, { netlist, ids }, owners) };
  }
}

function lineMap(
  original: Netlist,
  { netlist, ids }: BuiltNetlist,
  owners: ReadonlyMap<number, number>,
): RewrittenNetlist['lineOf'] {
  return (line) => {
    if (line < original.size) return ids[line];
    const pin = linePin(original, line);
    if (pin < 0) return outputLine(netlist, original.outputIndex[lineNet(original, line)]);
    const gate = original.pinGate[pin];
    return pinLine(netlist, netlist.faninStart[ids[owners.get(gate) ?? gate]] + pin - original.faninStart[gate]);
  };
}

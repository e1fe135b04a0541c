import { InputError, type SourceLocation } from '@core/diagnostics';
import { GateType, isSource } from './gate.js';
import { Netlist } from './netlist.js';

const UNDRIVEN = -1;
const LOOP_NETS_SHOWN = 12;

export interface BuiltNetlist {
  readonly netlist: Netlist;
  /** The netlist's id for each of the builder's nets. */
  readonly ids: Int32Array;
}

function acceptsInputs(type: GateType, count: number): boolean {
  if (type >= GateType.And) return count >= 1;
  return count === (type === GateType.FlipFlop || !isSource(type) ? 1 : 0);
}

/** Collects gates in any order. Its net numbers are its own; `build` gives the mapping to the netlist's. */
export class NetlistBuilder {
  /** @internal These two become the netlist's. */
  readonly held = new Map<number, 0 | 1>();
  /** @internal */
  readonly hidden = new Set<number>();
  readonly #ids = new Map<string, number>();
  readonly #names: string[] = [];
  readonly #types: number[] = [];
  readonly #firstPin: number[] = [];
  readonly #pinCount: number[] = [];
  readonly #pins: number[] = [];
  readonly #driven: number[] = [];
  readonly #outputs = new Set<number>();
  readonly #lastSuffix = new Map<string, number>();

  /** The net of that name, created on first use. */
  net(name: string): number {
    let net = this.#ids.get(name);
    if (net === undefined) {
      net = this.#names.length;
      this.#ids.set(name, net);
      this.#names.push(name);
      this.#types.push(UNDRIVEN);
      this.#firstPin.push(0);
      this.#pinCount.push(0);
    }
    return net;
  }

  /** A new net called `name`, with a number appended if that is taken. Create the nets whose names matter first. */
  freshNet(name: string): number {
    if (!this.#ids.has(name)) return this.net(name);
    let suffix = this.#lastSuffix.get(name) ?? 0;
    while (this.#ids.has(`${name}_${++suffix}`));
    this.#lastSuffix.set(name, suffix);
    return this.net(`${name}_${suffix}`);
  }

  /** The name of one of the builder's nets. */
  nameOf(net: number): string {
    return this.#names[net];
  }

  /** Whether a net has its driver yet. */
  isDriven(net: number): boolean {
    return this.#types[net] !== UNDRIVEN;
  }

  /** Gives a net its driver, and returns the net. */
  drive(net: number, type: GateType, fanin: ArrayLike<number> = []): number {
    if (this.isDriven(net)) {
      const message = `net "${this.#names[net]}" is driven twice`;
      throw new InputError({ code: 'multiple-drivers', message, remedy: 'Rename or remove one of the drivers.' });
    }
    this.redrive(net, type, fanin);
    this.#driven.push(net);
    return net;
  }

  /** @internal Replaces a net's driver. The net keeps its place in the order of the sources or of the gates. */
  redrive(net: number, type: GateType, fanin: ArrayLike<number>): void {
    if (!acceptsInputs(type, fanin.length))
      throw new RangeError(`${GateType[type]} cannot have ${fanin.length} inputs`);
    this.#types[net] = type;
    this.#firstPin[net] = this.#pins.length;
    this.#pinCount[net] = fanin.length;
    for (let pin = 0; pin < fanin.length; pin++) this.#pins.push(fanin[pin]);
  }

  /** @internal The driver of every net so far. They may form loops. */
  gates(): { readonly types: readonly GateType[]; readonly fanins: readonly (readonly number[])[] } {
    const fanins = this.#firstPin.map((first, net) => this.#pins.slice(first, first + this.#pinCount[net]));
    return { types: [...this.#types], fanins };
  }

  /** A gate on a fresh net. */
  gate(name: string, type: GateType, fanin: ArrayLike<number> = []): number {
    return this.drive(this.freshNet(name), type, fanin);
  }

  /** Makes a net an output port. A second call changes nothing. */
  output(net: number): void {
    this.#outputs.add(net);
  }

  /** @internal The nets that have no driver so far. `build` makes them unknown sources. */
  undriven(): number[] {
    return [...this.#types.keys()].filter((net) => !this.isDriven(net));
  }

  /**
   * Makes the netlist, in which a net without a driver is an unknown source. Throws an `InputError` for a combinational
   * loop, at the place that `locate` gives for one of its nets.
   */
  build(name: string, locate?: (net: number) => SourceLocation | undefined): BuiltNetlist {
    for (const net of this.undriven()) this.drive(net, GateType.Unknown);
    const order = this.#sort(locate);
    const ids = new Int32Array(order.length);
    order.forEach((net, id) => (ids[net] = id));
    const types = new Uint8Array(order.length);
    const faninStart = new Int32Array(order.length + 1);
    const fanin = new Int32Array(this.#pinCount.reduce((sum, count) => sum + count, 0));
    order.forEach((net, id) => {
      types[id] = this.#types[net];
      faninStart[id + 1] = faninStart[id] + this.#pinCount[net];
      for (let i = 0; i < this.#pinCount[net]; i++)
        fanin[faninStart[id] + i] = ids[this.#pins[this.#firstPin[net] + i]];
    });
    const renumber = (nets: Iterable<number>): Int32Array => Int32Array.from(nets, (net) => ids[net]);
    const ofType = (type: GateType): Int32Array => renumber(this.#driven.filter((net) => this.#types[net] === type));
    const netlist = new Netlist({
      name,
      names: order.map((net) => this.#names[net]),
      types,
      faninStart,
      fanin,
      inputs: ofType(GateType.Input),
      outputs: renumber(this.#outputs),
      flipFlops: ofType(GateType.FlipFlop),
      held: new Map(
        [...this.held].flatMap(([net, value]) => (this.#types[net] === GateType.Input ? [[ids[net], value]] : [])),
      ),
      hidden: [...renumber(this.hidden)],
    });
    return { netlist, ids };
  }

  /** Sources, then gates depth first. That keeps a cone's gates close, and keeps an order that was valid already. */
  #sort(locate?: (net: number) => SourceLocation | undefined): number[] {
    const [NEW, OPEN, DONE] = [0, 1, 2];
    const state = new Uint8Array(this.#names.length);
    const pinsSeen = new Int32Array(this.#names.length);
    const order = this.#driven.filter((net) => isSource(this.#types[net]));
    for (const net of order) state[net] = DONE;
    const path: number[] = [];
    for (const root of this.#driven) {
      if (state[root] === NEW) path.push(root);
      while (path.length > 0) {
        const gate = path[path.length - 1];
        state[gate] = OPEN;
        if (pinsSeen[gate] === this.#pinCount[gate]) {
          state[gate] = DONE;
          order.push(gate);
          path.pop();
          continue;
        }
        const net = this.#pins[this.#firstPin[gate] + pinsSeen[gate]++];
        if (state[net] === NEW) path.push(net);
        else if (state[net] === OPEN)
          throw this.#loopError([net, ...path.slice(path.indexOf(net)).reverse()], locate?.(net));
      }
    }
    return order;
  }

  #loopError(loop: readonly number[], location: SourceLocation | undefined): InputError {
    const names = loop.slice(0, LOOP_NETS_SHOWN).map((net) => this.#names[net]);
    if (loop.length > LOOP_NETS_SHOWN) names.push(`… (${loop.length - 1} nets in all)`);
    return new InputError({
      code: 'combinational-loop',
      message: `combinational loop: ${names.join(' -> ')}`,
      remedy: 'Break the loop with a flip-flop, or remove one of its connections.',
      location,
    });
  }
}

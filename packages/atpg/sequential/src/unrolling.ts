import {
  GateType,
  isSource,
  linePin,
  NetlistBuilder,
  pinLine,
  type Line,
  type Netlist,
  type PlainSource,
} from '@core/netlist';

/** A net of a sequential circuit in one cycle. */
export interface Moment {
  readonly net: number;
  readonly time: number;
}

export interface UnrollingRules {
  /** What an input or a flip-flop is in a cycle. With `captured`, a flip-flop has what it took in the cycle before; `from` is a net of the builder. */
  readonly source: (net: number, time: number) => PlainSource | 'captured' | { readonly from: number };
  /** 1 for each pin that is not followed, and reads 0 instead: in every cycle, or in each. */
  readonly cut?: Uint8Array | ((time: number) => Uint8Array);
  /** The cycles in which every pin is followed all the same. */
  readonly uncut?: (time: number) => boolean;
}

/** Some cycles of a circuit, side by side in one combinational netlist. */
export interface Unrolled {
  readonly netlist: Netlist;
  /** What each of its inputs stands for. */
  readonly inputs: readonly Moment[];
  /** The cycles in which it has any copy, in rising order. */
  readonly times: readonly number[];
  /** The copy of a line in a cycle, if there is one. That of a net's stem is a net. */
  lineAt(line: Line, time: number): Line | undefined;
}

const NONE = -1;

/**
 * Builds time frames on demand: only what an observed or required value depends on is copied. A flip-flop is two buffers,
 * one for its input pin and one for its output, so that every line of the circuit has a line of its own in each frame.
 */
export class Unrolling {
  /** For gates of the caller's own. */
  readonly builder = new NetlistBuilder();
  readonly #netlist: Netlist;
  readonly #rules: UnrollingRules;
  /** By time, the builder's copy of each net, then of each net's input pin as a flip-flop, then of each output branch. */
  readonly #frames = new Map<number, Int32Array>();
  readonly #inputs: Moment[] = [];
  #zero = NONE;

  constructor(netlist: Netlist, rules: UnrollingRules) {
    this.#netlist = netlist;
    this.#rules = rules;
  }

  /** The builder's net for a net in a cycle. */
  copy(net: number, time: number): number {
    return this.#expand(net, time);
  }

  /** The builder's net for what a flip-flop takes at the end of a cycle. */
  capture(flipFlop: number, time: number): number {
    return this.#expand(this.#netlist.size + flipFlop, time);
  }

  /** Makes the port `outputs[index]` in a cycle an output of the model. */
  observeOutput(index: number, time: number): void {
    this.builder.output(this.#expand(2 * this.#netlist.size + index, time));
  }

  /** The same for what a flip-flop captures at the end of a cycle. */
  observeCapture(flipFlop: number, time: number): void {
    this.builder.output(this.capture(flipFlop, time));
  }

  /** `ids` gives the model's net for each of the builder's. */
  build(): Unrolled & { readonly ids: Int32Array } {
    const source = this.#netlist;
    const frames = this.#frames;
    const { netlist, ids } = this.builder.build(source.name);
    const lineAt = (line: Line, time: number): Line | undefined => {
      const pin = linePin(source, line);
      const gate = pin < 0 ? NONE : source.pinGate[pin];
      const intoGate = pin >= 0 && !isSource(source.types[gate]);
      const port = source.size + line - source.fanin.length;
      const node = line < source.size ? line : pin < 0 ? port : intoGate ? gate : source.size + gate;
      const copy = frames.get(time)?.[node] ?? NONE;
      if (copy === NONE) return undefined;
      return intoGate ? pinLine(netlist, netlist.faninStart[ids[copy]] + pin - source.faninStart[gate]) : ids[copy];
    };
    return { netlist, ids, inputs: this.#inputs, times: [...frames.keys()].sort((a, b) => a - b), lineAt };
  }

  #frame(time: number): Int32Array {
    let frame = this.#frames.get(time);
    if (frame) return frame;
    frame = new Int32Array(2 * this.#netlist.size + this.#netlist.outputs.length).fill(NONE);
    this.#frames.set(time, frame);
    return frame;
  }

  #expand(root: number, rootTime: number): number {
    const { builder } = this;
    const { size, names, types, fanin, faninStart, outputs } = this.#netlist;
    const { source, cut, uncut } = this.#rules;
    const pending: number[] = [];
    const reach = (node: number, time: number): number => {
      const frame = this.#frame(time);
      if (frame[node] !== NONE) return frame[node];
      const name =
        node < size
          ? names[node]
          : node < 2 * size
            ? `${names[node - size]}.d`
            : `${names[outputs[node - 2 * size]]}.out`;
      pending.push(node, time);
      return (frame[node] = builder.freshNet(`${name}.t${time}`));
    };
    const copy = reach(root, rootTime);
    while (pending.length > 0) {
      const [node, time] = pending.splice(-2);
      const own = this.#frame(time)[node];
      if (node >= size) {
        builder.drive(own, GateType.Buffer, [
          reach(node < 2 * size ? fanin[faninStart[node - size]] : outputs[node - 2 * size], time),
        ]);
      } else if (types[node] <= GateType.FlipFlop) {
        const type = source(node, time);
        if (type === 'captured') builder.drive(own, GateType.Buffer, [reach(size + node, time - 1)]);
        else if (typeof type === 'object') builder.drive(own, GateType.Buffer, [type.from]);
        else builder.drive(own, type);
        if (type === GateType.Input) this.#inputs.push({ net: node, time });
      } else {
        const pins: number[] = [];
        const cutNow = uncut?.(time) ? undefined : typeof cut === 'function' ? cut(time) : cut;
        for (let pin = faninStart[node]; pin < faninStart[node + 1]; pin++)
          pins.push(cutNow?.[pin] === 1 ? this.#constantZero() : reach(fanin[pin], time));
        builder.drive(own, types[node], pins);
      }
    }
    return copy;
  }

  #constantZero(): number {
    if (this.#zero === NONE) this.#zero = this.builder.gate('cut', GateType.Zero);
    return this.#zero;
  }
}

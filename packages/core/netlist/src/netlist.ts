import { GateType, isSource } from './gate.js';

type Structure = Pick<
  Netlist,
  'name' | 'names' | 'types' | 'faninStart' | 'fanin' | 'inputs' | 'outputs' | 'flipFlops'
> & { readonly held?: ReadonlyMap<number, 0 | 1>; readonly hidden?: readonly number[] };

/**
 * A cycle-level circuit of primitive gates, made by `NetlistBuilder` and never changed. A net and its driver share one
 * id, and a gate's id is above those of its inputs, so a loop over the ids is a simulation order. A pin is an index
 * into `fanin`.
 */
export class Netlist {
  readonly name: string;
  /** The number of nets. */
  readonly size: number;
  readonly names: readonly string[];
  /** A `GateType` for each net. */
  readonly types: Uint8Array;
  /** The pins of gate g run from `faninStart[g]` up to `faninStart[g + 1]`. */
  readonly faninStart: Int32Array;
  /** The net on each pin. */
  readonly fanin: Int32Array;
  /** The gate of each pin. */
  readonly pinGate: Int32Array;
  /** Net n is read by the pins in `fanoutPins` from `fanoutStart[n]` up to `fanoutStart[n + 1]`. */
  readonly fanoutStart: Int32Array;
  readonly fanoutPins: Int32Array;
  /** Ports and flip-flops, in the order of their declaration. No net is an output twice. */
  readonly inputs: Int32Array;
  readonly outputs: Int32Array;
  readonly flipFlops: Int32Array;
  /** @internal Each net's position in `outputs`, or −1. */
  readonly outputIndex: Int32Array;
  /** The most gates on a path from a source to each net. */
  readonly levels: Int32Array;
  /** @internal The inputs that must keep a value for the netlist to model its design. */
  readonly held: ReadonlyMap<number, 0 | 1>;
  /** @internal The nets that also enter logic which the netlist leaves out, such as a latch or a black box. */
  readonly hidden: readonly number[];
  #ids: Map<string, number> | undefined;

  /** @internal */
  constructor(structure: Structure) {
    const { types, faninStart, fanin, outputs } = structure;
    this.name = structure.name;
    this.size = types.length;
    this.names = structure.names;
    this.types = types;
    this.faninStart = faninStart;
    this.fanin = fanin;
    this.inputs = structure.inputs;
    this.outputs = outputs;
    this.flipFlops = structure.flipFlops;
    this.held = structure.held ?? new Map();
    this.hidden = structure.hidden ?? [];

    this.outputIndex = new Int32Array(this.size).fill(-1);
    outputs.forEach((net, index) => (this.outputIndex[net] = index));
    this.pinGate = new Int32Array(fanin.length);
    this.levels = new Int32Array(this.size);
    this.fanoutStart = new Int32Array(this.size + 1);
    for (let gate = 0; gate < this.size; gate++) {
      for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
        this.pinGate[pin] = gate;
        this.fanoutStart[fanin[pin]]++;
        if (!isSource(types[gate])) this.levels[gate] = Math.max(this.levels[gate], this.levels[fanin[pin]] + 1);
      }
    }
    for (let net = 0; net < this.size; net++) this.fanoutStart[net + 1] += this.fanoutStart[net];
    this.fanoutPins = new Int32Array(fanin.length);
    for (let pin = fanin.length - 1; pin >= 0; pin--) this.fanoutPins[--this.fanoutStart[fanin[pin]]] = pin;
  }

  /** The number of logic gates, buffers and inverters included. */
  get gateCount(): number {
    return this.types.reduce((count, type) => count + (isSource(type) ? 0 : 1), 0);
  }

  /** The net of that name, if there is one. */
  find(name: string): number | undefined {
    if (!this.#ids) {
      this.#ids = new Map();
      for (let net = 0; net < this.size; net++) this.#ids.set(this.names[net], net);
    }
    return this.#ids.get(name);
  }

  /** The nets that a gate reads, in the order of its pins. It is a view of `fanin`. */
  faninOf(gate: number): Int32Array {
    return this.fanin.subarray(this.faninStart[gate], this.faninStart[gate + 1]);
  }

  /** How many pins and output ports read a net. */
  readerCount(net: number): number {
    return this.fanoutStart[net + 1] - this.fanoutStart[net] + (this.outputIndex[net] < 0 ? 0 : 1);
  }

  /** Whether any net is an unknown source. */
  get hasUnknowns(): boolean {
    return this.types.includes(GateType.Unknown);
  }
}

/** The most gates on any path from a source. */
export function depthOf({ levels }: Netlist): number {
  return levels.reduce((deepest, level) => Math.max(deepest, level), 0);
}

/** A generator's options, with what the netlist knows of its design where they are silent. */
export function withDesignLimits<
  Options extends { readonly constraints?: ReadonlyMap<number, 0 | 1>; readonly hidden?: readonly number[] },
>({ held, hidden }: Netlist, options: Options): Options {
  return {
    ...options,
    constraints: options.constraints ?? (held.size > 0 ? held : undefined),
    hidden: options.hidden ?? hidden,
  };
}

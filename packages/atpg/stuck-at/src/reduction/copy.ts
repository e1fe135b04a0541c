import {
  controllingValue,
  GateType,
  isInverting,
  isParity,
  isSource,
  lineCount,
  outputLine,
  type Netlist,
} from '@core/netlist';
import { NONE, passesOn } from './trees.js';

/** The new gates. A signal is twice a gate, plus one if it is inverted. */
class Gates {
  readonly types: number[] = [];
  readonly faninStart = [0];
  readonly fanin: number[] = [];
  /** Whether a gate gives its signal inverted. Its first reader chooses. */
  readonly polarity: number[] = [];
  readonly #inverters: number[] = [];

  /** Makes a gate of the pins that were pushed since the last. */
  add(type: GateType, polarity: number): number {
    this.faninStart.push(this.fanin.length);
    this.polarity.push(polarity);
    this.#inverters.push(NONE);
    return this.types.push(type) - 1;
  }

  buffer(input: number, polarity: number): number {
    this.fanin.push(input);
    return this.add(GateType.Buffer, polarity);
  }

  needsInverter(signal: number): boolean {
    return this.polarity[signal >> 1] === ((signal & 1) ^ 1) && this.#inverters[signal >> 1] === NONE;
  }

  /** Whether the gate of a signal gives the opposite, which is then settled. */
  inversion(signal: number): number {
    return (this.polarity[signal >> 1] = Math.max(0, this.polarity[signal >> 1])) ^ (signal & 1);
  }

  /** A net with the value of a signal. */
  netOf(signal: number): number {
    const gate = signal >> 1;
    if (this.polarity[gate] === NONE) this.polarity[gate] = signal & 1;
    if (this.polarity[gate] === (signal & 1)) return gate;
    if (this.#inverters[gate] === NONE) this.#inverters[gate] = this.buffer(gate, 1);
    return this.#inverters[gate];
  }

  /** Each inverting type follows its plain one. */
  get finalTypes(): Uint8Array {
    return new Uint8Array(this.types).map((type, gate) => type + Math.max(0, this.polarity[gate]));
  }
}

/** A netlist's gates in their new form. */
export class Copy {
  readonly gates = new Gates();
  readonly outputs = new Set<number>();
  readonly signals: Int32Array;
  /** For each leaf, twice its new pin or output, plus one if that has the opposite value. */
  readonly places: Int32Array;
  readonly #netlist: Netlist;
  readonly #inputs: number[] = [];

  /** Of the one-input gates, only those that are `kept` remain. */
  constructor(netlist: Netlist, kept: Uint8Array) {
    const { size, types, faninStart, fanin } = (this.#netlist = netlist);
    const { gates } = this;
    const signals = (this.signals = new Int32Array(size));
    this.places = new Int32Array(lineCount(netlist));
    for (let net = 0; net < size; net++) {
      if (types[net] === GateType.FlipFlop) gates.fanin.push(NONE);
      if (isSource(types[net])) signals[net] = 2 * gates.add(types[net], 0);
      else if (!passesOn(netlist, net)) signals[net] = this.#gate(net);
      else signals[net] = signals[fanin[faninStart[net]]] ^ Number(isInverting(types[net]));
      if (kept[net] === 1) signals[net] = 2 * gates.buffer(signals[net] >> 1, NONE) + gates.inversion(signals[net]);
    }
    this.#connectSinks();
  }

  /** An AND of inverted inputs is a NOR, and so on. It takes the form that needs the fewer new inverters. */
  #gate(net: number): number {
    const { size, types, faninStart, fanin } = this.#netlist;
    const { gates, signals, places } = this;
    const [type, first, end] = [types[net], faninStart[net], faninStart[net + 1]];
    let surplus = 0;
    for (let pin = first; pin < end && !isParity(type); pin++)
      surplus +=
        Number(gates.needsInverter(signals[fanin[pin]])) - Number(gates.needsInverter(signals[fanin[pin]] ^ 1));
    const dual = Number(surplus > 0);
    let inversion = Number(isInverting(type)) ^ dual;
    for (let pin = first; pin < end; pin++) {
      places[size + pin] = isParity(type) ? gates.inversion(signals[fanin[pin]]) : dual;
      this.#inputs[pin - first] = gates.netOf(signals[fanin[pin]] ^ places[size + pin]);
      if (isParity(type)) inversion ^= places[size + pin];
    }
    for (let pin = first; pin < end; pin++) places[size + pin] += 2 * gates.fanin.push(this.#inputs[pin - first]) - 2;
    const plain = isParity(type) ? GateType.Xor : controllingValue(type) === dual ? GateType.And : GateType.Or;
    return 2 * gates.add(plain, NONE) + inversion;
  }

  #connectSinks(): void {
    const { size, faninStart, fanin, flipFlops, outputs } = this.#netlist;
    const { gates, signals, places } = this;
    for (const net of flipFlops) {
      const [signal, pin] = [signals[fanin[faninStart[net]]], gates.faninStart[net]];
      gates.fanin[pin] = signal >> 1;
      places[size + faninStart[net]] = 2 * pin + gates.inversion(signal);
    }
    for (const gate of outputs.map((net) => signals[net] >> 1))
      this.outputs.add(this.outputs.has(gate) ? gates.buffer(gate, 0) : gate);
    outputs.forEach((net, index) => {
      places[outputLine(this.#netlist, index)] = 2 * (gates.fanin.length + index) + gates.inversion(signals[net]);
    });
  }

  /** A net's value, as 2 × net + value, on the gate that stands for the net. */
  goalOf(goal: number): number {
    const signal = this.signals[goal >> 1];
    return (signal & ~1) + ((goal & 1) ^ this.gates.inversion(signal));
  }
}

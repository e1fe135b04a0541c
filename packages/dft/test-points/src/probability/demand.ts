// What the faults that random cycles miss would gain from each point.
//
// A fault's chance in a cycle is the product of many: those of the values that excite it, and those of the side inputs on
// its easiest path to an output. So its cost in bits, −log2 of that chance, is a sum. Each fault sends its wish for fewer
// bits back through the values that it needs, and on along its path, split in proportion to the bits. What passes a net is
// what a point there would save.
import { controllingValue, isInverting, isParity, isSource, type GateType, type Netlist } from '@core/netlist';
import type { Signals } from './signals.js';

/** A fault of so many bits is about as likely to be detected by a sequence as not. */
const AFFORDABLE = 9;
/** One point is credited with at most so many bits, since few faults lack more. */
const MOST_SAVED = 8;
const [UNSEEN, LEAST_BITS] = [80, 0.02];
/** The cycles through which paths and wishes are followed. */
const [PATH_CYCLES, WISH_CYCLES] = [10, 4];
const NONE = -1;

export interface Gains {
  /** At 2 × net + value, for a point that forces it. */
  readonly control: Float64Array;
  readonly observation: Float64Array;
}

class Demand {
  readonly #netlist: Netlist;
  readonly #chances: Float64Array;
  /** The bits of each value, those to pass each pin's gate, and those to show each net. */
  readonly toSet: Float64Array;
  readonly #toPass: Float64Array;
  readonly toShow: Float64Array;
  readonly #easiestPin: Int32Array;
  /** The wishes that are on their way, and all that have passed. */
  readonly #setting: Float64Array;
  readonly #showing: Float64Array;
  readonly set: Float64Array;
  readonly shown: Float64Array;

  constructor(netlist: Netlist, { chances }: Signals) {
    const { size, fanin, pinGate, types, faninStart } = netlist;
    this.#netlist = netlist;
    this.#chances = chances;
    this.toSet = chances.map((chance) => Math.max(LEAST_BITS, -Math.log2(chance)));
    this.#toPass = new Float64Array(fanin.length);
    for (let gate = 0; gate < size; gate++) {
      if (isSource(types[gate]) || isParity(types[gate])) continue;
      let sum = 0;
      for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) sum += this.toSet[this.#passing(pin)];
      for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
        this.#toPass[pin] = sum - this.toSet[this.#passing(pin)];
    }
    this.toShow = new Float64Array(size).fill(UNSEEN);
    this.#easiestPin = new Int32Array(size).fill(NONE);
    for (const net of netlist.outputs) this.toShow[net] = LEAST_BITS;
    for (let cycle = 0; cycle < PATH_CYCLES; cycle++) {
      for (let pin = fanin.length - 1; pin >= 0; pin--) {
        const bits = this.toShow[pinGate[pin]] + this.#toPass[pin] + LEAST_BITS;
        if (bits >= this.toShow[fanin[pin]]) continue;
        this.toShow[fanin[pin]] = bits;
        this.#easiestPin[fanin[pin]] = pin;
      }
    }
    [this.#setting, this.set] = [new Float64Array(2 * size), new Float64Array(2 * size)];
    [this.#showing, this.shown] = [new Float64Array(size), new Float64Array(size)];
  }

  #passing(pin: number): number {
    const { fanin, types, pinGate } = this.#netlist;
    return 2 * fanin[pin] + 1 - controllingValue(types[pinGate[pin]]);
  }

  /** Adds the wish of a fault on a pin, or on a net's stem, that needs the net at a value. */
  addFault(goal: number, pin: number): void {
    const toShow = pin === NONE ? this.toShow[goal >> 1] : this.#toPass[pin] + this.toShow[this.#netlist.pinGate[pin]];
    const lacking = this.toSet[goal] + toShow - AFFORDABLE;
    if (lacking < -3) return;
    const perBit = Math.exp(-(2 ** -lacking)) / Math.max(3, lacking);
    this.#setting[goal] += perBit * this.toSet[goal];
    if (pin === NONE) this.#showing[goal >> 1] += perBit * toShow;
    else this.#passOn(pin, perBit);
  }

  #passOn(pin: number, perBit: number): void {
    const { pinGate, faninStart, types } = this.#netlist;
    const gate = pinGate[pin];
    this.#showing[gate] += perBit * this.toShow[gate];
    if (isParity(types[gate])) return;
    for (let side = faninStart[gate]; side < faninStart[gate + 1]; side++)
      if (side !== pin) this.#setting[this.#passing(side)] += perBit * this.toSet[this.#passing(side)];
  }

  #passBack(gate: number, value: number, wish: number): void {
    const { types, faninStart, fanin } = this.#netlist;
    const [type, first, end] = [types[gate] as GateType, faninStart[gate], faninStart[gate + 1]];
    if (isParity(type)) return;
    const inner = value ^ Number(isInverting(type));
    // Any one input gives the controlled value, and the likeliest mostly does.
    const shares = inner === controllingValue(type) ? this.#chances : this.toSet;
    let sum = 0;
    for (let pin = first; pin < end; pin++) sum += shares[2 * fanin[pin] + inner];
    for (let pin = first; pin < end; pin++)
      this.#setting[2 * fanin[pin] + inner] += (wish * shares[2 * fanin[pin] + inner]) / sum;
  }

  /** Sends the wishes on their way, through one more cycle. */
  spread(): void {
    for (let net = 0; net < this.shown.length; net++) {
      const wish = this.#showing[net];
      this.#showing[net] = 0;
      this.shown[net] += wish;
      if (wish > 0 && this.#easiestPin[net] !== NONE) this.#passOn(this.#easiestPin[net], wish / this.toShow[net]);
    }
    for (let goal = this.set.length - 1; goal >= 0; goal--) {
      const wish = this.#setting[goal];
      this.#setting[goal] = 0;
      this.set[goal] += wish;
      if (wish > 1e-3) this.#passBack(goal >> 1, goal & 1, wish);
    }
  }
}

export function estimateGains(netlist: Netlist, signals: Signals): Gains {
  const demand = new Demand(netlist, signals);
  const { toSet, toShow, set, shown } = demand;
  for (let goal = 0; goal < 2 * netlist.size; goal++) demand.addFault(goal, NONE);
  netlist.fanin.forEach((net, pin) => {
    if (netlist.readerCount(net) > 1) for (const value of [0, 1]) demand.addFault(2 * net + value, pin);
  });
  for (let cycle = 0; cycle < WISH_CYCLES; cycle++) demand.spread();
  return {
    // A point fires in half of the cycles, which costs the other value and the paths through the net one bit.
    control: set.map(
      (wish, goal) =>
        (wish / toSet[goal]) * Math.min(MOST_SAVED, toSet[goal] + Math.log2((1 + signals.chances[goal]) / 2)) -
        set[goal ^ 1] / toSet[goal ^ 1] -
        shown[goal >> 1] / toShow[goal >> 1],
    ),
    observation: shown.map((wish, net) => (wish / toShow[net]) * Math.min(MOST_SAVED, toShow[net])),
  };
}

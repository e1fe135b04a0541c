import { computeScoap } from '@analysis/testability';
import { controllingValue, isInverting, isParity, isSource, outputLine, pinLine, type Netlist } from '@core/netlist';
import { Formula } from '@core/sat';
import { encodeGate, type Rails } from '@core/sat/internal';
import { FAILS, HOLDS, OPEN, PARITY, SOURCE, X } from './codes.js';
import { Implications } from './implications.js';

/** A netlist with the tables that the steps of the search share, and its current fault-free values. */
export class SearchCircuit {
  readonly netlist: Netlist;
  readonly kinds: Uint8Array;
  readonly inversions: Uint8Array;
  /** At 2 × net + value: the literal that holds when the net has that value. */
  readonly literals: Int32Array;
  readonly controllability: Float64Array;
  readonly observability: Float64Array;
  /** The inputs, then the flip-flops: the nets that a vector sets. */
  readonly controls: Int32Array;
  /** Each net's position in `controls`, or −1. */
  readonly controlIndex: Int32Array;
  /** For each net, how many output ports and flip-flops read it. */
  readonly observers: Int32Array;
  readonly implications: Implications;
  /** Changes with each cube, and with it `jitter`. */
  salt = 0;

  constructor(netlist: Netlist) {
    const { size, types, faninStart, fanin } = netlist;
    const scoap = computeScoap(netlist);
    this.netlist = netlist;
    this.controllability = scoap.controllability;
    this.observability = scoap.observability;
    this.kinds = types.map((type) => (isSource(type) ? SOURCE : isParity(type) ? PARITY : controllingValue(type)));
    this.inversions = types.map((type) => (isInverting(type) ? 1 : 0));
    this.controls = Int32Array.from([...netlist.inputs, ...netlist.flipFlops]);
    this.controlIndex = new Int32Array(size).fill(-1);
    this.controls.forEach((net, index) => (this.controlIndex[net] = index));
    this.observers = new Int32Array(size);
    for (const net of netlist.outputs) this.observers[net]++;
    for (const flipFlop of netlist.flipFlops) this.observers[fanin[faninStart[flipFlop]]]++;

    const formula = new Formula();
    const literals = (this.literals = new Int32Array(2 * size));
    for (let net = 0; net < size; net++) {
      const inputs: Rails[] = [];
      for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++)
        inputs.push([literals[2 * fanin[pin]], literals[2 * fanin[pin] + 1]]);
      const rails = encodeGate(formula, types[net], inputs);
      literals[2 * net] = rails[0];
      literals[2 * net + 1] = rails[1];
    }
    this.implications = new Implications(formula);
  }

  /** A fraction that is fixed for a net within a cube. Equally easy choices then vary from test to test. */
  jitter(net: number): number {
    const mixed = Math.imul(net ^ this.salt, 0x9e3779b1);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 22) / 1024;
  }

  /** 0, 1 or `X`. */
  good(net: number): number {
    const { state } = this.implications;
    return state[this.literals[2 * net]] === HOLDS ? 0 : state[this.literals[2 * net + 1]] === HOLDS ? 1 : X;
  }

  /** As 2 × net + value: the value that a net has, or else the easier one that it can still take. */
  easierValue(net: number): number {
    const { state } = this.implications;
    const zero = state[this.literals[2 * net]];
    const one = state[this.literals[2 * net + 1]];
    if (zero === FAILS || one === FAILS) return 2 * net + (zero === FAILS ? 1 : 0);
    return 2 * net + (this.controllability[2 * net + 1] < this.controllability[2 * net] ? 1 : 0);
  }

  /** The same, but where both values are equally easy, the choice varies from net to net and from cube to cube. */
  variedValue(net: number): number {
    const isTie = this.controllability[2 * net] === this.controllability[2 * net + 1];
    const goal = 2 * net + Number(this.jitter(net) < 0.5);
    return isTie && this.isOpen(goal) ? goal : this.easierValue(net);
  }

  /** Whether a value, as 2 × net + value, is neither given nor ruled out. */
  isOpen(goal: number): boolean {
    return this.implications.state[this.literals[goal]] === OPEN;
  }

  /** Whether a line ends at an output port or a flip-flop. */
  isObservedBranch(line: number): boolean {
    const { netlist } = this;
    if (line < pinLine(netlist, 0)) return false;
    return line >= outputLine(netlist, 0) || this.kinds[netlist.pinGate[line - netlist.size]] === SOURCE;
  }
}

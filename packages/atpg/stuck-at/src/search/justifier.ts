import { lineNet } from '@core/netlist';
import type { Literal } from '@core/sat';
import { backtrace, easiestControl } from './backtrace.js';
import type { SearchCircuit } from './circuit.js';
import { CUBE_LEVEL, FAULTY, GOOD, OPEN, PARITY, SOURCE, X } from './codes.js';
import type { FaultyCircuit } from './faulty-circuit.js';

export enum Justification {
  /** Every value follows from the cube and `inputs`. */
  Complete,
  /** Decisions were made, so the faulty values must be traced again. */
  Extended,
  Conflict,
}

/**
 * Traces values back to the inputs that cause them, in the fault-free and the faulty circuit, and decides what is still
 * open on the way. A complete trace is a proof, so a cube is right whatever guesses led to it, and it has no bit that
 * the proof does not use.
 */
export class Justifier {
  /** The input values that the last trace needs beyond the cube, as 2 × net + value. */
  inputs: number[] = [];
  /**
   * Set for a loose cube: 1 for each net behind the fault. Nothing in such a cube counts as justified, and
   * `conditions` gets fault-free values that are enough to meet the target, however they come about.
   */
  cone: Uint8Array | undefined;
  conditions: number[] = [];
  /** The values have not changed since the last trace, so this one builds on its fault-free part. */
  shared = false;
  /** Nets traced so far. */
  work = 0;
  readonly #circuit: SearchCircuit;
  readonly #faulty: FaultyCircuit;
  /** For each net, the circuits in which this trace needs its value. */
  readonly #needed: Uint8Array;
  /** Entries are 4 × net + circuit. */
  readonly #stack: Int32Array;
  /** The nets that are needed in the fault-free circuit, and those needed in the faulty one. */
  readonly #justified: Int32Array;
  readonly #marked: Int32Array;
  #justifiedCount = 0;
  #depth = 0;
  #markedCount = 0;
  #extended = false;

  constructor(circuit: SearchCircuit, faulty: FaultyCircuit) {
    const { size } = circuit.netlist;
    this.#circuit = circuit;
    this.#faulty = faulty;
    this.#needed = new Uint8Array(size);
    this.#stack = new Int32Array(2 * size);
    this.#justified = new Int32Array(size);
    this.#marked = new Int32Array(size);
  }

  begin(): void {
    while (this.#markedCount > 0) this.#needed[this.#marked[--this.#markedCount]] &= GOOD;
    if (!this.shared) while (this.#justifiedCount > 0) this.#needed[this.#justified[--this.#justifiedCount]] = 0;
    this.#depth = 0;
    this.#extended = false;
    this.inputs = [];
    this.conditions = [];
  }

  needGood(net: number): void {
    this.#need(net, GOOD);
  }

  needCondition(net: number): void {
    this.conditions.push(2 * net + this.#circuit.good(net));
    this.#need(net, GOOD);
  }

  /** Needs a line to differ between the circuits, as it does now. */
  needDifference(observed: number): void {
    const { netlist, kinds, literals } = this.#circuit;
    const { size, faninStart, fanin } = netlist;
    const { stuck } = this.#faulty;
    let line = observed;
    let net = lineNet(netlist, line);
    // Where a single path arrives, its side inputs are enough, and those of a parity gate may take either value.
    while (stuck[line] === X && stuck[net] === X) {
      const via = this.#onlyAffectedPin(net);
      if (via < 0) break;
      for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) {
        const alwaysKnown = (literals[2 * fanin[pin]] ^ literals[2 * fanin[pin] + 1]) === 1;
        if (pin !== via && (kinds[net] !== PARITY || !alwaysKnown)) this.needCondition(fanin[pin]);
      }
      [line, net] = [size + via, fanin[via]];
    }
    if (stuck[line] === X) this.#need(net, FAULTY);
    this.needCondition(net);
  }

  #onlyAffectedPin(gate: number): number {
    const { size, faninStart, fanin } = this.#circuit.netlist;
    let only = -1;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1] && this.cone; pin++) {
      if (this.cone[fanin[pin]] === 0 && this.#faulty.stuck[size + pin] === X) continue;
      if (only >= 0) return -1;
      only = pin;
    }
    return only;
  }

  run(): Justification {
    const { netlist, kinds, inversions, controlIndex } = this.#circuit;
    const { size, faninStart, fanin } = netlist;
    while (this.#depth > 0) {
      const entry = this.#stack[--this.#depth];
      const gate = entry >> 2;
      const machine = entry & 3;
      const kind = kinds[gate];
      const value = this.#value(gate, gate, machine);
      if (kind === SOURCE) {
        if (controlIndex[gate] >= 0) this.inputs.push(2 * gate + value);
      } else if (kind === (value ^ inversions[gate])) {
        let pin = this.#controllingPin(gate, machine);
        while (pin < 0) {
          const goal = easiestControl(this.#circuit, gate);
          // Faulty values that were traced before a decision can disagree with those implied after it.
          if (goal < 0) return Justification.Extended;
          if (!this.#pursue(goal)) return Justification.Conflict;
          pin = this.#controllingPin(gate, machine);
        }
        this.#needPin(pin, machine);
      } else {
        for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
          while (this.#value(size + pin, fanin[pin], machine) === X) {
            const goal = this.#circuit.easierValue(fanin[pin]);
            if (kind !== PARITY || !this.#circuit.isOpen(goal)) return Justification.Extended;
            if (!this.#pursue(goal)) return Justification.Conflict;
          }
          this.#needPin(pin, machine);
        }
      }
    }
    return this.#extended ? Justification.Extended : Justification.Complete;
  }

  #value(line: number, net: number, machine: number): number {
    return machine === GOOD ? this.#circuit.good(net) : this.#faulty.lineValue(line, net);
  }

  /** Whether the cube alone gives a net its fault-free value. */
  #isSettled(net: number, value: number): boolean {
    const { literals, implications } = this.#circuit;
    const literal: Literal = literals[2 * net + value];
    return implications.levelOf[literal >> 1] <= (this.cone ? 0 : CUBE_LEVEL) && implications.state[literal] !== OPEN;
  }

  #needPin(pin: number, machine: number): void {
    const { size, fanin } = this.#circuit.netlist;
    if (machine === GOOD || this.#faulty.stuck[size + pin] === X) this.#need(fanin[pin], machine);
  }

  #need(net: number, machine: number): void {
    const faulty = this.#faulty;
    if (machine === FAULTY) {
      if (faulty.stuck[net] !== X) return;
      const { netlist, kinds } = this.#circuit;
      if (this.cone?.[net] === 0) {
        this.needCondition(net);
        return;
      }
      if (net < faulty.firstNet || netlist.levels[net] < faulty.firstLevel || kinds[net] === SOURCE) machine = GOOD;
    }
    if (this.#needed[net] & machine) return;
    if (machine === GOOD && this.#isSettled(net, this.#circuit.good(net))) return;
    if (machine === GOOD) this.#justified[this.#justifiedCount++] = net;
    else this.#marked[this.#markedCount++] = net;
    this.work++;
    this.#needed[net] |= machine;
    this.#stack[this.#depth++] = 4 * net + machine;
  }

  /** The pin with the controlling value that is likely to cost the fewest new bits, or −1. */
  #controllingPin(gate: number, machine: number): number {
    const { netlist, kinds, controllability } = this.#circuit;
    const { size, faninStart, fanin } = netlist;
    const controlling = kinds[gate];
    let best = -1;
    let least = Infinity;
    for (let pin = faninStart[gate], end = faninStart[gate + 1]; pin < end; pin++) {
      const net = fanin[pin];
      if (this.#value(size + pin, net, machine) !== controlling) continue;
      const free = this.#needed[net] !== 0 || this.#isSettled(net, controlling);
      const effort = free ? 0 : controllability[2 * net + controlling];
      if (best < 0 || effort < least) {
        best = pin;
        least = effort;
      }
    }
    return best;
  }

  #pursue(goal: number): boolean {
    this.#extended = true;
    return this.#circuit.implications.decide(this.#circuit.literals[backtrace(this.#circuit, goal)]);
  }
}

import type { SearchCircuit } from './circuit.js';
import { CUBE_LEVEL, FAILS, HOLDS, PARITY, SOURCE } from './codes.js';

/** Faults that always leave by the easiest path crowd each other out of it, so the estimates vary by this factor. */
const JITTER = 2;

/**
 * Finds an easy path from a net to an output, best first by SCOAP, whose side inputs can all still pass a change. It
 * ignores reconvergence, so what it finds is a proposal and what it misses may still be there.
 */
export class PathPlanner {
  /** Gates looked at so far. */
  work = 0;
  readonly #circuit: SearchCircuit;
  readonly #via: Int32Array;
  readonly #effort: Float64Array;
  readonly #reached: Int32Array;
  #reachedCount = 0;
  /** 1 for a net that this call has reached, 2 for one that the cube alone cuts off from the outputs. */
  readonly #marks: Uint8Array;
  readonly #heap: Int32Array;
  readonly #keys: Float64Array;
  #heapSize = 0;

  constructor(circuit: SearchCircuit) {
    const { size } = circuit.netlist;
    this.#circuit = circuit;
    [this.#via, this.#reached, this.#heap] = [new Int32Array(size), new Int32Array(size), new Int32Array(size)];
    [this.#effort, this.#keys] = [new Float64Array(size), new Float64Array(size)];
    this.#marks = new Uint8Array(size);
  }

  /** For a new cube. */
  clear(): void {
    this.#marks.fill(0);
  }

  isCutOff(net: number): boolean {
    return this.#marks[net] === 2;
  }

  /** The observed net at the end of a path, or −1. `pinInto` then leads back to the start. */
  plan(start: number): number {
    const { netlist, kinds, observers, observability, implications } = this.#circuit;
    const { fanoutStart, fanoutPins, pinGate } = netlist;
    const marks = this.#marks;
    let end = -1;
    this.#heapSize = 0;
    if (marks[start] === 0) this.#reach(start, -1, 0, 0);
    while (this.#heapSize > 0) {
      const net = this.#takeBest();
      if (observers[net] > 0) {
        end = net;
        break;
      }
      for (let i = fanoutStart[net]; i < fanoutStart[net + 1]; i++) {
        const pin = fanoutPins[i];
        const gate = pinGate[pin];
        this.work++;
        if (marks[gate] !== 0 || kinds[gate] === SOURCE) continue;
        const effort = this.#effort[net] + this.#effortToPass(gate, pin);
        if (effort < Infinity)
          this.#reach(gate, pin, effort, effort + observability[gate] * (1 + JITTER * this.#circuit.jitter(gate)));
      }
    }
    // A cube only grows, so what it blocks now stays blocked.
    const mark = end < 0 && implications.level <= CUBE_LEVEL ? 2 : 0;
    while (this.#reachedCount > 0) marks[this.#reached[--this.#reachedCount]] = mark;
    return end;
  }

  /** The pin through which the planned path enters a gate, or −1 at its start. */
  pinInto(gate: number): number {
    return this.#via[gate];
  }

  #effortToPass(gate: number, through: number): number {
    const { netlist, kinds, literals, controllability, implications } = this.#circuit;
    const { faninStart, fanin } = netlist;
    const { state } = implications;
    const kind = kinds[gate];
    let effort = 1;
    for (let pin = faninStart[gate], end = faninStart[gate + 1]; pin < end; pin++) {
      if (pin === through) continue;
      const goal = kind === PARITY ? this.#circuit.easierValue(fanin[pin]) : 2 * fanin[pin] + 1 - kind;
      if (state[literals[goal]] === FAILS) return Infinity;
      if (state[literals[goal]] !== HOLDS) effort += controllability[goal];
    }
    return effort;
  }

  #reach(net: number, pin: number, effort: number, key: number): void {
    const heap = this.#heap;
    const keys = this.#keys;
    this.#marks[net] = 1;
    this.#reached[this.#reachedCount++] = net;
    this.#via[net] = pin;
    this.#effort[net] = effort;
    let slot = this.#heapSize++;
    for (let parent = (slot - 1) >> 1; slot > 0 && keys[parent] >= key; slot = parent, parent = (slot - 1) >> 1) {
      heap[slot] = heap[parent];
      keys[slot] = keys[parent];
    }
    heap[slot] = net;
    keys[slot] = key;
  }

  #takeBest(): number {
    const heap = this.#heap;
    const keys = this.#keys;
    const best = heap[0];
    const last = --this.#heapSize;
    let slot = 0;
    for (let child = 1; child < last; slot = child, child = 2 * slot + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      heap[slot] = heap[child];
      keys[slot] = keys[child];
    }
    heap[slot] = heap[last];
    keys[slot] = keys[last];
    return best;
  }
}

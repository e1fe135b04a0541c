import { faultLine, stuckValue } from '@core/faults';
import { lineCount, lineNet } from '@core/netlist';
import type { SearchCircuit } from './circuit.js';
import { BLURRED, FAILS, LIVE, LONG_WALK, NONE, PARITY, SAME, SOURCE, X } from './codes.js';
import { GateQueue } from './gate-queue.js';

/**
 * The values of the faulty circuit, derived from the fault-free ones. Only what lies behind the fault sites is stored:
 * any other net is `SAME`.
 */
export class FaultyCircuit {
  /** For each line, its stuck value or `X`. */
  readonly stuck: Uint8Array;
  sites: Int32Array = new Int32Array(0);
  /** No net below this id, or this level, is behind a site. */
  firstNet = 0;
  firstLevel = 0;
  /** The gates that the last trace evaluated, in order. */
  readonly visited: Int32Array;
  visitedCount = 0;
  /** Gates evaluated so far. */
  work = 0;
  readonly #circuit: SearchCircuit;
  readonly #queue: GateQueue;
  readonly #values: Uint8Array;
  readonly #status: Uint8Array;
  readonly #cone: Uint8Array;
  #coneNets: number[] = [];

  constructor(circuit: SearchCircuit) {
    const { size } = circuit.netlist;
    this.#circuit = circuit;
    this.#queue = new GateQueue(size);
    this.#values = new Uint8Array(size);
    this.#status = new Uint8Array(size);
    this.#cone = new Uint8Array(size);
    this.stuck = new Uint8Array(lineCount(circuit.netlist)).fill(X);
    this.visited = new Int32Array(size);
  }

  inject(sites: Int32Array): void {
    const { size, levels } = this.#circuit.netlist;
    for (const site of this.sites) this.stuck[faultLine(site)] = X;
    this.sites = sites;
    this.firstNet = this.firstLevel = size;
    for (const site of sites) {
      this.stuck[faultLine(site)] = stuckValue(site);
      const gate = this.#gateOf(faultLine(site));
      if (gate === NONE) continue;
      this.firstNet = Math.min(this.firstNet, gate);
      this.firstLevel = Math.min(this.firstLevel, levels[gate]);
    }
  }

  /** 1 for every net that lies behind a site, whatever the values. Valid until the next call. */
  cone(): Uint8Array {
    const { fanoutStart, fanoutPins, pinGate } = this.#circuit.netlist;
    const cone = this.#cone;
    for (const net of this.#coneNets) cone[net] = 0;
    const nets = (this.#coneNets = Array.from(this.sites, (site) => this.#gateOf(faultLine(site))).filter(
      (gate) => gate !== NONE,
    ));
    for (const net of nets) cone[net] = 1;
    for (const net of nets) {
      for (let i = fanoutStart[net]; i < fanoutStart[net + 1]; i++) {
        const reader = pinGate[fanoutPins[i]];
        if (cone[reader] === 1 || this.#circuit.kinds[reader] === SOURCE) continue;
        cone[reader] = 1;
        nets.push(reader);
      }
    }
    this.work += nets.length;
    return cone;
  }

  value(net: number): number {
    return this.#status[net] === SAME ? this.#circuit.good(net) : this.#values[net];
  }

  status(net: number): number {
    return this.#status[net];
  }

  /** The value and status of a branch, or of a stem. */
  lineValue(line: number, net: number): number {
    return this.stuck[line] === X ? this.value(net) : this.stuck[line];
  }

  lineStatus(line: number, net: number): number {
    return this.stuck[line] === X ? this.#status[net] : this.#statusOf(net, this.stuck[line]);
  }

  /** Whether the tester sees a net's own value: through a branch that is not itself stuck. */
  isObserved(net: number): boolean {
    let observers = this.#circuit.observers[net];
    for (let i = 0; i < this.sites.length && observers > 0; i++) {
      const line = faultLine(this.sites[i]);
      if (this.#circuit.isObservedBranch(line) && lineNet(this.#circuit.netlist, line) === net) observers--;
    }
    return observers > 0;
  }

  /**
   * Simulates the faulty circuit up to the first observed line that has opposite values, and returns it, or `NONE`.
   * A full trace follows every line that may differ. Otherwise it follows those that do, and takes the rest for `SAME`.
   */
  trace(full: boolean): number {
    const circuit = this.#circuit;
    const { fanoutStart, fanoutPins, pinGate } = circuit.netlist;
    const queue = this.#queue;
    while (this.visitedCount > 0) this.#status[this.visited[--this.visitedCount]] = SAME;
    queue.clear();
    for (const site of this.sites) {
      const gate = this.#gateOf(faultLine(site));
      if (gate !== NONE) queue.add(gate);
      else if (circuit.good(lineNet(circuit.netlist, faultLine(site))) === 1 - stuckValue(site)) return faultLine(site);
    }
    for (let gate = queue.take(); gate >= 0; gate = queue.take()) {
      this.visited[this.visitedCount++] = gate;
      this.work++;
      this.#evaluate(gate);
      if (this.#status[gate] === SAME) continue;
      const good = circuit.good(gate);
      if ((this.#values[gate] ^ good) === 1 && this.isObserved(gate)) return gate;
      if (!full && this.#values[gate] === good) continue;
      for (let i = fanoutStart[gate]; i < fanoutStart[gate + 1]; i++) {
        const reader = pinGate[fanoutPins[i]];
        if (circuit.kinds[reader] !== SOURCE) queue.add(reader);
      }
    }
    return NONE;
  }

  /** The gate that a stuck line changes first, or `NONE` for a branch that the tester sees directly. */
  #gateOf(line: number): number {
    const { size, pinGate } = this.#circuit.netlist;
    return line < size ? line : this.#circuit.isObservedBranch(line) ? NONE : pinGate[line - size];
  }

  /** The most that a net can differ if it has `value` in the faulty circuit. */
  #statusOf(net: number, value: number): number {
    const { literals, implications } = this.#circuit;
    const { state } = implications;
    if (value === X)
      return state[literals[2 * net]] === FAILS && state[literals[2 * net + 1]] === FAILS ? BLURRED : LIVE;
    if (this.#circuit.good(net) === value) return SAME;
    return state[literals[2 * net + 1 - value]] === FAILS ? BLURRED : LIVE;
  }

  #evaluate(gate: number): void {
    const { netlist, kinds, inversions } = this.#circuit;
    const { size, faninStart, fanin } = netlist;
    const kind = kinds[gate];
    let value = this.stuck[gate];
    let status = LIVE;
    const width = faninStart[gate + 1] - faninStart[gate];
    if (width > LONG_WALK) this.work += width;
    if (value === X) {
      let unknown = false;
      let result = 0;
      let ceiling = LIVE;
      status = SAME;
      for (let pin = faninStart[gate], end = faninStart[gate + 1]; pin < end; pin++) {
        const net = fanin[pin];
        const pinStatus = this.lineStatus(size + pin, net);
        const pinValue = this.lineValue(size + pin, net);
        if (pinStatus > status) status = pinStatus;
        if (pinValue === X) {
          unknown = true;
          if (pinStatus === SAME && this.cannotPass(net, kind)) ceiling = BLURRED;
        } else if (kind === PARITY) result ^= pinValue;
        else if (pinValue === kind) {
          if (pinStatus === SAME) return;
          result = 1;
        }
      }
      if (kind === PARITY) value = unknown ? X : result ^ inversions[gate];
      else value = unknown && result === 0 ? X : kind ^ result ^ 1 ^ inversions[gate];
      status = Math.min(status, ceiling);
    }
    this.#values[gate] = value;
    this.#status[gate] = Math.min(status, this.#statusOf(gate, value));
  }

  /** Whether a side input can never take a value that lets a change through a gate of this kind. */
  cannotPass(net: number, kind: number): boolean {
    const { literals, implications } = this.#circuit;
    const { state } = implications;
    if (kind !== PARITY) return state[literals[2 * net + 1 - kind]] === FAILS;
    return state[literals[2 * net]] === FAILS && state[literals[2 * net + 1]] === FAILS;
  }

  /** What the last trace computed for a visited gate, even if that made it `SAME`. */
  computedValue(gate: number): number {
    return this.#values[gate];
  }
}

import { faultLine, stuckValue } from '@core/faults';
import { lineNet } from '@core/netlist';
import type { Literal } from '@core/sat';
import type { SearchCircuit } from './circuit.js';
import { FAILS, LIVE, PARITY, SAME, X } from './codes.js';
import type { FaultyCircuit } from './faulty-circuit.js';

/**
 * After a full trace has found no live path to an output, names fault-free values that are enough to cause that. The
 * search learns to avoid them together, so it never needs variables for the faulty circuit.
 */
export class BlockageExplainer {
  readonly #circuit: SearchCircuit;
  readonly #faulty: FaultyCircuit;
  /** Gates whose faulty value is part of the explanation. */
  readonly #valueNeeded: Uint8Array;
  #blockers: Literal[] = [];

  constructor(circuit: SearchCircuit, faulty: FaultyCircuit) {
    this.#circuit = circuit;
    this.#faulty = faulty;
    this.#valueNeeded = new Uint8Array(circuit.netlist.size);
  }

  explain(): readonly Literal[] {
    const { netlist } = this.#circuit;
    const faulty = this.#faulty;
    this.#blockers = [];
    for (const site of faulty.sites) this.#explainValues(lineNet(netlist, faultLine(site)), stuckValue(site));
    for (let i = faulty.visitedCount - 1; i >= 0; i--) {
      const gate = faulty.visited[i];
      const needed = this.#valueNeeded[gate] === 1;
      this.#valueNeeded[gate] = 0;
      if (faulty.stuck[gate] !== X) continue;
      if ((faulty.status(gate) !== LIVE && this.#explainStatus(gate)) || needed) this.#explainFaultyValue(gate);
    }
    return this.#blockers;
  }

  /** Adds the fault-free values that keep a net from being the opposite of `value`, and says whether they do. */
  #explainValues(net: number, value: number): boolean {
    const { literals, implications } = this.#circuit;
    const fails = (wanted: number): boolean => implications.state[literals[2 * net + wanted]] === FAILS;
    if (value === X ? !fails(0) || !fails(1) : !fails(1 - value)) return false;
    if (value === X) this.#blockers.push(literals[2 * net] ^ 1, literals[2 * net + 1] ^ 1);
    else if (this.#circuit.good(net) === value) this.#blockers.push(literals[2 * net + value]);
    else this.#blockers.push(literals[2 * net + 1 - value] ^ 1);
    return true;
  }

  /** Says whether the reason rests on the gate's faulty value. */
  #explainStatus(gate: number): boolean {
    const { netlist, kinds, literals, implications } = this.#circuit;
    const { size, faninStart, fanin } = netlist;
    const faulty = this.#faulty;
    const kind = kinds[gate];
    let [blocker, earliest, obstacle, inherited] = [-1, Infinity, -1, SAME];
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      const net = fanin[pin];
      const status = faulty.lineStatus(size + pin, net);
      inherited = Math.max(inherited, status);
      if (status !== SAME || !faulty.cannotPass(net, kind)) continue;
      if (kind === PARITY || this.#circuit.good(net) !== kind) obstacle = net;
      else if (implications.levelOf[literals[2 * net + kind] >> 1] < earliest) {
        blocker = literals[2 * net + kind];
        earliest = implications.levelOf[blocker >> 1];
      }
    }
    if (inherited === faulty.status(gate)) return false;
    if (blocker >= 0) {
      this.#blockers.push(blocker);
      return false;
    }
    if (obstacle >= 0) this.#explainValues(obstacle, kind === PARITY ? X : kind);
    const value = faulty.computedValue(gate);
    return this.#explainValues(gate, value) && value !== X;
  }

  #explainFaultyValue(gate: number): void {
    const { netlist, kinds, inversions, literals } = this.#circuit;
    const { size, faninStart, fanin } = netlist;
    const faulty = this.#faulty;
    const controlled = kinds[gate] === (faulty.computedValue(gate) ^ inversions[gate]);
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      const net = fanin[pin];
      const value = faulty.lineValue(size + pin, net);
      if (controlled && value !== kinds[gate]) continue;
      if (faulty.stuck[size + pin] === X) {
        if (faulty.status(net) === SAME) this.#blockers.push(literals[2 * net + value]);
        else this.#valueNeeded[net] = 1;
      }
      if (controlled) return;
    }
  }
}

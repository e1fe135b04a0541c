import { faultLine, stuckValue } from '@core/faults';
import { lineNet } from '@core/netlist';
import type { SearchCircuit } from './circuit.js';
import { LIVE, NONE, PARITY, SAME, SOURCE, X } from './codes.js';
import type { FaultyCircuit } from './faulty-circuit.js';

/** Chooses objectives from a full trace. It is slower than planning a single path, but knows of reconvergence. */
export class Frontier {
  readonly #circuit: SearchCircuit;
  readonly #faulty: FaultyCircuit;
  /** For each live gate, the effort to bring the fault there, and the pin through which it comes. */
  readonly #effort: Float64Array;
  readonly #via: Int32Array;

  constructor(circuit: SearchCircuit, faulty: FaultyCircuit) {
    this.#circuit = circuit;
    this.#faulty = faulty;
    this.#effort = new Float64Array(circuit.netlist.size);
    this.#via = new Int32Array(circuit.netlist.size);
  }

  /** Open values, as 2 × net + value, along the easiest live path from a site to an output; none if there is no path. */
  objectives(): number[] | undefined {
    const { netlist, kinds } = this.#circuit;
    const { size, faninStart, fanin } = netlist;
    const faulty = this.#faulty;
    for (const site of faulty.sites) {
      const [line, net] = [faultLine(site), lineNet(netlist, faultLine(site))];
      if (this.#circuit.isObservedBranch(line) && faulty.lineStatus(line, net) === LIVE)
        return [2 * net + 1 - stuckValue(site)];
    }
    const goals: number[] = [];
    let gate = this.#easiestOutput();
    if (gate === NONE) return undefined;
    for (; faulty.stuck[gate] === X; gate = fanin[this.#via[gate]]) {
      const via = this.#via[gate];
      for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
        if (pin !== via) this.#addGoal(goals, size + pin, fanin[pin], kinds[gate] === PARITY ? X : 1 - kinds[gate]);
      }
      if (faulty.stuck[size + via] === X) continue;
      this.#addGoal(goals, size + via, fanin[via], 1 - faulty.stuck[size + via]);
      return goals.reverse();
    }
    this.#addGoal(goals, gate, gate, 1 - faulty.stuck[gate]);
    return goals.reverse();
  }

  #easiestOutput(): number {
    const { netlist, kinds, controllability } = this.#circuit;
    const { size, faninStart, fanin } = netlist;
    const faulty = this.#faulty;
    const effort = this.#effort;
    const toSet = (net: number, value: number): number => {
      if (this.#circuit.good(net) !== X) return 0;
      return value === X
        ? Math.min(controllability[2 * net], controllability[2 * net + 1])
        : controllability[2 * net + value];
    };
    let best = NONE;
    for (let i = 0; i < faulty.visitedCount; i++) {
      const gate = faulty.visited[i];
      if (faulty.status(gate) !== LIVE) continue;
      if (faulty.stuck[gate] !== X) effort[gate] = toSet(gate, 1 - faulty.stuck[gate]);
      else {
        let [via, toReach, toPass] = [NONE, 0, 0];
        for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
          const [net, stuck] = [fanin[pin], faulty.stuck[size + pin]];
          if (faulty.lineStatus(size + pin, net) !== LIVE) {
            toPass += toSet(net, kinds[gate] === PARITY ? X : 1 - kinds[gate]);
            continue;
          }
          const here = stuck === X ? effort[net] : toSet(net, 1 - stuck);
          if (via === NONE || here < toReach) [via, toReach] = [pin, here];
        }
        this.#via[gate] = via;
        effort[gate] = toReach + toPass + 1;
      }
      if ((best === NONE || effort[gate] < effort[best]) && faulty.isObserved(gate)) best = gate;
    }
    return best;
  }

  /** Wants a line known in both circuits, with `value` if that is not `X`. */
  #addGoal(goals: number[], line: number, net: number, value: number): void {
    const { netlist, kinds, inversions } = this.#circuit;
    const { faninStart, fanin, size } = netlist;
    const faulty = this.#faulty;
    const isOpen = (goal: number): boolean => this.#circuit.isOpen(goal);
    let wanted = value === X ? 0 : value;
    // Where only the faulty value is open, the cause is an open fault-free value further back.
    while (!isOpen(2 * net) && !isOpen(2 * net + 1)) {
      if (faulty.lineValue(line, net) !== X || faulty.status(net) === SAME || kinds[net] === SOURCE) return;
      let pin = faninStart[net];
      while (faulty.lineValue(size + pin, fanin[pin]) !== X) pin++;
      [wanted, line, net] = [wanted ^ inversions[net], size + pin, fanin[pin]];
    }
    goals.push(2 * net + (isOpen(2 * net + wanted) ? wanted : 1 - wanted));
  }
}

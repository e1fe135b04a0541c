import type { SearchCircuit } from './circuit.js';
import { PARITY, SOURCE } from './codes.js';

// Goals are 2 × net + value.

const JITTER = 0.2;

/** The easiest open input value that would control a gate, or −1. */
export function easiestControl(circuit: SearchCircuit, gate: number): number {
  const { faninStart, fanin } = circuit.netlist;
  let best = -1;
  let least = Infinity;
  for (let pin = faninStart[gate], end = faninStart[gate + 1]; pin < end; pin++) {
    const goal = 2 * fanin[pin] + circuit.kinds[gate];
    if (!circuit.isOpen(goal)) continue;
    const effort = circuit.controllability[goal] * (1 + JITTER * circuit.jitter(fanin[pin]));
    if (best < 0 || effort < least) {
      best = goal;
      least = effort;
    }
  }
  return best;
}

/** Where every input must have a value, the hardest goes first, so that a failure shows early. */
function hardestOpenInput(circuit: SearchCircuit, gate: number, value: number): number {
  const { faninStart, fanin } = circuit.netlist;
  const { controllability } = circuit;
  let best = -1;
  for (let pin = faninStart[gate], end = faninStart[gate + 1]; pin < end; pin++) {
    const goal = 2 * fanin[pin] + value;
    if (circuit.isOpen(goal) && (best < 0 || controllability[goal] > controllability[best])) best = goal;
  }
  return best;
}

/** The first open input, with the value that gives the parity if the other open ones take their easier values. */
function parityInput(circuit: SearchCircuit, gate: number, parity: number): number {
  const { faninStart, fanin } = circuit.netlist;
  let chosen = -1;
  for (let pin = faninStart[gate], end = faninStart[gate + 1]; pin < end; pin++) {
    if (chosen < 0 && circuit.isOpen(2 * fanin[pin])) chosen = fanin[pin];
    else parity ^= circuit.easierValue(fanin[pin]) & 1;
  }
  return chosen >= 0 && circuit.isOpen(2 * chosen + parity) ? 2 * chosen + parity : -1;
}

/** Follows an open goal back to an input value that brings it nearer, or as far as unknown sources allow. */
export function backtrace(circuit: SearchCircuit, objective: number): number {
  const { kinds, inversions } = circuit;
  let goal = objective;
  for (let gate = goal >> 1; kinds[gate] !== SOURCE; gate = goal >> 1) {
    const value = (goal & 1) ^ inversions[gate];
    let next: number;
    if (kinds[gate] === PARITY) next = parityInput(circuit, gate, value);
    else next = kinds[gate] === value ? easiestControl(circuit, gate) : hardestOpenInput(circuit, gate, value);
    if (next < 0) break;
    goal = next;
  }
  return goal;
}

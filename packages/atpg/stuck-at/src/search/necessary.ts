import { faultLine, stuckValue, type TargetList } from '@core/faults';
import { lineNet, linePin } from '@core/netlist/internal';
import type { Literal } from '@core/sat';
import type { SearchCircuit } from './circuit.js';
import { FAILS, NONE, PARITY } from './codes.js';

/**
 * The values that every test of a target has: those it requires and, for a single site, its excitation and the side
 * inputs up to the root of its fanout-free region.
 */
export class NecessaryValues {
  /** That root, or `NONE`. */
  root = NONE;
  /** The side inputs of parity gates on the way there, which need a value but not a particular one. */
  readonly parityInputs: number[] = [];
  readonly #circuit: SearchCircuit;
  readonly #targets: TargetList;
  readonly #literals: Int32Array;
  #count = 0;

  constructor(circuit: SearchCircuit, targets: TargetList) {
    this.#circuit = circuit;
    this.#targets = targets;
    this.#literals = new Int32Array(circuit.netlist.fanin.length + targets.required.length + 1);
  }

  /** After `collect` has returned false, the literal that fails. */
  get obstacle(): Literal {
    return this.#literals[this.#count - 1];
  }

  /** Assumes the collected values at the current level. False means a conflict. */
  assume(): boolean {
    const { implications } = this.#circuit;
    for (let i = 0; i < this.#count; i++) if (!implications.assume(this.#literals[i])) return false;
    return implications.propagate();
  }

  /**
   * Finds the values of a target. False if one of them fails already. With `through`, an index into the list of sites,
   * they are those of the tests that show that one site.
   */
  collect(target: number, through = NONE): boolean {
    const { siteStart, sites, requiredStart, required } = this.#targets;
    const { netlist, kinds, observers } = this.#circuit;
    const { faninStart, fanin, pinGate, fanoutStart, fanoutPins } = netlist;
    this.#count = 0;
    this.root = NONE;
    if (this.parityInputs.length > 0) this.parityInputs.length = 0;
    for (let i = requiredStart[target]; i < requiredStart[target + 1]; i++)
      if (!this.#require(required[i])) return false;
    if (through === NONE && siteStart[target + 1] - siteStart[target] !== 1) return true;

    const site = sites[through === NONE ? siteStart[target] : through];
    let net = lineNet(netlist, faultLine(site));
    if (!this.#require(2 * net + 1 - stuckValue(site))) return false;
    if (this.#circuit.isObservedBranch(faultLine(site))) return true;
    for (let pin = linePin(netlist, faultLine(site)); ; pin = fanoutPins[fanoutStart[net]]) {
      if (pin >= 0) {
        net = pinGate[pin];
        for (let side = faninStart[net]; side < faninStart[net + 1]; side++) {
          if (side === pin) continue;
          if (kinds[net] === PARITY) this.parityInputs.push(fanin[side]);
          else if (!this.#require(2 * fanin[side] + 1 - kinds[net])) return false;
        }
      }
      if (observers[net] > 0 || fanoutStart[net + 1] - fanoutStart[net] !== 1) break;
    }
    this.root = net;
    return true;
  }

  #require(goal: number): boolean {
    const literal = this.#circuit.literals[goal];
    this.#literals[this.#count++] = literal;
    return this.#circuit.implications.state[literal] !== FAILS;
  }
}

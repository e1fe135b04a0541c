import { faultLine, stuckValue, type TargetList } from '@core/faults';
import { lineNet, linePin } from '@core/netlist';
import type { Literal } from '@core/sat';
import type { SearchCircuit } from './circuit.js';
import { FAILS, LONG_WALK, NONE, PARITY } from './codes.js';

/**
 * The values that every test of a target has: those it requires and, for a single site, its excitation and the side
 * inputs up to the root of its fanout-free region.
 */
export class NecessaryValues {
  /** That root, or `NONE`. */
  root = NONE;
  /** The side inputs of parity gates on the way there, which need a value but not a particular one. */
  readonly parityInputs: number[] = [];
  /** The pins of the long walks so far. */
  work = 0;
  readonly #circuit: SearchCircuit;
  readonly #targets: TargetList;
  readonly #literals: Int32Array;
  #count = 0;

  constructor(circuit: SearchCircuit, targets: TargetList) {
    this.#circuit = circuit;
    this.#targets = targets;
    this.#literals = new Int32Array(circuit.netlist.fanin.length + targets.required.length + 1);
  }

  /** After `collect` has returned false, a literal that the target needs and cannot have. */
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
    const { netlist } = this.#circuit;
    this.#count = 0;
    this.root = NONE;
    if (this.parityInputs.length > 0) this.parityInputs.length = 0;
    for (let i = requiredStart[target]; i < requiredStart[target + 1]; i++)
      if (!this.#require(required[i])) return false;
    if (through === NONE && siteStart[target + 1] - siteStart[target] !== 1) return true;

    const site = sites[through === NONE ? siteStart[target] : through];
    const net = lineNet(netlist, faultLine(site));
    if (!this.#require(2 * net + 1 - stuckValue(site))) return false;
    return this.#circuit.isObservedBranch(faultLine(site)) || this.#walk(net, linePin(netlist, faultLine(site)));
  }

  /** Collects the side inputs from a stem, or from one of its pins, to the root. The excitation was collected last. */
  #walk(start: number, startPin: number): boolean {
    const { netlist, kinds, observers } = this.#circuit;
    const { faninStart, fanin, pinGate, fanoutStart, fanoutPins } = netlist;
    // Where the site's own net blocks the way, that shows at once, and not only at the end of a long region.
    const opposite = this.obstacle ^ 1;
    let net = start;
    let walked = 0;
    let isOpen = true;
    for (let pin = startPin; isOpen; pin = fanoutPins[fanoutStart[net]]) {
      if (pin >= 0) {
        net = pinGate[pin];
        for (let side = faninStart[net]; isOpen && side < faninStart[net + 1]; side++, walked++) {
          if (side === pin) continue;
          if (kinds[net] === PARITY) this.parityInputs.push(fanin[side]);
          else isOpen = this.#require(2 * fanin[side] + 1 - kinds[net]) && this.obstacle !== opposite;
        }
      }
      if (observers[net] > 0 || fanoutStart[net + 1] - fanoutStart[net] !== 1) break;
    }
    if (walked > LONG_WALK) this.work += walked;
    if (isOpen) this.root = net;
    return isOpen;
  }

  #require(goal: number): boolean {
    const literal = this.#circuit.literals[goal];
    this.#literals[this.#count++] = literal;
    return this.#circuit.implications.state[literal] !== FAILS;
  }
}

import type { TargetList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { SearchCircuit } from './circuit.js';
import { NecessaryValues } from './necessary.js';
import { CUBE_LEVEL } from './codes.js';

/** Proves by implication alone that no vector meets some targets together. Where it fails to, one may or may not. */
export class Clashes {
  readonly #circuit: SearchCircuit;
  readonly #necessary: NecessaryValues;

  constructor(netlist: Netlist, targets: TargetList) {
    this.#circuit = new SearchCircuit(netlist);
    this.#necessary = new NecessaryValues(this.#circuit, targets);
  }

  get work(): number {
    return this.#circuit.implications.work;
  }

  /** Starts from a target that has a test, and returns how many values all of its tests share. */
  begin(target: number): number {
    const { implications } = this.#circuit;
    implications.clear();
    if (this.#necessary.collect(target)) this.#necessary.assume();
    return implications.size;
  }

  rulesOut(others: readonly number[]): boolean {
    const [{ implications }, necessary] = [this.#circuit, this.#necessary];
    implications.work += others.length;
    if (!others.every((target) => necessary.collect(target))) return true;
    implications.openLevel();
    const fits = others.every((target) => necessary.collect(target) && necessary.assume());
    implications.undoTo(CUBE_LEVEL);
    return !fits;
  }
}

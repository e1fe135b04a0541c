import type { Random } from '@core/execution';
import type { TargetList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { SearchCircuit } from './circuit.js';
import { CUBE_LEVEL } from './codes.js';
import { Outcome, TargetSearch } from './target-search.js';

const [ZERO, UNKNOWN] = [0x30, 0x58];
const decoder = new TextDecoder();
/**
 * A target is dear if it takes more steps than this, and as many again for each bit that it sets. Along a deep chain or
 * at a wide gate every target is, and looking at them all would cost the square of the circuit's size.
 */
const DEAR = 2000;
/** The steps that a cube may spend on dear targets. */
const MOST_DEAR = 1_000_000;

/**
 * A cube that grows one target at a time, and meets them all however its open bits are filled.
 *
 * A fixed cube never changes a bit. A loose one keeps only the internal values that its targets rest on, and finds all
 * its bits anew with each target. It takes far more targets, at a cost that grows with each.
 */
export class Cube {
  /** The targets that were added. */
  met: number[] = [];
  /** The steps so far of the offers that failed, and of the dear ones beyond a cube's share. */
  wasted = 0;
  readonly #circuit: SearchCircuit;
  readonly #search: TargetSearch;
  readonly #random: Random;
  readonly #bits: Uint8Array;
  #specified = 0;
  #dear = 0;

  constructor(netlist: Netlist, targets: TargetList, random: Random) {
    this.#circuit = new SearchCircuit(netlist);
    this.#search = new TargetSearch(this.#circuit, targets);
    this.#random = random;
    this.#bits = new Uint8Array(this.#circuit.controls.length).fill(UNKNOWN);
  }

  /** A `0`, `1` or `X` for each input, then each flip-flop. */
  get bits(): string {
    return decoder.decode(this.#bits);
  }

  get isLoose(): boolean {
    return this.#search.conditions !== undefined;
  }

  get isFull(): boolean {
    return !this.isLoose && this.#specified === this.#bits.length;
  }

  get work(): number {
    return this.#search.work;
  }

  /** Starts again with no target. A fixed cube may begin with some bits. */
  clear(form: 'fixed' | 'loose', bits = ''): void {
    this.#search.clear();
    this.#search.conditions = form === 'loose' ? new Set() : undefined;
    this.#circuit.salt = this.#random.word() | 0;
    this.#empty();
    this.#specify(this.#valuesOf(bits), []);
  }

  /** Makes it as it was when new, without what its searches have learnt. */
  forget(): void {
    this.#circuit.implications.forget();
    this.#search.clear();
    this.#search.conditions = undefined;
    this.#circuit.salt = 0;
    this.#empty();
  }

  /** Makes a loose cube a fixed one with the bits that it has now. */
  fix(): void {
    const { bits, met } = this;
    this.clear('fixed', bits);
    this.met = met;
  }

  /** Adds what a target needs, giving up after so many conflicts. */
  add(target: number, conflicts: number): Outcome {
    const outcome = this.#search.attempt(target, conflicts);
    if (outcome !== Outcome.Met) return outcome;
    this.#specify(this.#search.justifier.inputs, this.#search.justifier.conditions);
    this.met.push(target);
    return outcome;
  }

  /** Like `add`, but faster to fail, and a failure proves nothing. */
  offer(target: number, conflicts: number): boolean {
    const { work } = this;
    const specified = this.#specified;
    const isMet = this.#search.isPromising(target) && this.add(target, conflicts) === Outcome.Met;
    const steps = this.work - work;
    const isDear = isMet && steps > DEAR * (1 + this.#specified - specified);
    if (!isMet || (isDear && (this.#dear += steps) > MOST_DEAR)) this.wasted += steps;
    return isMet;
  }

  /** What `add` would give, and the bits that it would take, each as 2 × position + value. */
  probe(target: number, conflicts: number): { outcome: Outcome; values: number[] } {
    const outcome = this.#search.attempt(target, conflicts);
    const inputs = outcome === Outcome.Met ? this.#search.justifier.inputs : [];
    return { outcome, values: inputs.map((goal) => 2 * this.#circuit.controlIndex[goal >> 1] + (goal & 1)) };
  }

  /**
   * Adds to a cube with no target only those bits of a vector that the targets need. The vector must meet them all. After
   * a long run of dear targets that need no further bit, it takes all the bits instead.
   */
  addFrom(vector: string, targets: Iterable<number>): void {
    const { literals, implications } = this.#circuit;
    const { justifier } = this.#search;
    const [inputs, conditions]: number[][] = [[], []];
    implications.openLevel();
    const values = this.#valuesOf(vector);
    for (const goal of values) implications.assume(literals[goal]);
    implications.propagate();
    let idle = 0;
    for (const target of targets) {
      justifier.shared = this.met.length > 0;
      this.met.push(target);
      if (idle > MOST_DEAR) continue;
      const { work } = this;
      this.#search.retrace(target);
      if (justifier.inputs.length > 0) idle = 0;
      else if (this.work - work > DEAR) idle += this.work - work;
      for (const goal of justifier.inputs) inputs.push(goal);
      for (const goal of justifier.conditions) conditions.push(goal);
    }
    justifier.shared = false;
    implications.undoTo(CUBE_LEVEL);
    if (idle > MOST_DEAR) this.#specify(values, values);
    else this.#specify(inputs, conditions);
  }

  #empty(): void {
    this.#bits.fill(UNKNOWN);
    this.#specified = this.#dear = 0;
    this.met = [];
  }

  #valuesOf(vector: string): number[] {
    const values: number[] = [];
    for (let i = 0; i < vector.length; i++) {
      if (vector.charCodeAt(i) !== UNKNOWN) values.push(2 * this.#circuit.controls[i] + (vector.charCodeAt(i) & 1));
    }
    return values;
  }

  #specify(inputs: readonly number[], conditions: readonly number[]): void {
    const { controlIndex, literals, implications } = this.#circuit;
    const kept = this.#search.conditions;
    if (kept) this.#bits.fill(UNKNOWN);
    for (const goal of inputs) {
      if (this.#bits[controlIndex[goal >> 1]] === UNKNOWN) this.#specified++;
      this.#bits[controlIndex[goal >> 1]] = ZERO + (goal & 1);
    }
    for (const goal of kept ? conditions : inputs) {
      kept?.add(goal);
      implications.assume(literals[goal]);
    }
    implications.propagate();
  }
}

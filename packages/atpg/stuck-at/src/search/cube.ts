import type { Random } from '@core/execution';
import type { SearchGraph } from './graph.js';
import { instantiate, NOT_ENCODABLE, SKIPPED, type Outcome, type SearchInstance } from './instance.js';

const DONT_CARE = 0x58;
const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

/** How much a cube may spend on secondary targets, in search steps. */
export interface Packing {
  /** For each target. */
  readonly conflicts: number;
  /** After these, a loose cube is fixed. */
  readonly looseWork: number;
  /** What the targets that do not fit may then cost. */
  readonly wastedWork: number;
}

/**
 * A test cube that grows one target at a time, and meets them all however its open bits are filled.
 *
 * A fixed cube never changes a care bit. A loose one keeps only the internal values that its targets rest on, and finds
 * all its bits anew with each target. It takes far more targets, at a cost that grows with each.
 */
export class Cube {
  readonly #search: SearchInstance;
  readonly #random: Random;

  constructor(graph: SearchGraph, random: Random) {
    this.#search = instantiate(graph);
    this.#random = random;
  }

  /** A `0`, `1` or `X` for each input, then each flip-flop. */
  get bits(): string {
    return decoder.decode(this.#search.bits);
  }

  /** The targets that were added. */
  get met(): Int32Array {
    return this.#search.met.slice(0, this.#search.run.metCount());
  }

  get isLoose(): boolean {
    return this.#search.run.loose() === 1;
  }

  /** Search steps so far: a measure of time that is the same on every machine. */
  get work(): number {
    return this.#search.run.steps();
  }

  /** The steps so far of the offers that failed, and of the expensive ones beyond a cube's share. */
  get wasted(): number {
    return this.#search.run.wasted();
  }

  get conflicts(): number {
    return this.#search.run.conflicts();
  }

  /** Starts again with no target. A fixed cube may begin with some bits. */
  clear(form: 'fixed' | 'loose', bits = ''): void {
    this.#search.run.clear(form === 'loose', this.#random.word());
    if (bits === '') return;
    this.#write(bits);
    this.#search.run.takeBits();
  }

  /** Makes it as it was when new, without what its searches have learnt. */
  forget(): void {
    this.#search.run.forget();
  }

  /** Makes a loose cube a fixed one with the bits that it has now. */
  fix(): void {
    this.#search.run.fix(this.#random.word());
  }

  /** Adds what a target needs, giving up after so many conflicts along single paths, and so many in the miter. */
  add(target: number, pathConflicts: number, miterConflicts = pathConflicts): Outcome {
    return this.#search.run.add(target, pathConflicts, miterConflicts);
  }

  /** SCOAP's estimate of the effort to meet a target. */
  effortOf(target: number): number {
    return this.#search.run.effortOf(target);
  }

  /** Like `add`, but faster to fail, and a failure proves nothing. */
  offer(target: number, conflicts: number): boolean {
    return this.#search.run.offer(target, conflicts) === 1;
  }

  /** Offers targets in their order, within the limits. Returns each that a search failed on, followed by its steps. */
  pack(targets: Int32Array, { conflicts, looseWork, wastedWork }: Packing): Int32Array {
    const { list, failures, run } = this.#search;
    list.set(targets);
    return failures.slice(0, run.pack(targets.length, conflicts, looseWork, wastedWork, this.#random.word()));
  }

  /** What `add` would give, with so many conflicts along single paths and then in the miter. The cube stays as it is. */
  probe(target: number, pathConflicts: number, miterConflicts = SKIPPED): Outcome {
    return this.#search.run.attempt(target, pathConflicts, miterConflicts);
  }

  /** After a `probe` that met its target, the care bits that it would add, each as 2 × position + value. */
  get found(): Int32Array {
    return this.#search.inputs.slice(0, this.#search.run.foundCount()).map((literal) => (literal - 2) ^ 1);
  }

  /** Whether a window of so many gates behind the site, with its inputs free and its edge observed, rules a target out. */
  refutes(target: number, window: number, conflicts: number): boolean {
    return this.#search.run.refute(target, window, conflicts) === 1;
  }

  /**
   * Adds to a cube with no target only those bits of a vector that the targets need. The vector must meet them all. After
   * a long run of expensive targets that need no further bit, it takes all the bits instead. If a decompressor cannot load
   * them, it returns false, and the cube must be cleared.
   */
  addFrom(vector: string, targets: ArrayLike<number>): boolean {
    this.#write(vector);
    this.#search.list.set(targets);
    const missed = this.#search.run.addFrom(targets.length);
    if (missed >= 0) throw new Error(`the vector does not meet target ${missed}`);
    return missed !== NOT_ENCODABLE;
  }

  /** For a fixed cube, gives each open bit that a decompressor loads 128 lanes. Each lane is a random solution of the equations. */
  solve(apply: (position: number, lanes: Int32Array) => void): void {
    const { run, pending, variableLanes, pendingLanes } = this.#search;
    for (let word = 0; word < variableLanes.length; word++) variableLanes[word] = this.#random.word();
    for (let at = 0, count = run.solveLanes(); at < count; at++)
      apply(pending[at], pendingLanes.subarray(4 * at, 4 * at + 4));
  }

  #write(bits: string): void {
    const { text } = this.#search;
    text.fill(DONT_CARE, encoder.encodeInto(bits, text).written);
  }
}

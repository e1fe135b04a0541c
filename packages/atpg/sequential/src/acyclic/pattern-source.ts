import type { Solution } from '@atpg/stuck-at';
import { Cube, searchGraphOf } from '@atpg/stuck-at/internal';
import type { Progress, Random } from '@core/execution';
import { FaultStatus, type TargetList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { OpenTargets } from '@sim/fault/internal';
import { Kernel } from '@sim/kernel';

const CONFLICTS = 3;
/** The search steps that a new pattern may spend while it is loose, and those that failed additions may cost. */
const LOOSE_WORK = 25_000;
const WASTED_WORK = 30_000;

/** Makes patterns one at a time, for the targets that the engine has met and that a sequence has yet to meet. */
export class PatternSource {
  /** The pattern with no value. */
  readonly empty: string;
  readonly #kernel: Kernel;
  readonly #cube: Cube;
  readonly #random: Random;
  /** For each target, a vector of the engine's that meets it. With that, no target needs a hard search again. */
  readonly #witnesses: string[] = [];
  /** Hardest first. */
  #order: Int32Array;
  #waiting: Int32Array;
  #open: OpenTargets;

  constructor(netlist: Netlist, targets: TargetList, { vectors, status }: Solution, random: Random) {
    const kernel = (this.#kernel = new Kernel(netlist, { lanes: 128, threeValued: true, targets }));
    this.#cube = new Cube(searchGraphOf(netlist, targets), random);
    this.#random = random;
    this.empty = this.#cube.bits;
    const open = (this.#open = new OpenTargets(
      kernel,
      kernel.byRegion.filter((target) => status[target] === FaultStatus.Detected),
    ));
    const hits = new Float64Array(targets.count);
    const count = (target: number, words: Int32Array, offset: number, weight: number): number => {
      let last = 0;
      for (let word = 0; word < kernel.lanes / 32; word++) {
        for (let lanes = words[offset + word]; lanes !== 0; lanes &= lanes - 1) {
          last = 32 * word + 31 - Math.clz32(lanes & -lanes);
          hits[target] += weight;
        }
      }
      return last;
    };
    for (let start = 0; start < vectors.length; start += kernel.lanes) {
      kernel.apply(vectors.slice(start, start + kernel.lanes));
      open.simulate(
        (target, words, offset) => (this.#witnesses[target] = vectors[start + count(target, words, offset, 1)]),
      );
    }
    kernel.applyFilled(this.empty, random);
    open.simulate((target, words, offset) => count(target, words, offset, vectors.length));
    this.#order = random.shuffle(open.retain(Int32Array.from(hits.keys()))).sort((a, b) => hits[a] - hits[b]);
    this.#waiting = this.#order.slice();
  }

  /** Forgets what has been met, for a new sequence. The targets that held out longest go first this time. */
  restart(): void {
    this.#order = Int32Array.from(new Set([...this.#waiting, ...this.#order]));
    this.#waiting = this.#order.slice();
    this.#open = new OpenTargets(
      this.#kernel,
      this.#kernel.byRegion.filter((target) => target in this.#witnesses),
    );
  }

  get remaining(): number {
    return this.#open.count;
  }

  progress(): Progress {
    const detected = this.#order.length - this.remaining;
    return { phase: 'compacting the sequence', total: this.#order.length, detected, decided: detected, tests: 1 };
  }

  /** Gives values to some `X` of a pattern, so that it meets more targets, and drops those. The empty pattern always gains one. */
  extend(pattern: string): string | undefined {
    const cube = this.#cube;
    const waiting = (this.#waiting = this.#open.retain(this.#waiting));
    const isNew = pattern === this.empty;
    if (!isNew) cube.clear('fixed', pattern);
    let next = isNew ? this.#begin(waiting) : 0;
    for (const end = cube.wasted + WASTED_WORK; next < waiting.length && cube.wasted < end;)
      cube.offer(waiting[next++], CONFLICTS);
    if (cube.met.length > 0 && this.#confirm(cube.bits, cube.met)) return cube.bits;
    const witness = this.#witnesses[waiting[0]];
    return isNew && this.#confirm(witness, [waiting[0]]) ? witness : undefined;
  }

  /** Starts a cube with the hardest target and as many of the next as fit, and returns how many it tried. */
  #begin(waiting: Int32Array): number {
    const cube = this.#cube;
    let next = 1;
    cube.clear('loose');
    cube.addFrom(this.#witnesses[waiting[0]], [waiting[0]]);
    for (const end = cube.work + LOOSE_WORK; next < waiting.length && cube.work < end;)
      cube.offer(waiting[next++], CONFLICTS);
    // A loose cube leaves the side inputs of parity gates open. Tracing one of its fills gives them values.
    const { bits, met } = cube;
    cube.clear('fixed');
    cube.addFrom(
      bits.replace(/X/g, () => `${this.#random.below(2)}`),
      met,
    );
    return next;
  }

  /** A cube meets its targets under any fill, but an `X` that is never loaded stays one, so simulation has the last word. */
  #confirm(pattern: string, targets: ArrayLike<number>): boolean {
    const before = this.remaining;
    this.#kernel.apply([pattern]);
    this.#kernel.simulate();
    this.#kernel.detect(Int32Array.from(targets), (target) => this.#open.drop(target));
    return this.remaining < before;
  }

  /** How many of the remaining targets the patterns meet. None is dropped. */
  gain(patterns: readonly string[]): number {
    const met = new Set<number>();
    for (let start = 0; start < patterns.length; start += this.#kernel.lanes) {
      this.#kernel.apply(patterns.slice(start, start + this.#kernel.lanes));
      this.#open.simulate((target) => met.add(target));
    }
    return met.size;
  }

  /** Drops the targets that the patterns meet, and returns the index of the last pattern that is needed for it, or −1. */
  simulate(patterns: readonly string[]): number {
    const kernel = this.#kernel;
    let last = -1;
    for (let start = 0; start < patterns.length && this.remaining > 0; start += kernel.lanes) {
      kernel.apply(patterns.slice(start, start + kernel.lanes));
      this.#open.simulateAndDrop((_, lane) => (last = Math.max(last, start + lane)));
    }
    return last;
  }
}

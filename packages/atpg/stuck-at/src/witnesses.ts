import { Random } from '@core/execution';
import type { Solver } from './solver.js';

const NONE = -1;
const [ZERO, DONT_CARE] = [0x30, 0x58];
/** A cube is tried against so many of the latest vectors. */
const HOSTS = 256;
const decoder = new TextDecoder();

/** A whole vector, the care bits of a cube as 2 × position + value, or one lane of the random block with a seed. */
export type Witness = string | Int32Array | { readonly seed: number; readonly lane: number };

/**
 * For each target that is known to have a test, one such test. It starts a cube where the search gives up, it is a parent
 * for mutations, and a run that is stopped hands it over as it is.
 */
export class Witnesses {
  readonly #solver: Solver;
  readonly #random: Random;
  readonly #all: Witness[] = [];
  readonly #firstTargets: number[] = [];
  readonly #indexOf: Int32Array;

  constructor(solver: Solver, random: Random) {
    this.#solver = solver;
    this.#random = random;
    this.#indexOf = new Int32Array(solver.targets.count).fill(NONE);
  }

  has(target: number): boolean {
    return this.#indexOf[target] !== NONE;
  }

  /** Later witnesses have higher numbers. It is negative for a target without one. */
  age(target: number): number {
    return this.#indexOf[target];
  }

  /** Gives a witness to those of some targets that have none. */
  add(witness: Witness, targets: Iterable<number>): void {
    const index = this.#all.push(witness) - 1;
    for (const target of targets) {
      if (this.has(target)) continue;
      this.#indexOf[target] = index;
      this.#firstTargets[index] ??= target;
    }
  }

  /** The first target of each of the latest witnesses, which are the hardest to meet. */
  latest(count: number): Int32Array {
    return Int32Array.from(this.#firstTargets.slice(-count));
  }

  vectorOf(target: number): string {
    return this.vectorsOf([target])[0];
  }

  /** Vectors that meet all of some targets. Cubes share one wherever their care bits agree. */
  vectorsOf(targets: Iterable<number>): string[] {
    const { wide, emptyCube } = this.#solver;
    const [vectors, rows]: [string[], Uint8Array[]] = [[], []];
    let loaded: number | undefined;
    for (const index of Int32Array.from(new Set(Array.from(targets, (target) => this.#indexOf[target]))).sort()) {
      const witness = this.#all[index];
      if (typeof witness === 'string') vectors.push(witness);
      else if (witness instanceof Int32Array) place(witness, rows, emptyCube.length);
      else {
        if (loaded !== witness.seed) wide.applyFilled(emptyCube, new Random((loaded = witness.seed)));
        vectors.push(wide.stimulus(witness.lane));
      }
    }
    for (const row of rows) {
      for (let at = 0; at < row.length; at++) if (row[at] === DONT_CARE) row[at] = ZERO + (this.#random.word() & 1);
      vectors.push(decoder.decode(row));
    }
    return vectors;
  }
}

function place(bits: Int32Array, rows: Uint8Array[], length: number): void {
  const fits = (row: Uint8Array): boolean => bits.every((bit) => row[bit >> 1] !== ZERO + 1 - (bit & 1));
  const host = rows.slice(-HOSTS).find(fits) ?? rows[rows.push(new Uint8Array(length).fill(DONT_CARE)) - 1];
  for (const bit of bits) host[bit >> 1] = ZERO + (bit & 1);
}

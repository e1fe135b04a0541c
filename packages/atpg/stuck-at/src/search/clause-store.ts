import type { Formula, Literal } from '@core/sat';
import { END, HEADER, LOCAL, NEXT, SIZE } from './codes.js';

/** Longer learnt clauses seldom imply anything for another target. */
const LONGEST_KEPT = 8;

/** For each literal, a run of `entries` from `start[literal]` up to `start[literal + 1]`. */
interface Occurrences {
  readonly start: Int32Array;
  readonly entries: Int32Array;
}

/** Lists, for each literal, the other literals of the clauses of one size that its truth shortens. */
function indexClauses({ literals, starts, variableCount }: Formula, size: number): Occurrences {
  const start = new Int32Array(2 * variableCount + 1);
  const clauses = starts.filter((first, clause) => starts[clause + 1] === first + size);
  for (const first of clauses) for (let i = 0; i < size; i++) start[literals[first + i] ^ 1] += size - 1;
  for (let literal = 1; literal < start.length; literal++) start[literal] += start[literal - 1];
  const entries = new Int32Array(start[start.length - 1]);
  for (const first of clauses) {
    for (let i = 0; i < size; i++) {
      for (let j = 1; j < size; j++) entries[--start[literals[first + i] ^ 1]] = literals[first + ((i + j) % size)];
    }
  }
  return { start, entries };
}

/**
 * The clauses of the fault-free circuit, and those learnt from conflicts. Nearly all gate clauses have two or three
 * literals and sit in fixed tables. The arena holds the rest: the long gate clauses, then the learnt clauses that are
 * kept, then those of the current search.
 */
export class ClauseStore {
  readonly binary: Occurrences;
  readonly ternary: Occurrences;
  readonly units: Literal[] = [];
  readonly arena: Int32Array;
  /** The first clause that watches each literal. */
  readonly watches: Int32Array;
  readonly #keptStart: number;
  #keptEnd: number;
  readonly #searchStart: number;
  #searchEnd: number;
  #remembered: readonly [arena: Int32Array, watches: Int32Array] = [new Int32Array(), new Int32Array()];

  constructor(formula: Formula) {
    const { literals, starts, variableCount } = formula;
    this.binary = indexClauses(formula, 2);
    this.ternary = indexClauses(formula, 3);
    this.watches = new Int32Array(2 * variableCount).fill(END);
    const long: Literal[][] = [];
    for (let clause = 0; clause + 1 < starts.length; clause++) {
      const size = starts[clause + 1] - starts[clause];
      if (size === 1) this.units.push(literals[starts[clause]]);
      if (size > 3) long.push(literals.slice(starts[clause], starts[clause + 1]));
    }
    this.#keptStart = this.#keptEnd = long.reduce((end, clause) => end + HEADER + clause.length, 0);
    this.#searchStart = this.#searchEnd = this.#keptStart + 4096 + 8 * variableCount;
    this.arena = new Int32Array(this.#searchStart + 65536 + 8 * variableCount);
    long.reduce((end, clause) => this.#write(end, clause, clause.length, false), 0);
  }

  /** Adds a clause for the current search and returns it, or `END` if there is no room. A local one holds only there. */
  learn(literals: ArrayLike<Literal>, size: number, local: boolean): number {
    const clause = this.#searchEnd;
    if (clause + HEADER + size > this.arena.length) return END;
    this.#searchEnd = this.#write(clause, literals, size, local);
    return clause;
  }

  /** Forgets the search's clauses, but for the short ones that are true of the circuit itself. */
  endSearch(): void {
    const { arena } = this;
    this.#unwatch(this.#searchStart, this.#searchEnd);
    for (let clause = this.#searchStart; clause < this.#searchEnd; clause += HEADER + arena[clause + SIZE]) {
      const size = arena[clause + SIZE];
      if (arena[clause + LOCAL] === 1 || size > LONGEST_KEPT) continue;
      if (size === 1) this.units.push(arena[clause + HEADER]);
      else if (this.#keptEnd + HEADER + size <= this.#searchStart) {
        this.#keptEnd = this.#write(this.#keptEnd, arena.subarray(clause + HEADER), size, false);
      }
    }
    this.#searchEnd = this.#searchStart;
  }

  /** Notes how the circuit's clauses are watched, since even that steers a search. */
  remember(): void {
    this.#remembered = [this.arena.slice(0, this.#keptStart), this.watches.slice()];
  }

  restore(): void {
    this.arena.set(this.#remembered[0]);
    this.watches.set(this.#remembered[1]);
    this.#keptEnd = this.#keptStart;
    this.units.length = 0;
  }

  /** Makes room for newer clauses once the kept ones have filled their space. */
  forgetIfFull(): void {
    if (this.#keptEnd + HEADER + LONGEST_KEPT <= this.#searchStart) return;
    this.#unwatch(this.#keptStart, this.#keptEnd);
    this.#keptEnd = this.#keptStart;
  }

  #write(clause: number, literals: ArrayLike<Literal>, size: number, local: boolean): number {
    const { arena, watches } = this;
    arena[clause + SIZE] = size;
    arena[clause + LOCAL] = local ? 1 : 0;
    for (let i = 0; i < size; i++) arena[clause + HEADER + i] = literals[i];
    for (let i = 0; i < 2 && size > 1; i++) {
      arena[clause + NEXT + i] = watches[literals[i]];
      watches[literals[i]] = clause;
    }
    return clause + HEADER + size;
  }

  #unwatch(start: number, end: number): void {
    const { arena, watches } = this;
    for (let clause = start; clause < end; clause += HEADER + arena[clause + SIZE]) {
      for (let i = 0; i < 2 && arena[clause + SIZE] > 1; i++) {
        const literal = arena[clause + HEADER + i];
        let link = END;
        for (let other = watches[literal]; other !== clause; other = arena[link]) {
          link = other + NEXT + (arena[other + HEADER] === literal ? 0 : 1);
        }
        if (link === END) watches[literal] = arena[clause + NEXT + i];
        else arena[link] = arena[clause + NEXT + i];
      }
    }
  }
}

import type { Literal } from '@core/sat';
import type { Implications } from './implications.js';
import { BINARY, END, HEADER, LOCAL, SIZE, TARGET_LEVEL, TERNARY, WATCHED } from './codes.js';

export enum Recovery {
  /** A decision was taken back, and a clause now rules it out. */
  Resumed,
  /** No decision is to blame: the cube and the target contradict each other. */
  Refuted,
  OutOfRoom,
}

/** Backtracks from a conflict to its cause, by the first unique implication point. */
export class ConflictLearner {
  readonly #implications: Implications;
  readonly #seen: Uint8Array;
  readonly #clause: Int32Array;
  #size = 0;
  /** Literals of the conflict's level that are yet to be resolved. */
  #pending = 0;
  #local = false;

  constructor(implications: Implications) {
    this.#implications = implications;
    this.#seen = new Uint8Array(implications.trail.length);
    this.#clause = new Int32Array(implications.trail.length + 1);
  }

  /** After `propagate` has failed. */
  fromConflict(): Recovery {
    const { level, conflictLiteral, conflictReason, conflictThird } = this.#implications;
    if (level <= TARGET_LEVEL) return Recovery.Refuted;
    this.#begin(false);
    this.#add(conflictLiteral);
    this.#addReason(conflictLiteral, conflictReason, conflictThird);
    return this.#resolve();
  }

  /** When these literals, which all hold, keep the target's fault from every output. */
  fromBlockage(blockers: readonly Literal[]): Recovery {
    const implications = this.#implications;
    let level = 0;
    for (const literal of blockers) level = Math.max(level, implications.levelOf[literal >> 1]);
    if (level <= TARGET_LEVEL) return Recovery.Refuted;
    implications.undoTo(level);
    this.#begin(true);
    for (const literal of blockers) this.#add(literal ^ 1);
    return this.#resolve();
  }

  #begin(local: boolean): void {
    this.#size = 1;
    this.#pending = 0;
    this.#local = local;
  }

  #add(failing: Literal): void {
    const level = this.#implications.levelOf[failing >> 1];
    if (this.#seen[failing >> 1] === 1 || level === 0) return;
    this.#seen[failing >> 1] = 1;
    if (level === this.#implications.level) this.#pending++;
    else this.#clause[this.#size++] = failing;
  }

  #addReason(implied: Literal, reason: number, third: Literal): void {
    const kind = reason & 3;
    if (kind === BINARY || kind === TERNARY) this.#add(reason >> 2);
    if (kind === TERNARY) this.#add(third);
    if (kind !== WATCHED) return;
    const { arena } = this.#implications.clauses;
    const clause = reason >> 2;
    if (arena[clause + LOCAL] === 1) this.#local = true;
    for (let i = clause + HEADER, end = i + arena[clause + SIZE]; i < end; i++)
      if (arena[i] !== implied) this.#add(arena[i]);
  }

  #resolve(): Recovery {
    const implications = this.#implications;
    const { trail, levelOf, reasonOf, thirdOf } = implications;
    const seen = this.#seen;
    const clause = this.#clause;
    for (let i = implications.size - 1; this.#pending > 0; i--) {
      const literal = trail[i];
      if (seen[literal >> 1] === 0) continue;
      seen[literal >> 1] = 0;
      if (--this.#pending > 0) this.#addReason(literal, reasonOf[literal >> 1], thirdOf[literal >> 1]);
      else clause[0] = literal ^ 1;
    }

    // The deepest of the other literals goes second, to be watched.
    let level = 0;
    for (let i = 1; i < this.#size; i++) {
      const literal = clause[i];
      seen[literal >> 1] = 0;
      if (levelOf[literal >> 1] <= level) continue;
      level = levelOf[literal >> 1];
      clause[i] = clause[1];
      clause[1] = literal;
    }
    implications.undoTo(Math.max(level, TARGET_LEVEL));
    const learnt = implications.clauses.learn(clause, this.#size, this.#local);
    if (learnt === END) return Recovery.OutOfRoom;
    implications.assign(clause[0], 4 * learnt + WATCHED);
    return Recovery.Resumed;
  }
}

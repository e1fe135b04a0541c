import type { Formula, Literal } from '@core/sat';
import { ClauseStore } from './clause-store.js';
import {
  ASSUMED,
  BINARY,
  END,
  FAILS,
  HEADER,
  HOLDS,
  NEXT,
  OPEN,
  SIZE,
  TARGET_LEVEL,
  TERNARY,
  WATCHED,
} from './codes.js';

/** The fault-free values of a search, closed under forward and backward implication, with a trail to undo them. */
export class Implications {
  readonly clauses: ClauseStore;
  /** `OPEN`, `HOLDS` or `FAILS` for each literal. */
  readonly state: Uint8Array;
  /** For each assigned variable. */
  readonly levelOf: Int32Array;
  readonly reasonOf: Int32Array;
  /** The other failing literal of a ternary reason. */
  readonly thirdOf: Int32Array;
  readonly trail: Int32Array;
  size = 0;
  level = 0;
  /** After `propagate` fails: a literal that fails, and the reason why it should hold. */
  conflictLiteral = 0;
  conflictReason = 0;
  conflictThird = 0;
  /** Implications so far: a measure of work that is the same on every machine. */
  work = 0;
  readonly #levelStart: Int32Array;
  /** How many values follow from the circuit's own clauses. */
  readonly #given: number;
  #head = 0;

  constructor(formula: Formula) {
    const count = formula.variableCount;
    this.clauses = new ClauseStore(formula);
    this.state = new Uint8Array(2 * count);
    this.levelOf = new Int32Array(count);
    this.reasonOf = new Int32Array(count);
    this.thirdOf = new Int32Array(count);
    this.trail = new Int32Array(count);
    this.#levelStart = new Int32Array(count + TARGET_LEVEL + 1);
    this.clear();
    this.#given = this.size;
    this.clauses.remember();
  }

  /** Drops all that was learnt. `clear` must follow. */
  forget(): void {
    this.undoTo(0);
    this.truncate(this.#given);
    this.clauses.restore();
  }

  /** Starts an empty cube. */
  clear(): void {
    this.undoTo(0);
    this.clauses.forgetIfFull();
    for (const literal of this.clauses.units.splice(0)) this.assume(literal);
    this.propagate();
    this.openLevel();
  }

  openLevel(): void {
    this.#levelStart[this.level++] = this.size;
  }

  /** Makes a literal hold at the current level, unless it fails already. */
  assume(literal: Literal): boolean {
    if (this.state[literal] === OPEN) this.assign(literal, ASSUMED);
    return this.state[literal] === HOLDS;
  }

  /** Tries an open literal at a level of its own. False means a conflict. */
  decide(literal: Literal): boolean {
    this.openLevel();
    this.assign(literal, ASSUMED);
    return this.propagate();
  }

  assign(literal: Literal, reason: number): void {
    this.state[literal] = HOLDS;
    this.state[literal ^ 1] = FAILS;
    this.levelOf[literal >> 1] = this.level;
    this.reasonOf[literal >> 1] = reason;
    this.trail[this.size++] = literal;
  }

  undoTo(level: number): void {
    if (level >= this.level) return;
    this.truncate(this.#levelStart[level]);
    this.level = level;
  }

  /** Keeps only the first so many values of the trail. */
  truncate(size: number): void {
    const { state, trail } = this;
    for (let i = this.size - 1; i >= size; i--) state[trail[i]] = state[trail[i] ^ 1] = OPEN;
    this.work += this.size - size;
    this.size = this.#head = size;
  }

  /** Draws every implication. False means a conflict. */
  propagate(): boolean {
    // This is the engine's hottest loop, so it assigns in place and keeps the trail's ends in locals.
    const { state, trail, levelOf, reasonOf, thirdOf, level } = this;
    const { start: pairStart, entries: pairs } = this.clauses.binary;
    const { start: tripleStart, entries: triples } = this.clauses.ternary;
    const { watches } = this.clauses;
    let { size } = this;
    for (let head = this.#head; head < size; head++) {
      const literal = trail[head];
      const reason = (literal ^ 1) << 2;
      for (let i = pairStart[literal], end = pairStart[literal + 1]; i < end; i++) {
        const other = pairs[i];
        const known = state[other];
        if (known === HOLDS) continue;
        if (known === FAILS) return this.#conflict(size, other, reason | BINARY);
        state[other] = HOLDS;
        state[other ^ 1] = FAILS;
        levelOf[other >> 1] = level;
        reasonOf[other >> 1] = reason | BINARY;
        trail[size++] = other;
      }
      for (let i = tripleStart[literal], end = tripleStart[literal + 1]; i < end; i += 2) {
        const first = triples[i];
        const second = triples[i + 1];
        const a = state[first];
        const b = state[second];
        if ((a | b) !== FAILS) continue;
        if (a === b) return this.#conflict(size, second, reason | TERNARY, first);
        const implied = a === OPEN ? first : second;
        state[implied] = HOLDS;
        state[implied ^ 1] = FAILS;
        levelOf[implied >> 1] = level;
        reasonOf[implied >> 1] = reason | TERNARY;
        thirdOf[implied >> 1] = first ^ second ^ implied;
        trail[size++] = implied;
      }
      if (watches[literal ^ 1] === END) continue;
      this.size = size;
      if (!this.#visitWatches(literal ^ 1)) return false;
      size = this.size;
    }
    this.size = this.#head = size;
    return true;
  }

  #visitWatches(failed: Literal): boolean {
    const { state } = this;
    const { arena, watches } = this.clauses;
    let link = END;
    for (let clause = watches[failed], next; clause !== END; clause = next) {
      const first = clause + HEADER;
      const side = arena[first] === failed ? 0 : 1;
      const other = arena[first + 1 - side];
      next = arena[clause + NEXT + side];
      if (state[other] !== HOLDS) {
        const end = first + arena[clause + SIZE];
        let spare = first + 2;
        while (spare < end && state[arena[spare]] === FAILS) spare++;
        if (spare < end) {
          const literal = arena[spare];
          arena[spare] = failed;
          arena[first + side] = literal;
          arena[clause + NEXT + side] = watches[literal];
          watches[literal] = clause;
          if (link === END) watches[failed] = next;
          else arena[link] = next;
          continue;
        }
        if (state[other] === FAILS) return this.#conflict(this.size, other, 4 * clause + WATCHED);
        this.assign(other, 4 * clause + WATCHED);
      }
      link = clause + NEXT + side;
    }
    return true;
  }

  #conflict(size: number, literal: Literal, reason: number, third = 0): false {
    this.size = size;
    this.conflictLiteral = literal;
    this.conflictReason = reason;
    this.conflictThird = third;
    return false;
  }
}

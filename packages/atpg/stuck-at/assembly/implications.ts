// The values of a search, closed under forward and backward implication, with a trail to undo them.
import { arena, END, HEADER, NEXT, SIZE, watches } from './clauses';
import { shortened, shortenedStart } from './gate-clauses';
import { controlCount, FALSE, fanin, kinds, nodeCount, NONE, PARITY, spend, table, variableCount } from './graph';
import { groups, relevant } from './relevance';

// The state of a literal. Those of a variable's two literals are written at once.
export const OPEN: u8 = 0;
export const HOLDS: u8 = 1;
export const FAILS: u8 = 2;

// Level 0 holds the circuit's constants. Decisions start above these two.
export const CUBE_LEVEL = 1;
export const TARGET_LEVEL = 2;

export const state = table<u8>(2 * variableCount);
/**
 * Three words for each assigned variable: its level, and its reason. That is the other two literals of a gate's clause,
 * or `NONE` and a watched clause, or `NONE` and `END` for a decision.
 */
export const causes = table<i32>(3 * variableCount);
export const trail = table<i32>(variableCount);
export let trailSize = 0;
export let level = 0;
/** After `propagate` has failed: a literal that fails, and the reason why it should hold. */
export const conflict = table<i32>(3);

const levelStart = table<i32>(variableCount + TARGET_LEVEL);
let head = 0;

@inline
export function levelOf(literal: i32): i32 {
  return causes[3 * (literal >> 1)];
}

@inline
function setState(states: StaticArray<u8>, literal: i32): void {
  store<u16>(changetype<usize>(states) + (literal & ~1), 0x0201 - 0xff * (literal & 1));
}

@inline
function setCause(all: StaticArray<i32>, literal: i32, atLevel: i32, first: i32, second: i32): void {
  const cause = changetype<usize>(all) + 12 * (literal >> 1);
  store<i32>(cause, atLevel);
  store<i32>(cause, first, 4);
  store<i32>(cause, second, 8);
}

@inline
export function assign(literal: i32, clause: i32): void {
  setState(state, literal);
  setCause(causes, literal, level, NONE, clause);
  trail[trailSize++] = literal;
}

/** Makes a literal hold at the current level, unless it fails already. */
export function assume(literal: i32): bool {
  if (state[literal] == OPEN) assign(literal, END);
  return state[literal] == HOLDS;
}

export function openLevel(): void {
  levelStart[level++] = trailSize;
}

/** Tries an open literal at a level of its own. False means a conflict. */
export function decide(literal: i32): bool {
  openLevel();
  assign(literal, END);
  return propagate();
}

/** How many values were there before the first one above a level. */
@inline
export function sizeAt(lower: i32): i32 {
  return lower < level ? levelStart[lower] : trailSize;
}

/** Keeps only the first so many values of the trail. */
export function truncate(size: i32): void {
  const states = changetype<usize>(state);
  const literals = trail;
  for (let i = size, end = trailSize; i < end; i++) store<u16>(states + (literals[i] & ~1), 0);
  spend(trailSize - size);
  trailSize = head = size;
}

export function undoTo(lower: i32): void {
  if (lower >= level) return;
  truncate(levelStart[lower]);
  level = lower;
}

function fail(literal: i32, first: i32, second: i32): bool {
  conflict[0] = literal;
  conflict[1] = first;
  conflict[2] = second;
  return false;
}

function visitWatches(failed: i32): bool {
  const states = state;
  const words = arena;
  let link = END;
  for (let next = watches[failed]; next != END;) {
    const clause = next;
    const first = clause + HEADER;
    const side = i32(words[first] != failed);
    const other = words[first + 1 - side];
    next = words[clause + NEXT + side];
    if (states[other] != HOLDS) {
      const end = first + words[clause + SIZE];
      let spare = first + 2;
      while (spare < end && states[words[spare]] == FAILS) spare++;
      if (spare < end) {
        const literal = words[spare];
        words[spare] = failed;
        words[first + side] = literal;
        words[clause + NEXT + side] = watches[literal];
        watches[literal] = clause;
        if (link == END) watches[failed] = next;
        else words[link] = next;
        continue;
      }
      if (states[other] == FAILS) return fail(other, NONE, clause);
      assign(other, clause);
    }
    link = clause + NEXT + side;
  }
  return true;
}

/** Draws every implication. False means a conflict. */
export function propagate(): bool {
  // This is the engine's hottest loop. Globals would be loaded again after every store.
  const states = state;
  const reasons = causes;
  const literals = trail;
  const starts = shortenedStart;
  const clauses = shortened;
  const watching = watches;
  const fed = groups;
  const wanted = relevant;
  const atLevel = level;
  let size = trailSize;
  for (let at = head; at < size; at++) {
    const literal = literals[at];
    for (let i = starts[literal], end = starts[literal + 1]; i < end; i += 2) {
      const first = clauses[i];
      const second = clauses[i + 1];
      const a = <i32>states[first];
      const b = <i32>states[second];
      if ((a | b) != FAILS) continue;
      if (a == b) {
        trailSize = size;
        return fail(first, literal ^ 1, second);
      }
      const implied = select<i32>(first, second, a == OPEN);
      if (!(fed[implied >> 1] & wanted)) continue;
      setState(states, implied);
      setCause(reasons, implied, atLevel, literal ^ 1, first ^ second ^ implied);
      literals[size++] = implied;
    }
    if (watching[literal ^ 1] == END) continue;
    trailSize = size;
    if (!visitWatches(literal ^ 1)) return false;
    size = trailSize;
  }
  trailSize = head = size;
  return true;
}

/** The constant that a literal has become, or the literal. */
@inline
export function simplified(literal: i32): i32 {
  const known = state[literal];
  return known == OPEN ? literal : FALSE - i32(known == HOLDS);
}

/** Gives each open gate the value that follows from its inputs. For a whole vector, that is far quicker than `propagate`. */
export function simulate(): void {
  const states = state;
  const pins = fanin;
  const types = kinds;
  const reasons = causes;
  const literals = trail;
  const atLevel = level;
  let size = trailSize;
  for (let node = controlCount + 1, end = nodeCount; node < end; node++) {
    const a = <i32>states[pins[2 * node]];
    const b = <i32>states[pins[2 * node + 1]];
    const isFalse = types[node] & PARITY ? (a ^ b ^ 1) & 1 : (a | b) >> 1;
    const isKnown = i32(a * b != 0) | (isFalse & i32(!(types[node] & PARITY)));
    if (!(isKnown & i32(states[2 * node] == OPEN))) continue;
    setState(states, 2 * node + isFalse);
    reasons[3 * node] = atLevel;
    literals[size++] = 2 * node + isFalse;
  }
  trailSize = head = size;
}

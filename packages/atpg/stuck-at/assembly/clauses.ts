// The clauses that come and go: the kept ones, which are learnt and true of the circuit itself, then those of the
// current search. A clause is a header and its literals. The first two are watched, in lists linked through the header.
import { nodeCount, table, variableCount } from './graph';

export const SIZE = 0;
export const NEXT = 1;
export const HEADER = 3;
/** No clause begins at 0. */
export const END = 0;
/** Longer learnt clauses seldom imply anything for another target. */
export const LONGEST_KEPT = 8;

const searchStart = 4096 + 8 * nodeCount;
/** A node adds at most 120 words to a miter. */
const capacity = searchStart + 120 * min(nodeCount, 500_000) + 20_000 * min(nodeCount, 200);
export const arena = table<i32>(capacity);
/** The first clause that watches each literal. */
export const watches = table<i32>(2 * variableCount);
export const units = table<i32>(nodeCount);
export let unitCount = 0;

/** For each literal, the last search whose clauses were taken off its list. */
const stamps = table<i32>(2 * variableCount);
let stamp = 0;
let keptEnd = 1;
let searchEnd = searchStart;

@inline
export function isKept(clause: i32): bool {
  return clause < searchStart;
}

export function hasRoom(size: i32): bool {
  return searchEnd + HEADER + size <= capacity;
}

function write(clause: i32, literals: StaticArray<i32>, size: i32): i32 {
  arena[clause + SIZE] = size;
  for (let i = 0; i < size; i++) arena[clause + HEADER + i] = literals[i];
  for (let i = 0; i < 2 && size > 1; i++) {
    arena[clause + NEXT + i] = watches[literals[i]];
    watches[literals[i]] = clause;
  }
  return clause + HEADER + size;
}

/** Adds a clause, for good if it `isGeneral` and there is room, and otherwise for the current search. */
export function addClause(literals: StaticArray<i32>, size: i32, isGeneral: bool): i32 {
  const isLasting = isGeneral && keptEnd + HEADER + size <= searchStart;
  const clause = isLasting ? keptEnd : searchEnd;
  if (isGeneral && size == 1 && unitCount < nodeCount) units[unitCount++] = literals[0];
  if (isLasting) keptEnd = write(clause, literals, size);
  else searchEnd = write(clause, literals, size);
  return clause;
}

export function dropUnits(): void {
  unitCount = 0;
}

function unwatchSearch(literal: i32): void {
  if (stamps[literal] == stamp) return;
  stamps[literal] = stamp;
  let clause = literal < 2 * nodeCount ? watches[literal] : END;
  for (watches[literal] = END; clause != END;) {
    const link = clause + NEXT + i32(arena[clause + HEADER] != literal);
    const next = arena[link];
    if (isKept(clause)) {
      arena[link] = watches[literal];
      watches[literal] = clause;
    }
    clause = next;
  }
}

export function dropSearchClauses(): void {
  stamp++;
  for (let clause = searchStart; clause < searchEnd; clause += HEADER + arena[clause + SIZE])
    for (let i = 0; i < 2 && arena[clause + SIZE] > 1; i++) unwatchSearch(arena[clause + HEADER + i]);
  searchEnd = searchStart;
}

export function dropKeptClauses(): void {
  for (let clause = 1; clause < keptEnd; clause += HEADER + arena[clause + SIZE])
    for (let i = 0; i < 2 && arena[clause + SIZE] > 1; i++) watches[arena[clause + HEADER + i]] = END;
  keptEnd = 1;
}

export function isKeptFull(): bool {
  return keptEnd + HEADER + LONGEST_KEPT > searchStart;
}

// Backtracks from a conflict to its cause, by the first unique implication point, and adds a clause that rules it out.
import { backjump, bump, decay } from './activity';
import { addClause, arena, END, hasRoom, HEADER, isKept, LONGEST_KEPT, SIZE } from './clauses';
import { nodeCount, NONE, spend, table, variableCount } from './graph';
import { assign, causes, conflict, level, levelOf, propagate, TARGET_LEVEL, trail, trailSize } from './implications';

export const enum Outcome {
  Met,
  /** No vector within the cube meets the target. For an empty cube, that proves it untestable. */
  Impossible,
  GaveUp,
  /** The search goes on. */
  Pending,
}

const DEEPEST = 30;
// What is known of a variable during the analysis.
const IN_CLAUSE: u8 = 1;
const IMPLIED: u8 = 2;
const NOT_IMPLIED: u8 = 3;

const marks = table<u8>(variableCount);
const marked = table<i32>(variableCount);
const clause = table<i32>(variableCount);
let markedCount = 0;
let size = 0;
/** Literals of the conflict's level that are yet to be resolved. */
let pending = 0;
/** Whether the clause follows from the fault-free circuit alone. */
let isGeneral = true;
let bumps = false;

export let conflictsLeft = 0;
export let conflictCount: i64 = 0;

/** Sets the conflicts after which `recover` gives up, and whether they steer the decisions. */
export function allowConflicts(conflicts: i32, steer: bool): void {
  conflictsLeft = conflicts;
  bumps = steer;
}

@inline
function mark(literal: i32, as: u8): void {
  marks[literal >> 1] = as;
  marked[markedCount++] = literal >> 1;
}

function add(failing: i32): void {
  const atLevel = levelOf(failing);
  if (atLevel == 0 || marks[failing >> 1]) return;
  mark(failing, IN_CLAUSE);
  if (failing >= 2 * nodeCount) isGeneral = false;
  if (bumps && atLevel > TARGET_LEVEL) bump(failing);
  if (atLevel == level) pending++;
  else clause[size++] = failing;
}

function addReason(first: i32, second: i32): void {
  if (first != NONE) {
    add(first);
    add(second);
    return;
  }
  if (!isKept(second)) isGeneral = false;
  for (let i = second + HEADER, end = i + arena[second + SIZE]; i < end; i++) add(arena[i]);
}

/** Whether the failure of a literal follows from that of the clause's other literals. */
function follows(literal: i32, depth: i32): bool {
  const known = marks[literal >> 1];
  if (levelOf(literal) <= TARGET_LEVEL || (known && depth > 0)) return known != NOT_IMPLIED;
  const first = causes[3 * (literal >> 1) + 1];
  const second = causes[3 * (literal >> 1) + 2];
  if (depth == DEEPEST || (first == NONE && second == END)) return false;
  let result = first == NONE || (follows(first, depth + 1) && follows(second, depth + 1));
  if (first == NONE) {
    for (let i = second + HEADER, end = i + arena[second + SIZE]; result && i < end; i++)
      result = arena[i] == (literal ^ 1) || follows(arena[i], depth + 1);
  }
  if (depth > 0) mark(literal, result ? IMPLIED : NOT_IMPLIED);
  return result;
}

function analyze(): void {
  size = 1;
  isGeneral = true;
  add(conflict[0]);
  addReason(conflict[1], conflict[2]);
  for (let i = trailSize - 1; pending > 0; i--) {
    const variable = trail[i] >> 1;
    if (!marks[variable]) continue;
    if (--pending > 0) addReason(causes[3 * variable + 1], causes[3 * variable + 2]);
    else clause[0] = trail[i] ^ 1;
  }
  if (size > LONGEST_KEPT) isGeneral = false;
  if (!isGeneral) {
    // A clause for this search alone needs no literal that the cube or the target decides.
    let kept = 1;
    for (let i = 1; i < size; i++) if (!follows(clause[i], 0)) clause[kept++] = clause[i];
    size = kept;
  }
  spend(markedCount);
  while (markedCount > 0) marks[marked[--markedCount]] = 0;
}

/** The deepest of the other literals goes second, to be watched. Returns its level. */
function orderClause(): i32 {
  let deepest = 0;
  for (let i = 1; i < size; i++) {
    const literal = clause[i];
    if (levelOf(literal) <= deepest) continue;
    deepest = levelOf(literal);
    clause[i] = clause[1];
    clause[1] = literal;
  }
  return deepest;
}

/** After `propagate` has failed, learns until the values agree again. */
export function recover(): Outcome {
  do {
    if (level <= TARGET_LEVEL) return Outcome.Impossible;
    if (conflictsLeft-- <= 0) return Outcome.GaveUp;
    conflictCount++;
    analyze();
    if (!hasRoom(size)) return Outcome.GaveUp;
    backjump(max(orderClause(), TARGET_LEVEL));
    assign(clause[0], addClause(clause, size, isGeneral));
    decay();
  } while (!propagate());
  return Outcome.Pending;
}

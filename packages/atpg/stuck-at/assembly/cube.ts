// A cube that grows one target at a time. src/search/cube.ts describes it.
import { dropKeptClauses, dropUnits, isKeptFull, unitCount, units } from './clauses';
import { beginTrial, dropEquations, eliminate, findTiedInputs, implied, impliedCount, tryBit } from './equations';
import { endSite, firstSite, inject, trace } from './faulty';
import { indexGates } from './gate-clauses';
import { controlCount, NONE, rowWords, table, targetCount, TRUE, work } from './graph';
import { assume, CUBE_LEVEL, openLevel, propagate, simulate, trailSize, truncate, undoTo } from './implications';
import {
  beginCube,
  conditionCount,
  conditions,
  inputCount,
  inputs,
  isLoose,
  Justification,
  justify,
  keepConditions,
  keptConditions,
} from './justifier';
import { Outcome } from './learning';
import { measure, setSalt } from './measures';
import { clearPlanner } from './planner';
import { groupSinks } from './relevance';
import { attempt, isPromising } from './search';

const ONE: u8 = 0x31;
const DONT_CARE: u8 = 0x58;
/**
 * A search is expensive if it takes more steps than this, and as many again for each care bit that it adds. Along a deep
 * chain or at a wide gate every search is, and one for each target would cost the square of the circuit's size.
 */
const EXPENSIVE = 2000;
/** The steps that a cube may spend on expensive searches. */
const MOST_EXPENSE = 1_000_000;
/** With a care bit among so many inputs, a pass over the whole circuit is quicker than following the implications. */
const DENSE = 32;
/** This mirrors src/search/instance.ts. */
const NOT_ENCODABLE = -2;

/** A character for each input: those of the cube, and those that the host passes. */
export const bits = table<u8>(controlCount);
export const text = table<u8>(controlCount);
/** Targets that the host passes, and those that were added. */
export const list = table<i32>(targetCount);
export const met = table<i32>(2 * targetCount);

/** Each target of the last `pack` that a search failed on, followed by the steps that it took. */
export const failures = table<i32>(2 * targetCount);

let failureSize = 0;
let metSize = 0;
let careBits = 0;
let expense: i64 = 0;
let wastedWork: i64 = 0;
/** How many values follow from the circuit's own clauses. */
let given = 0;

export function metCount(): i32 {
  return metSize;
}

export function steps(): f64 {
  return <f64>work;
}

export function wasted(): f64 {
  return <f64>wastedWork;
}

export function loose(): bool {
  return isLoose;
}

function isFull(): bool {
  return !isLoose && careBits == controlCount;
}

export function prepare(): void {
  measure();
  indexGates();
  groupSinks();
  findTiedInputs();
  assume(TRUE);
  propagate();
  given = trailSize;
  clear(false, 0);
}

function emptyBits(): void {
  memory.fill(changetype<usize>(bits), DONT_CARE, controlCount);
  careBits = 0;
}

function restart(isNowLoose: bool, salt: u32): void {
  undoTo(0);
  if (isKeptFull()) dropKeptClauses();
  for (let i = 0; i < unitCount; i++) assume(units[i]);
  dropUnits();
  propagate();
  openLevel();
  clearPlanner();
  beginCube(isNowLoose);
  dropEquations();
  setSalt(salt);
  expense = 0;
}

export function clear(isNowLoose: bool, salt: u32): void {
  restart(isNowLoose, salt);
  emptyBits();
  metSize = 0;
}

export function forget(): void {
  undoTo(0);
  truncate(given);
  dropKeptClauses();
  dropUnits();
  clear(false, 0);
}

function assumeBits(vector: StaticArray<u8>): void {
  for (let i = 0; i < controlCount; i++) if (vector[i] != DONT_CARE) assume(2 * (i + 1) + i32(vector[i] != ONE));
}

/** Gives a fixed cube the equations that are on trial, and the bits that they imply. */
function takeImplied(): void {
  eliminate();
  for (let i = 0; i < impliedCount; i++) {
    const position = implied[i] >> 1;
    careBits += i32(bits[position] == DONT_CARE);
    bits[position] = ONE - 1 + <u8>(implied[i] & 1);
    assume(2 * (position + 1) + 1 - (implied[i] & 1));
  }
}

/** The same for all the bits of a cube that has no equation yet. False means that they have no solution. */
function encodeBits(): bool {
  if (!rowWords) return true;
  beginTrial();
  for (let i = 0; i < controlCount; i++) if (bits[i] != DONT_CARE && !tryBit(i, bits[i] == ONE)) return false;
  takeImplied();
  return true;
}

/** Makes the bits of `text` those of a fixed cube. */
export function takeBits(): bool {
  memory.copy(changetype<usize>(bits), changetype<usize>(text), controlCount);
  careBits = 0;
  for (let i = 0; i < controlCount; i++) careBits += i32(bits[i] != DONT_CARE);
  assumeBits(bits);
  const isEncodable = encodeBits();
  propagate();
  return isEncodable;
}

/** Freezes the care bits of a loose cube. */
export function fix(salt: u32): void {
  restart(false, salt);
  assumeBits(bits);
  encodeBits();
  if (DENSE * careBits > controlCount) simulate();
  else propagate();
}

/** Takes over what the last justification found, unless the decompressor could not load that. */
function commit(): bool {
  beginTrial();
  for (let i = 0; rowWords && i < inputCount; i++) if (!tryBit((inputs[i] >> 1) - 1, !(inputs[i] & 1))) return false;
  if (isLoose) emptyBits();
  for (let i = 0; i < inputCount; i++) {
    const position = (inputs[i] >> 1) - 1;
    careBits += i32(bits[position] == DONT_CARE);
    bits[position] = ONE - <u8>(inputs[i] & 1);
    if (!isLoose) assume(inputs[i]);
  }
  for (let i = keptConditions; i < conditionCount; i++) assume(conditions[i]);
  keepConditions();
  if (rowWords && !isLoose) takeImplied();
  propagate();
  return true;
}

export function add(target: i32, pathConflicts: i32, miterConflicts: i32): Outcome {
  const outcome = attempt(target, pathConflicts, miterConflicts);
  if (outcome != Outcome.Met) return outcome;
  if (!commit()) return Outcome.GaveUp;
  if (metSize < 2 * targetCount) met[metSize++] = target;
  return outcome;
}

export function offer(target: i32, conflicts: i32): bool {
  const workBefore = work;
  const bitsBefore = careBits;
  const isTried = isPromising(target);
  const isMet = isTried && add(target, conflicts, conflicts) == Outcome.Met;
  const cost = work - workBefore;
  const isExpensive = isMet && cost > EXPENSIVE * <i64>(1 + max(0, careBits - bitsBefore));
  if (isExpensive) expense += cost;
  if (!isMet || (isExpensive && expense > MOST_EXPENSE)) wastedWork += cost;
  if (isTried && !isMet && failureSize < 2 * targetCount) {
    failures[failureSize++] = target;
    failures[failureSize++] = <i32>cost;
  }
  return isMet;
}

/** Offers the first `count` targets of `list` in turn: for `looseWork` steps while loose, then until `waste` is used up. */
export function pack(count: i32, conflicts: i32, looseWork: f64, waste: f64, salt: u32): i32 {
  let next = 0;
  failureSize = 0;
  for (const end = work + <i64>looseWork; isLoose && next < count;) {
    if (work < end) offer(list[next++], conflicts);
    else fix(salt);
  }
  for (const end = wastedWork + <i64>waste; next < count && wastedWork < end && !isFull(); next++)
    offer(list[next], conflicts);
  return failureSize;
}

/**
 * Adds the bits of `text` that the first `count` targets of `list` need. Returns a target that the vector does not meet,
 * `NOT_ENCODABLE` or `NONE`.
 */
export function addFrom(count: i32): i32 {
  let idle: i64 = 0;
  openLevel();
  assumeBits(text);
  simulate();
  for (let i = 0; i < count; i++) {
    const target = list[i];
    const workBefore = work;
    const inputsBefore = i > 0 ? inputCount : 0;
    met[metSize++] = target;
    if (idle > MOST_EXPENSE) continue;
    inject(target);
    const sink = trace();
    if ((sink == NONE && endSite > firstSite) || justify(target, sink, i > 0) != Justification.Complete) return target;
    if (inputCount > inputsBefore) idle = 0;
    else if (work - workBefore > EXPENSIVE) idle += work - workBefore;
  }
  undoTo(CUBE_LEVEL);
  if (idle <= MOST_EXPENSE) return count == 0 || commit() ? NONE : NOT_ENCODABLE;
  beginCube(false);
  return takeBits() ? NONE : NOT_ENCODABLE;
}

export function foundCount(): i32 {
  return inputCount;
}

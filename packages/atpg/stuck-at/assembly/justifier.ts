// Traces values back to the inputs that cause them, in the fault-free and the faulty circuit, and decides what is still
// open on the way. A complete trace is a proof, so a cube is right whatever guesses led to it, and it has no bit that the
// proof does not use.
import { behind, faultyOf, faultyPin, firstRank, markBehind, stuck } from './faulty';
import {
  extraRail,
  fanin,
  kinds,
  nodeCount,
  NONE,
  PARITY,
  required,
  requiredCount,
  requiredStart,
  SOURCE,
  spend,
  table,
  UNKNOWN,
} from './graph';
import { CUBE_LEVEL, decide, FAILS, HOLDS, levelOf, OPEN, state } from './implications';
import { controllability, jitter, rankOf } from './measures';
import { groupFor } from './relevance';

export const enum Justification {
  /** Every value follows from the cube and `inputs`. */
  Complete,
  /** Decisions were made, so the trace must be repeated. */
  Extended,
  /** Faulty values that were simulated before a decision disagree with those implied after it. */
  Stale,
  Conflict,
}

const GOOD: u8 = 1;
const FAULTY: u8 = 2;
const JITTER = 0.2;

/** The input literals that the last trace needs beyond the cube. */
export const inputs = table<i32>(nodeCount);
export let inputCount = 0;
/**
 * In a loose cube nothing counts as justified. Its conditions are fault-free values that are enough to meet its targets,
 * however they come about. Those from `keptConditions` on belong to the last trace.
 */
export let isLoose = false;
export const conditions = table<i32>(nodeCount + requiredCount);
export let conditionCount = 0;
export let keptConditions = 0;
export let conditionGroups: u64 = 0;

const isCondition = table<u8>(nodeCount);
/** For each node, the circuits in which this trace needs its value. */
const needed = table<u8>(nodeCount);
/** Entries are 4 × node + circuit. */
const stack = table<i32>(2 * nodeCount);
let depth = 0;
const neededGood = table<i32>(nodeCount);
let goodCount = 0;
const neededFaulty = table<i32>(nodeCount);
let faultyCount = 0;
let isExtended = false;

function dropConditions(kept: i32): void {
  while (conditionCount > kept) isCondition[conditions[--conditionCount] >> 1] = 0;
  keptConditions = kept;
}

export function beginCube(loose: bool): void {
  isLoose = loose;
  dropConditions(0);
  conditionGroups = 0;
}

export function keepConditions(): void {
  while (keptConditions < conditionCount) conditionGroups |= groupFor(conditions[keptConditions++]);
}

@inline
function pinIn(pin: i32, circuit: i32): i32 {
  return circuit == GOOD ? fanin[pin] : faultyPin(pin);
}

@inline
function isSettled(literal: i32): bool {
  return state[literal] != OPEN && levelOf(literal) <= (isLoose ? 0 : CUBE_LEVEL);
}

@inline
function needGood(node: i32): void {
  if (needed[node] & GOOD || isSettled(2 * node)) return;
  needed[node] |= GOOD;
  neededGood[goodCount++] = node;
  stack[depth++] = 4 * node + GOOD;
}

function needCondition(node: i32): void {
  if (isLoose && !isCondition[node]) {
    isCondition[node] = 1;
    conditions[conditionCount++] = 2 * node + i32(state[2 * node] == FAILS);
  }
  needGood(node);
}

function needFaulty(node: i32): void {
  if (isLoose && !behind[node]) needCondition(node);
  else if (rankOf[node] < firstRank) needGood(node);
  else if (!(needed[node] & FAULTY)) {
    needed[node] |= FAULTY;
    neededFaulty[faultyCount++] = node;
    stack[depth++] = 4 * node + FAULTY;
  }
}

@inline
function needPin(pin: i32, circuit: i32): void {
  if (circuit == GOOD) needGood(fanin[pin] >> 1);
  else if (!stuck[pin]) needFaulty(fanin[pin] >> 1);
}

@inline
function isAffected(pin: i32): bool {
  return stuck[pin] || behind[fanin[pin] >> 1];
}

/** Where a single path arrives, its side inputs are conditions enough, and those of a parity gate may take either value. */
function needDifference(sink: i32): void {
  let node = sink;
  while (isLoose && !extraRail(node) && isAffected(2 * node) != isAffected(2 * node + 1)) {
    const pin = 2 * node + i32(isAffected(2 * node + 1));
    if (state[fanin[pin]] == OPEN) break;
    if (!(kinds[node] & PARITY)) needCondition(fanin[pin ^ 1] >> 1);
    node = fanin[pin] >> 1;
    if (!stuck[pin]) continue;
    needCondition(node);
    return;
  }
  for (let rail = node; rail <= node + extraRail(node); rail++) {
    needFaulty(rail);
    needCondition(rail);
  }
}

/** The one of a literal and its opposite that holds, or else the easier one. */
@inline
export function easierOf(literal: i32): i32 {
  if (state[literal] != OPEN) return literal ^ i32(state[literal] == FAILS);
  return literal ^ i32(controllability[literal ^ 1] < controllability[literal]);
}

@inline
function effortToControl(pin: i32): f64 {
  return controllability[fanin[pin] ^ 1] * (1 + JITTER * jitter(fanin[pin] >> 1));
}

/** An open input literal that brings a node nearer to a value, or `NONE`. */
function objective(node: i32, value: u8, circuit: i32): i32 {
  let pin = 2 * node;
  const isEither = state[pinIn(pin, circuit)] == OPEN && state[pinIn(pin + 1, circuit)] == OPEN;
  if (state[pinIn(pin, circuit)] != OPEN || (isEither && effortToControl(pin + 1) < effortToControl(pin))) pin++;
  const literal = pinIn(pin, circuit);
  if (literal >= UNKNOWN) return NONE;
  if (!(kinds[node] & PARITY)) return literal ^ i32(value == FAILS);
  const other = isEither ? easierOf(fanin[pin ^ 1]) == fanin[pin ^ 1] : state[pinIn(pin ^ 1, circuit)] == HOLDS;
  return literal ^ i32((value == HOLDS) == other);
}

/** The failing input that is likely to cost the fewest new bits. */
@inline
function controllingPin(node: i32, circuit: i32): i32 {
  const pin = 2 * node;
  if (state[pinIn(pin, circuit)] != FAILS) return pin + 1;
  if (state[pinIn(pin + 1, circuit)] != FAILS) return pin;
  const a = fanin[pin] ^ 1;
  const b = fanin[pin + 1] ^ 1;
  if (needed[a >> 1] || isSettled(a) || (circuit == FAULTY && stuck[pin])) return pin;
  if (needed[b >> 1] || isSettled(b) || (circuit == FAULTY && stuck[pin + 1])) return pin + 1;
  return pin + i32(controllability[b] < controllability[a]);
}

/** The state that its inputs give a node. */
@inline
function fromInputs(node: i32, circuit: i32): u8 {
  const a = state[pinIn(2 * node, circuit)];
  const b = state[pinIn(2 * node + 1, circuit)];
  if (kinds[node] & PARITY) return a == OPEN || b == OPEN ? OPEN : a == b ? FAILS : HOLDS;
  return (a | b) & FAILS ? FAILS : a & b;
}

function run(): Justification {
  while (depth > 0) {
    const node = stack[--depth] >> 2;
    const circuit = stack[depth] & 3;
    const value = state[circuit == GOOD ? 2 * node : faultyOf(2 * node)];
    spend(1);
    if (value == OPEN) return Justification.Stale;
    if (kinds[node] & SOURCE) {
      inputs[inputCount++] = 2 * node + i32(value == FAILS);
      continue;
    }
    while (fromInputs(node, circuit) != value) {
      const literal = fromInputs(node, circuit) == OPEN ? objective(node, value, circuit) : NONE;
      if (literal == NONE) return Justification.Stale;
      isExtended = true;
      if (!decide(literal)) return Justification.Conflict;
    }
    if (value == FAILS && !(kinds[node] & PARITY)) needPin(controllingPin(node, circuit), circuit);
    else {
      needPin(2 * node, circuit);
      needPin(2 * node + 1, circuit);
    }
  }
  return isExtended ? Justification.Extended : Justification.Complete;
}

/**
 * Justifies the injected target, whose fault shows at `sink` if it has one. A trace that `continues` builds on the
 * fault-free part of the last one, whose values must not have changed.
 */
export function justify(target: i32, sink: i32, continues: bool): Justification {
  for (let i = 0; i < faultyCount; i++) needed[neededFaulty[i]] &= GOOD;
  faultyCount = depth = 0;
  isExtended = false;
  if (!continues) {
    while (goodCount > 0) needed[neededGood[--goodCount]] = 0;
    inputCount = 0;
    dropConditions(keptConditions);
    for (let i = 0; i < keptConditions; i++) needGood(conditions[i] >> 1);
  }
  if (sink != NONE) {
    if (isLoose) markBehind();
    needDifference(sink);
  }
  for (let i = requiredStart[target]; i < requiredStart[target + 1]; i++) needCondition(required[i] >> 1);
  return run();
}

/** Gives a loose cube a condition that holds already. */
export function addCondition(literal: i32): void {
  if (!isCondition[literal >> 1]) conditions[conditionCount++] = literal;
  isCondition[literal >> 1] = 1;
  keepConditions();
}

// The faulty circuit. Each node has a literal for its faulty value, which is its fault-free one unless the fault reaches it.
import {
  extraRail,
  FALSE,
  fanin,
  fanout,
  fanoutStart,
  kinds,
  nodeCount,
  NONE,
  PARITY,
  SINK,
  siteEnd,
  siteFirst,
  siteLiteral,
  siteStart,
  spend,
  table,
  TRUE,
  UNKNOWN,
} from './graph';
import { CUBE_LEVEL, FAILS, HOLDS, levelOf, OPEN, simplified, state } from './implications';
import { rankOf } from './measures';
import { dequeue, emptyQueue, enqueue, enqueueReaders } from './node-queue';

/** For each pin, 1 plus the constant that it is stuck at, or 0. */
export const stuck = table<u8>(2 * nodeCount);
/** The injected sites, and a rank below which no node is behind one. */
export let firstSite = 0;
export let endSite = 0;
export let firstRank = 0;
/** The nodes that may differ from the fault-free ones, in order of depth. */
export const cone = table<i32>(nodeCount);
export let coneSize = 0;
/** 1 for each node that a site can reach within the cube. */
export const behind = table<u8>(nodeCount);

/** The XOR of each node's faulty literal and its fault-free one. */
const changes = table<i32>(nodeCount);
const behindNodes = table<i32>(nodeCount);
let behindCount = 0;

@inline
export function faultyOf(literal: i32): i32 {
  return literal ^ changes[literal >> 1];
}

@inline
export function faultyPin(pin: i32): i32 {
  return stuck[pin] ? <i32>stuck[pin] - 1 : faultyOf(fanin[pin]);
}

function markSites(isStuck: bool): void {
  for (let site = firstSite; site < endSite; site++) {
    if (isStuck) spend(siteEnd[site] - siteFirst[site]);
    for (let edge = siteFirst[site]; edge < siteEnd[site]; edge++) {
      const pin = fanout[edge];
      const code = isStuck ? <u8>(2 - ((fanin[pin] ^ siteLiteral[site]) & 1)) : <u8>0;
      stuck[pin] = code;
      stuck[pin + 2 * extraRail(pin >> 1)] = code;
      firstRank = min(firstRank, rankOf[pin >> 1]);
    }
  }
}

function clearCone(): void {
  while (coneSize > 0) {
    const node = cone[--coneSize];
    changes[node] = 0;
    changes[node + extraRail(node)] = 0;
  }
}

export function inject(target: i32): void {
  clearCone();
  while (behindCount > 0) {
    const node = behindNodes[--behindCount];
    behind[node] = 0;
    behind[node + extraRail(node)] = 0;
  }
  markSites(false);
  firstSite = siteStart[target];
  endSite = siteStart[target + 1];
  firstRank = nodeCount;
  markSites(true);
}

function enqueueSites(): void {
  for (let site = firstSite; site < endSite; site++)
    for (let edge = siteFirst[site]; edge < siteEnd[site]; edge++) enqueue(fanout[edge] >> 1);
}

/** A node's faulty literal under the present values, which is `otherwise` where it depends on two open inputs. */
@inline
function evaluate(node: i32, otherwise: i32): i32 {
  const a = simplified(faultyPin(2 * node));
  const b = simplified(faultyPin(2 * node + 1));
  const low = min(a, b);
  if (low > FALSE) return otherwise;
  if (kinds[node] & PARITY) return a ^ b ^ 1;
  return low == TRUE ? max(a, b) : FALSE;
}

@inline
function setFaulty(node: i32, literal: i32): bool {
  if (literal == simplified(2 * node)) return false;
  changes[node] = literal ^ (2 * node);
  return true;
}

@inline
function simulateRail(node: i32): bool {
  const literal = evaluate(node, UNKNOWN);
  if (literal > FALSE && state[2 * node] == OPEN) return false;
  return setFaulty(node, literal > FALSE ? UNKNOWN : literal);
}

@inline
function isOpposite(node: i32): bool {
  return (state[2 * node] | state[faultyOf(2 * node)]) == (HOLDS | FAILS);
}

/** Whether a node has known, opposite values in the two circuits. */
@inline
export function showsFault(node: i32): bool {
  return isOpposite(node) && isOpposite(node + extraRail(node));
}

/** Simulates the faulty circuit by events, from the present values, up to the first sink that shows the fault, or `NONE`. */
export function trace(): i32 {
  clearCone();
  enqueueSites();
  for (let node = dequeue(); node != NONE; node = dequeue()) {
    spend(1);
    let differs = simulateRail(node);
    if (extraRail(node) && simulateRail(node + 1)) differs = true;
    if (!differs) continue;
    cone[coneSize++] = node;
    if (kinds[node] & SINK && showsFault(node)) {
      emptyQueue();
      return node;
    }
    enqueueReaders(node);
  }
  return NONE;
}

@inline
function nameRail(node: i32): bool {
  const isSame =
    simplified(faultyPin(2 * node)) == simplified(fanin[2 * node]) &&
    simplified(faultyPin(2 * node + 1)) == simplified(fanin[2 * node + 1]);
  return !isSame && setFaulty(node, evaluate(node, 2 * (nodeCount + node)));
}

/**
 * Gives the first `most` nodes that may differ a literal for their faulty value, and returns the rank at which it stopped.
 * The present values are taken as constants. A node that they block stays merged with its fault-free twin, and one that
 * only passes a value on gets no variable of its own.
 */
export function nameCone(most: i32): i32 {
  clearCone();
  enqueueSites();
  for (let node = dequeue(); node != NONE; node = dequeue()) {
    if (coneSize == most) {
      emptyQueue();
      return rankOf[node];
    }
    spend(1);
    let differs = nameRail(node);
    if (extraRail(node) && nameRail(node + 1)) differs = true;
    if (!differs) continue;
    cone[coneSize++] = node;
    enqueueReaders(node);
  }
  return nodeCount;
}

@inline
function reach(pin: i32): void {
  const node = pin >> 1;
  if (behind[node]) return;
  const side = fanin[(pin ^ 1) + 2 * extraRail(node)];
  const isBlocked = !(kinds[node] & PARITY) && state[side] == FAILS && levelOf(side) <= CUBE_LEVEL;
  if (isBlocked && !behind[side >> 1] && !stuck[pin ^ 1]) return;
  behind[node] = 1;
  behind[node + extraRail(node)] = 1;
  behindNodes[behindCount++] = node;
}

/** Fills in `behind`, once for each injection. */
export function markBehind(): void {
  if (behindCount > 0) return;
  for (let site = firstSite; site < endSite; site++)
    for (let edge = siteFirst[site]; edge < siteEnd[site]; edge++) reach(fanout[edge]);
  for (let i = 0; i < behindCount; i++) {
    const node = behindNodes[i];
    for (let edge = fanoutStart[node], end = fanoutStart[node + 1]; edge < end; edge++) reach(fanout[edge]);
  }
  spend(behindCount);
}

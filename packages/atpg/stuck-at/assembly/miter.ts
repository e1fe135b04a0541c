// The clauses of the faulty circuit and of a sensitized path through it (Larrabee, 1992; Stephan, Brayton and
// Sangiovanni-Vincentelli, 1996). They join those of the fault-free circuit, which are always there.
import { addClause, hasRoom } from './clauses';
import { cone, coneSize, endSite, faultyOf, faultyPin, firstSite, nameCone, stuck } from './faulty';
import {
  extraRail,
  FALSE,
  fanin,
  fanout,
  fanoutStart,
  edgeCount,
  kinds,
  leaderOf,
  nodeCount,
  PARITY,
  SINK,
  siteEnd,
  siteFirst,
  spend,
  table,
} from './graph';
import { assume, FAILS, HOLDS, propagate, state } from './implications';
import { Outcome } from './learning';
import { rankOf } from './measures';

const DEAD: u8 = 0;
const INNER: u8 = 1;
const LAST: u8 = 2;

/** Whether a node of the cone leads to a sink or to the window's edge, or is there itself. */
const roles = table<u8>(nodeCount);
const live = table<i32>(nodeCount);
let liveCount = 0;
const clause = table<i32>(edgeCount + 3);
/** For each node, the last clause that it was put in as a reader. */
const pushed = table<i32>(nodeCount);
let clauseNumber = 1;
let size = 0;
let isSatisfied = false;
let outcome = Outcome.Pending;

/** The literal that says that the path leads through a node. */
@inline
export function onPath(node: i32): i32 {
  return roles[node] == DEAD ? FALSE : 2 * (2 * nodeCount + node);
}

@inline
export function endsPath(node: i32): bool {
  return roles[node] == LAST;
}

@inline
function push(literal: i32): void {
  if (state[literal] == HOLDS) isSatisfied = true;
  else if (state[literal] != FAILS) clause[size++] = literal;
}

/** Two watches on one variable would share a list. */
function dropRepeats(): void {
  for (let i = 0; i < min(size, 2); i++) {
    for (let j = size - 1; j > i; j--) {
      if (clause[j] == (clause[i] ^ 1)) isSatisfied = true;
      if (clause[j] == clause[i]) clause[j] = clause[--size];
    }
  }
}

function close(): void {
  if (size <= 3) dropRepeats();
  if (!isSatisfied) {
    if (size == 0) outcome = Outcome.Impossible;
    else if (size == 1) assume(clause[0]);
    else if (hasRoom(size)) addClause(clause, size, false);
    else if (outcome == Outcome.Pending) outcome = Outcome.GaveUp;
  }
  size = 0;
  isSatisfied = false;
  clauseNumber++;
}

function add(a: i32, b: i32, c: i32): void {
  push(a);
  push(b);
  push(c);
  close();
}

function pushReaders(first: i32, end: i32, isSite: bool): void {
  for (let edge = first; edge < end; edge++) {
    const node = fanout[edge] >> 1;
    if (pushed[node] == clauseNumber || (stuck[fanout[edge]] && !isSite)) continue;
    pushed[node] = clauseNumber;
    push(onPath(node));
  }
}

function encodeRail(node: i32, path: i32): void {
  const output = faultyOf(2 * node);
  const a = faultyPin(2 * node);
  const b = faultyPin(2 * node + 1);
  add(path ^ 1, 2 * node, output);
  add(path ^ 1, 2 * node + 1, output ^ 1);
  if (output != 2 * (nodeCount + node)) return;
  if (kinds[node] & PARITY) {
    add(output ^ 1, a, b);
    add(output ^ 1, a ^ 1, b ^ 1);
    add(output, a ^ 1, b);
    add(output, a, b ^ 1);
  } else {
    add(output ^ 1, a, FALSE);
    add(output ^ 1, b, FALSE);
    add(output, a ^ 1, b ^ 1);
  }
}

function encode(node: i32): void {
  const path = onPath(node);
  const first = 2 * node;
  encodeRail(node, path);
  if (extraRail(node)) {
    encodeRail(node + 1, path);
    add(faultyOf(first) ^ 1, faultyOf(first + 2), FALSE);
  }
  // A side input that the fault cannot reach must let it pass.
  for (let pin = first; pin < first + 2 && !(kinds[node] & PARITY); pin++)
    if (faultyPin(pin) == fanin[pin]) add(path ^ 1, fanin[pin], FALSE);
  if (!stuck[first] && !stuck[first + 1])
    add(path ^ 1, onPath(leaderOf(fanin[first] >> 1)), onPath(leaderOf(fanin[first + 1] >> 1)));
  if (endsPath(node)) return;
  push(path ^ 1);
  pushReaders(fanoutStart[node], fanoutStart[node + 1], false);
  close();
}

function roleOf(node: i32, edgeRank: i32): u8 {
  let role = kinds[node] & SINK ? LAST : DEAD;
  for (let edge = fanoutStart[node], end = fanoutStart[node + 1]; edge < end; edge++) {
    const reader = fanout[edge] >> 1;
    if (rankOf[reader] >= edgeRank) return LAST;
    if (roles[reader] != DEAD && !stuck[fanout[edge]]) role = INNER;
  }
  return role;
}

/** The highest rank that these edges lead to. */
function reachOf(first: i32, end: i32): i32 {
  let reach = 0;
  for (let edge = first; edge < end; edge++)
    if (roles[fanout[edge] >> 1] != DEAD) reach = max(reach, rankOf[fanout[edge] >> 1]);
  return reach;
}

/**
 * A node is a dominator if no earlier one leads past it. Every path then goes through it, which sensitizes it at once
 * (Fujiwara and Shimono's unique sensitization, 1983).
 */
function assumeDominators(): void {
  let reach = 0;
  for (let site = firstSite; site < endSite; site++) reach = max(reach, reachOf(siteFirst[site], siteEnd[site]));
  for (let i = liveCount - 1; i >= 0; i--) {
    const node = live[i];
    if (rankOf[node] == reach) assume(onPath(node));
    if (endsPath(node)) return;
    reach = max(reach, reachOf(fanoutStart[node], fanoutStart[node + 1]));
  }
}

/**
 * Adds the miter of the injected target, at the level of its necessary values. Only the first `most` nodes of the cone
 * take part, and a path may end where it leaves them. Unless it `isWindow`, it gives up on a larger cone.
 */
export function addMiter(most: i32, isWindow: bool): Outcome {
  while (liveCount > 0) roles[live[--liveCount]] = DEAD;
  const edgeRank = nameCone(most);
  if (edgeRank < nodeCount && !isWindow) return Outcome.GaveUp;
  for (let site = firstSite; site < endSite && edgeRank < nodeCount; site++)
    for (let edge = siteFirst[site]; edge < siteEnd[site]; edge++)
      if (rankOf[fanout[edge] >> 1] >= edgeRank) return Outcome.GaveUp;
  for (let i = coneSize - 1; i >= 0; i--) {
    roles[cone[i]] = roleOf(cone[i], edgeRank);
    if (roles[cone[i]] != DEAD) live[liveCount++] = cone[i];
  }
  outcome = Outcome.Pending;
  assumeDominators();
  for (let site = firstSite; site < endSite; site++) pushReaders(siteFirst[site], siteEnd[site], true);
  close();
  for (let i = liveCount - 1; i >= 0 && outcome == Outcome.Pending; i--) encode(live[i]);
  spend(8 * liveCount);
  return outcome == Outcome.Pending && !propagate() ? Outcome.Impossible : outcome;
}

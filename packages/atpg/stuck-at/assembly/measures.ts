// SCOAP on the search's own graph, and a simulation order by depth.
import { fanin, kinds, leaderOf, nodeCount, PARITY, SINK, SOURCE, table, TRUE, FALSE } from './graph';

/** Reconvergence makes the sums grow exponentially with depth. */
const CEILING = 1e100;
/** A gate counts for far less than an input, since only inputs fill a cube. */
export const GATE = 0.1;

/** The effort to make a literal hold, and to show a node at a sink. */
export const controllability = table<f64>(2 * nodeCount);
export const observability = table<f64>(nodeCount);
/** The nodes in order of depth, and each one's place in that order. */
export const byRank = table<i32>(nodeCount);
export const rankOf = table<i32>(nodeCount);

let salt: u32 = 0;

export function setSalt(value: u32): void {
  salt = value;
}

/** A fraction that is fixed for a node within a cube. Equally easy choices then vary from test to test. */
@inline
export function jitter(node: i32): f64 {
  const mixed = ((<u32>node) ^ salt) * 0x9e3779b1;
  return <f64>i32(((mixed ^ (mixed >>> 15)) * 0x85ebca6b) >>> 22) * (1.0 / 1024);
}

/** `min` has a slow path for values that are no numbers. */
@inline
export function lesser(a: f64, b: f64): f64 {
  return a < b ? a : b;
}

function limited(effort: f64): f64 {
  return effort == Infinity ? effort : lesser(effort + GATE, CEILING);
}

function measureControl(node: i32): void {
  const efforts = controllability;
  const a = fanin[2 * node];
  const b = fanin[2 * node + 1];
  if (kinds[node] & SOURCE) {
    efforts[2 * node] = 1;
    efforts[2 * node + 1] = 1;
  } else if (kinds[node] & PARITY) {
    efforts[2 * node] = limited(lesser(efforts[a] + efforts[b ^ 1], efforts[a ^ 1] + efforts[b]));
    efforts[2 * node + 1] = limited(lesser(efforts[a] + efforts[b], efforts[a ^ 1] + efforts[b ^ 1]));
  } else {
    efforts[2 * node] = limited(efforts[a] + efforts[b]);
    efforts[2 * node + 1] = limited(lesser(efforts[a ^ 1], efforts[b ^ 1]));
  }
}

function measureObservation(node: i32): void {
  if (kinds[node] & SINK) observability[node] = 0;
  for (let pin = 2 * node; pin < 2 * node + 2; pin++) {
    const side = fanin[pin ^ 1];
    const toPass =
      kinds[node] & PARITY ? lesser(controllability[side], controllability[side ^ 1]) : controllability[side];
    const input = leaderOf(fanin[pin] >> 1);
    observability[input] = lesser(observability[input], limited(observability[node] + toPass));
  }
}

function rankNodes(): void {
  const depthOf = table<i32>(nodeCount);
  const starts = table<i32>(nodeCount + 1);
  for (let node = 0; node < nodeCount; node++) {
    if (leaderOf(node) != node) depthOf[node] = depthOf[node - 1];
    else if (!(kinds[node] & SOURCE))
      depthOf[node] = 1 + max(depthOf[fanin[2 * node] >> 1], depthOf[fanin[2 * node + 1] >> 1]);
    starts[depthOf[node] + 1]++;
  }
  for (let depth = 1; depth < nodeCount; depth++) starts[depth] += starts[depth - 1];
  for (let node = 0; node < nodeCount; node++) {
    const rank = starts[depthOf[node]];
    starts[depthOf[node]] = rank + 1;
    rankOf[node] = rank;
    byRank[rank] = node;
  }
}

export function measure(): void {
  controllability[TRUE] = 0;
  controllability[FALSE] = Infinity;
  for (let node = 1; node < nodeCount; node++) measureControl(node);
  for (let node = 0; node < nodeCount; node++) observability[node] = Infinity;
  for (let node = nodeCount - 1; !(kinds[node] & SOURCE); node--) if (leaderOf(node) == node) measureObservation(node);
  rankNodes();
}

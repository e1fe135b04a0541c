// Finds an easy path to a sink, best first by SCOAP, whose side inputs can all still pass a change. It ignores
// reconvergence, so what it finds is a proposal and what it misses may still be there.
import {
  fanin,
  fanout,
  fanoutStart,
  kinds,
  nodeCount,
  NONE,
  PARITY,
  required,
  requiredStart,
  SINK,
  siteEnd,
  siteFirst,
  siteLiteral,
  siteStart,
  spend,
  table,
} from './graph';
import { CUBE_LEVEL, FAILS, HOLDS, level, OPEN, state } from './implications';
import { controllability, GATE, jitter, lesser, observability } from './measures';

/** Faults that always leave by the easiest path crowd each other out of it, so the estimates vary by this factor. */
const JITTER = 2;
const REACHED: u8 = 1;
const CUT_OFF: u8 = 2;

/** The pins of the planned path, from the sink back to the root. */
export const path = table<i32>(nodeCount);
export let pathLength = 0;

const via = table<i32>(nodeCount);
const before = table<i32>(nodeCount);
const efforts = table<f64>(nodeCount);
const marks = table<u8>(nodeCount);
/** The nodes that the cube alone cuts off from the sinks, then those that this call has reached. */
const reached = table<i32>(nodeCount);
let reachedCount = 0;
const queue = table<i32>(nodeCount);
const keys = table<f64>(nodeCount);
let queueSize = 0;

/** For a new cube. */
export function clearPlanner(): void {
  while (reachedCount > 0) marks[reached[--reachedCount]] = 0;
}

@inline
export function effortToPass(pin: i32): f64 {
  const side = fanin[pin ^ 1];
  if (kinds[pin >> 1] & PARITY)
    return state[side] != OPEN ? GATE : GATE + lesser(controllability[side], controllability[side ^ 1]);
  return state[side] == HOLDS ? GATE : GATE + controllability[side];
}

@inline
export function effortToShow(node: i32): f64 {
  return observability[node] * (1 + JITTER * jitter(node));
}

@inline
function push(node: i32, key: f64): void {
  let slot = queueSize++;
  for (; slot > 0 && keys[(slot - 1) >> 1] >= key; slot = (slot - 1) >> 1) {
    queue[slot] = queue[(slot - 1) >> 1];
    keys[slot] = keys[(slot - 1) >> 1];
  }
  queue[slot] = node;
  keys[slot] = key;
}

@inline
function takeBest(): i32 {
  const best = queue[0];
  const last = --queueSize;
  let slot = 0;
  for (let child = 1; child < last; slot = child, child = 2 * slot + 1) {
    if (child + 1 < last && keys[child + 1] < keys[child]) child++;
    if (keys[child] >= keys[last]) break;
    queue[slot] = queue[child];
    keys[slot] = keys[child];
  }
  queue[slot] = queue[last];
  keys[slot] = keys[last];
  return best;
}

function expand(from: i32, effort: f64, first: i32, end: i32): void {
  spend(end - first);
  for (let edge = first; edge < end; edge++) {
    const pin = fanout[edge];
    const node = pin >> 1;
    if (marks[node] || (state[fanin[pin ^ 1]] == FAILS && !(kinds[node] & PARITY))) continue;
    marks[node] = REACHED;
    reached[reachedCount++] = node;
    via[node] = pin;
    before[node] = from;
    efforts[node] = effort + effortToPass(pin);
    push(node, efforts[node] + effortToShow(node));
  }
}

/** Whether there is a path that begins with one of these edges. */
export function plan(first: i32, end: i32): bool {
  const cutOffCount = reachedCount;
  let sink = NONE;
  queueSize = pathLength = 0;
  for (expand(NONE, 0, first, end); queueSize > 0 && sink == NONE;) {
    const node = takeBest();
    if (kinds[node] & SINK) sink = node;
    else expand(node, efforts[node], fanoutStart[node], fanoutStart[node + 1]);
  }
  for (let node = sink; node != NONE; node = before[node]) path[pathLength++] = via[node];
  // A cube only grows, so what it blocks now stays blocked.
  const isLasting = sink == NONE && level <= CUBE_LEVEL;
  for (let i = cutOffCount; i < reachedCount; i++) marks[reached[i]] = isLasting ? CUT_OFF : 0;
  if (!isLasting) reachedCount = cutOffCount;
  return sink != NONE;
}

/** SCOAP's estimate of the effort to meet a target, through the easiest of its sites. */
export function effortOf(target: i32): f64 {
  let least: f64 = siteStart[target] == siteStart[target + 1] ? 0 : 1e100;
  for (let site = siteStart[target]; site < siteStart[target + 1]; site++) {
    for (let edge = siteFirst[site]; edge < siteEnd[site]; edge++) {
      const pin = fanout[edge];
      least = lesser(least, controllability[siteLiteral[site]] + effortToPass(pin) + observability[pin >> 1]);
    }
  }
  for (let i = requiredStart[target]; i < requiredStart[target + 1]; i++) least += controllability[required[i]];
  return lesser(least, 1e100);
}

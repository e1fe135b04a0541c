// The complete search: conflict-driven clause learning on the miter. It decides the variables of recent conflicts first,
// then leads a path to a sink, then justifies what that path needs. It ends as soon as that is done, and leaves the rest
// of the circuit without values.
import { backjump, bump, mostActive } from './activity';
import { cone, coneSize, endSite, firstSite, stuck } from './faulty';
import {
  fanin,
  fanout,
  fanoutStart,
  FALSE,
  kinds,
  nodeCount,
  NONE,
  siteEnd,
  siteFirst,
  SOURCE,
  spend,
  table,
} from './graph';
import { decide, FAILS, HOLDS, OPEN, state, TARGET_LEVEL } from './implications';
import { Justification, justify } from './justifier';
import { conflictsLeft, Outcome, recover } from './learning';
import { addMiter, endsPath, onPath } from './miter';
import { necessary, necessaryCount } from './necessary';
import { effortToPass, effortToShow } from './planner';

/** The conflicts between two restarts are a multiple of these. */
const RESTART = 50;
/** A window takes in so many nodes before it for each of its own. */
const SUPPORT = 4;

/** A search with few conflicts is meant to be quick, so it may encode only so much of a cone for each. */
const NODES_PER_CONFLICT = 100;

let best = NONE;
let leastEffort: f64 = 0;

function consider(first: i32, end: i32, isSite: bool): void {
  spend(end - first);
  for (let edge = first; edge < end; edge++) {
    const pin = fanout[edge];
    const known = state[onPath(pin >> 1)];
    if (known == FAILS || (stuck[pin] && !isSite)) continue;
    const effort = known == HOLDS ? -1 : effortToPass(pin) + effortToShow(pin >> 1);
    if (best != NONE && effort >= leastEffort) continue;
    best = pin >> 1;
    leastEffort = effort;
  }
}

/** Leads the path on until it ends, and returns that node, or `NONE` after a conflict. */
function extendPath(): i32 {
  best = NONE;
  for (let site = firstSite; site < endSite; site++) consider(siteFirst[site], siteEnd[site], true);
  for (let node = best; state[onPath(node)] == HOLDS || decide(onPath(node)); node = best) {
    if (endsPath(node)) return node;
    best = NONE;
    consider(fanoutStart[node], fanoutStart[node + 1], false);
  }
  return NONE;
}

const nearby = table<i32>(nodeCount);
const isNearby = table<u8>(nodeCount);
let nearbyCount = 0;

function addNearby(node: i32): void {
  if (isNearby[node]) return;
  isNearby[node] = 1;
  nearby[nearbyCount++] = node;
}

/** Makes the nodes of a window and the nearest ones before it active, so that all of them are decided. */
function activateWindow(most: i32): void {
  for (let i = 0; i < necessaryCount; i++) addNearby(necessary[i] >> 1);
  for (let i = 0; i < coneSize; i++) if (onPath(cone[i]) != FALSE) addNearby(cone[i]);
  for (let i = 0; i < nearbyCount; i++) {
    const node = nearby[i];
    bump(2 * node + 1, 1e-3 / (1 + i));
    if (kinds[node] & SOURCE || nearbyCount > SUPPORT * most) continue;
    addNearby(fanin[2 * node] >> 1);
    addNearby(fanin[2 * node + 1] >> 1);
  }
  while (nearbyCount > 0) isNearby[nearby[--nearbyCount]] = 0;
}

/** The sequence 1, 1, 2, 1, 1, 2, 4 and so on, from index 1. */
function luby(index: i32): i32 {
  while (index & (index + 1)) index -= (1 << (31 - clz(index))) - 1;
  return (index + 1) >> 1;
}

/** Goes on until the next conflict, which gives `Pending`. */
function descend(target: i32, isRelaxed: bool): Outcome {
  const hasFault = endSite > firstSite;
  if (isRelaxed && hasFault && extendPath() == NONE) return Outcome.Pending;
  for (let literal = mostActive(); literal != NONE; literal = mostActive())
    if (!decide(literal)) return Outcome.Pending;
  if (isRelaxed) return Outcome.GaveUp;
  const sink = hasFault ? extendPath() : NONE;
  if (hasFault && sink == NONE) return Outcome.Pending;
  if (hasFault && state[2 * sink] == OPEN && !decide(2 * sink)) return Outcome.Pending;
  let justification = Justification.Extended;
  while (justification == Justification.Extended) justification = justify(target, sink, false);
  if (justification == Justification.Conflict) return Outcome.Pending;
  return justification == Justification.Complete ? Outcome.Met : Outcome.GaveUp;
}

/**
 * The target must be injected, and its necessary values assumed. With a `window` of so many nodes behind the site, it only
 * tries to refute the target there, with the window's inputs free and its edge observed.
 */
export function searchMiter(target: i32, window: i32): Outcome {
  const most = window > 0 ? window : NODES_PER_CONFLICT * (3 + min(conflictsLeft, 1 << 20));
  let outcome = endSite > firstSite ? addMiter(most, window > 0) : Outcome.Pending;
  if (window > 0 && outcome == Outcome.Pending) activateWindow(window);
  for (let restarts = 1, nextRestart = conflictsLeft - RESTART; outcome == Outcome.Pending;) {
    if (conflictsLeft < nextRestart) {
      backjump(TARGET_LEVEL);
      nextRestart = conflictsLeft - RESTART * luby(++restarts);
    }
    outcome = descend(target, window > 0);
    if (outcome == Outcome.Pending) outcome = recover();
  }
  return outcome;
}

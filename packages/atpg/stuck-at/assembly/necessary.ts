// The values that every test of a target has: those it requires and, for a single site, its excitation and the side
// inputs up to the root of its fanout-free region.
import {
  fanin,
  fanout,
  fanoutStart,
  kinds,
  nodeCount,
  NONE,
  PARITY,
  required,
  requiredCount,
  requiredStart,
  SINK,
  siteEnd,
  siteFirst,
  siteLiteral,
  siteStart,
  spend,
  table,
} from './graph';
import { assume, FAILS, propagate, state } from './implications';

/** A walk over more nodes than this counts as work. A shorter one is lost among the other costs of a search. */
export const LONG_WALK = 1000;

export const necessary = table<i32>(nodeCount + requiredCount + 1);
export let necessaryCount = 0;
/** The pins through which the fault goes to the root. */
export const regionPins = table<i32>(nodeCount);
export let regionPinCount = 0;
/** The edges that leave the root. `rootFirst` is `NONE` unless the values are those of one site. */
export let rootFirst = NONE;
export let rootEnd = NONE;

@inline
function require(literal: i32): bool {
  necessary[necessaryCount++] = literal;
  return state[literal] != FAILS;
}

function walk(site: i32): bool {
  let first = siteFirst[site];
  let end = siteEnd[site];
  let isOpen = require(siteLiteral[site]);
  while (isOpen && end - first == 1 && !(kinds[fanout[first] >> 1] & SINK)) {
    const pin = fanout[first];
    const side = fanin[pin ^ 1];
    regionPins[regionPinCount++] = pin;
    // Where the site's own net blocks the way, that shows at once, and not only at the end of a long region.
    if (!(kinds[pin >> 1] & PARITY)) isOpen = require(side) && side != (siteLiteral[site] ^ 1);
    first = fanoutStart[pin >> 1];
    end = fanoutStart[(pin >> 1) + 1];
  }
  if (regionPinCount > LONG_WALK) spend(regionPinCount);
  rootFirst = first;
  rootEnd = end;
  return isOpen;
}

/**
 * Finds the values of a target. False if one of them fails already, which is then the last. With a site to go `through`,
 * they are those of the tests that show that one site.
 */
export function collect(target: i32, through: i32): bool {
  necessaryCount = regionPinCount = 0;
  rootFirst = NONE;
  for (let i = requiredStart[target]; i < requiredStart[target + 1]; i++) if (!require(required[i])) return false;
  if (through != NONE) return walk(through);
  return siteStart[target + 1] - siteStart[target] != 1 || walk(siteStart[target]);
}

/** Assumes the collected values at the current level. False means a conflict. */
export function assumeNecessary(): bool {
  for (let i = 0; i < necessaryCount; i++) if (!assume(necessary[i])) return false;
  return propagate();
}

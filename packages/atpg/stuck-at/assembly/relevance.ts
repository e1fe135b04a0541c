// A clock or a select line implies values all over a circuit, and a search needs only those in the logic that feeds the
// sinks which its fault can reach. Finding that logic would cost as much as implying them. So the sinks are dealt into 64
// groups, each node knows the groups that it feeds, and a search skips the nodes that share none with its target.
import {
  extraRail,
  fanin,
  fanout,
  fanoutStart,
  kinds,
  leaderOf,
  nodeCount,
  required,
  requiredStart,
  siteEnd,
  siteFirst,
  siteStart,
  SOURCE,
  table,
} from './graph';

export const EVERY_GROUP: u64 = u64.MAX_VALUE;
/** Neighbouring sinks are often the bits of a register. At most so many in a row share a group. */
const LONGEST_RUN = 32;

export const groups = table<u64>(nodeCount);
export let relevant = EVERY_GROUP;

@inline
function isEnd(node: i32): bool {
  return leaderOf(node) == node && fanoutStart[node] == fanoutStart[node + 1];
}

export function groupSinks(): void {
  let ends = 0;
  for (let node = 0; node < nodeCount; node++) ends += i32(isEnd(node));
  const run = min(LONGEST_RUN, 1 + ends / 64);
  for (let node = nodeCount - 1; node >= 0; node--) {
    if (leaderOf(node) != node) continue;
    if (isEnd(node)) groups[node] = (<u64>1) << (--ends / run);
    groups[node + extraRail(node)] = groups[node];
    if (kinds[node] & SOURCE) continue;
    groups[leaderOf(fanin[2 * node] >> 1)] |= groups[node];
    groups[leaderOf(fanin[2 * node + 1] >> 1)] |= groups[node];
  }
}

/** One group is enough for a value that must be justified, since all that feeds its node feeds that group. */
@inline
export function groupFor(literal: i32): u64 {
  const all = groups[literal >> 1];
  return all & (0 - all);
}

export function attendTo(some: u64): void {
  relevant = some;
}

export function groupsOfTarget(target: i32): u64 {
  let all: u64 = 0;
  for (let i = requiredStart[target]; i < requiredStart[target + 1]; i++) all |= groupFor(required[i]);
  for (let site = siteStart[target]; site < siteStart[target + 1]; site++)
    for (let edge = siteFirst[site]; edge < siteEnd[site]; edge++) all |= groups[fanout[edge] >> 1];
  return all;
}

// A set of nodes that hands them out in order of depth, which is a simulation order. A summary bit covers 64 of them.
import { fanout, fanoutStart, nodeCount, NONE, table } from './graph';
import { byRank, rankOf } from './measures';

const bits = table<u64>((nodeCount >> 6) + 1);
const summary = table<u64>((nodeCount >> 12) + 1);
let count = 0;
let lowest = i32.MAX_VALUE;

@inline
export function enqueue(node: i32): void {
  const rank = rankOf[node];
  const word = bits[rank >> 6];
  count += 1 - <i32>((word >> rank) & 1);
  bits[rank >> 6] = word | ((<u64>1) << rank);
  summary[rank >> 12] |= (<u64>1) << (rank >> 6);
  lowest = min(lowest, rank >> 12);
}

@inline
export function enqueueReaders(node: i32): void {
  for (let edge = fanoutStart[node], end = fanoutStart[node + 1]; edge < end; edge++) enqueue(fanout[edge] >> 1);
}

/** The shallowest node, or `NONE`. */
@inline
export function dequeue(): i32 {
  if (count == 0) {
    lowest = i32.MAX_VALUE;
    return NONE;
  }
  count--;
  while (!summary[lowest]) lowest++;
  const words = summary[lowest];
  const index = (lowest << 6) | (<i32>ctz(words));
  const word = bits[index];
  const rest = word & (word - 1);
  bits[index] = rest;
  summary[lowest] = rest ? words : words & (words - 1);
  return byRank[(index << 6) | (<i32>ctz(word))];
}

export function emptyQueue(): void {
  while (dequeue() != NONE);
}

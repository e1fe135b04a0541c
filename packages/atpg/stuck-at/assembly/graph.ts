// The circuit and the targets, as src/search/graph.ts describes them. The host fills these tables.
//
// A node's number is also its variable in the fault-free circuit. Two more variables follow for each node: its value in
// the faulty circuit, and whether the sensitized path leads through it. A literal is twice a variable, plus one if it is
// negated. A pin is twice a node, plus one for its second input.

export declare const nodeCount: i32;
export declare const controlCount: i32;
export declare const edgeCount: i32;
export declare const targetCount: i32;
export declare const siteCount: i32;
export declare const requiredCount: i32;
/** The words of a row in equations.ts, or 0 without a decompressor. */
export declare const rowWords: i32;

export const PARITY: u8 = 1;
export const SOURCE: u8 = 2;
export const SINK: u8 = 4;
export const LOW: u8 = 8;
const HIGH: u8 = 16;

export const NONE = -1;
export const TRUE = 0;
export const FALSE = 1;
/** A literal that never gets a value. */
export const UNKNOWN = 6 * nodeCount;
export const variableCount = 3 * nodeCount + 1;

/** Zeros that stay untouched until they are used, so that a table for the worst case costs only addresses. */
export function table<T>(length: i32): StaticArray<T> {
  return changetype<StaticArray<T>>(heap.alloc(<usize>(length + 1) * sizeof<T>()));
}

export const kinds = table<u8>(nodeCount);
export const fanin = table<i32>(2 * nodeCount);
export const fanoutStart = table<i32>(nodeCount + 1);
export const fanout = table<i32>(edgeCount);
export const siteStart = table<i32>(targetCount + 1);
export const siteLiteral = table<i32>(siteCount);
export const siteFirst = table<i32>(siteCount);
export const siteEnd = table<i32>(siteCount);
export const requiredStart = table<i32>(targetCount + 1);
export const required = table<i32>(requiredCount);

/** The node that stands for a pair of rails in `fanout`. */
@inline
export function leaderOf(node: i32): i32 {
  return node - i32((kinds[node] & HIGH) != 0);
}

/** 1 if a second rail follows the node. */
@inline
export function extraRail(leader: i32): i32 {
  return i32((kinds[leader] & LOW) != 0);
}

/** Steps so far: a measure of time that is the same on every machine. */
export let work: i64 = 0;

@inline
export function spend(steps: i32): void {
  work += steps;
}

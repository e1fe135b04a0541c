// The kernel is compiled once for each pair of WORDS (SIMD words in a row) and RAILS (1 for two values, 2 for three).
// WORDS is 1 or 4: `copyRows` and `evaluateRow` are unrolled for those widths.
// A row holds one bit for each lane. A two-valued net is one row. A three-valued net is the row of lanes where it is 1,
// then the row of lanes where it is 0; an unknown lane is in neither.
export const ROW: usize = 16 * WORDS;
export const VALUE: usize = ROW * RAILS;
export const THREE_VALUED = RAILS == 2;

// How a flip-flop differs from the fault-free one: its node, then the XOR of the two values.
export const ENTRY_HEADER: usize = 4;
export const ENTRY: usize = ENTRY_HEADER + VALUE;

// A node is an AND or a parity of its pins. Inverting both sides of an AND makes an OR.
export const INVERT_INPUTS: u8 = 1;
export const INVERT_OUTPUT: u8 = 2;
export const PARITY: u8 = 4;
export const SINK: u8 = 8;
export const FORCED: u8 = 16;
// Set by `focus`: a site reaches the node, and its value is needed.
export const REACHED: u8 = 32;
export const NEEDED: u8 = 64;

// The host lays out memory and sets these; `Layout` in src/memory.ts describes each.
export let nodeCount: i32 = 0;
export let inputCount: i32 = 0;
export let stimulusCount: i32 = 0;
export let sinkCount: i32 = 0;
export let kinds: usize = 0;
export let faninStart: usize = 0;
export let fanin: usize = 0;
export let pinNode: usize = 0;
export let fanoutStart: usize = 0;
export let fanout: usize = 0;
export let onlyPin: usize = 0;
export let regionRoot: usize = 0;
export let sinkNodes: usize = 0;
export let siteStart: usize = 0;
export let sites: usize = 0;
export let requiredStart: usize = 0;
export let required: usize = 0;
export let stimuli: usize = 0;
export let values: usize = 0;
export let text: usize = 0;
export let generator: usize = 0;
export let forces: usize = 0;
export let forceRows: usize = 0;
export let pending: usize = 0;
export let pendingSummary: usize = 0;
export let savedNodes: usize = 0;
export let savedValues: usize = 0;
export let sensitized: usize = 0;
export let sensitizedEpoch: usize = 0;
export let observations: usize = 0;
export let observationEpoch: usize = 0;
export let waitingRoots: usize = 0;
export let traced: usize = 0;
export let usedLanes: usize = 0;
export let openLanes: usize = 0;
export let seenLanes: usize = 0;
export let batch: usize = 0;
export let batchLanes: usize = 0;
export let weights: usize = 0;
export let scores: usize = 0;
export let likely: usize = 0;
export let focused: usize = 0;
export let stateNodes: usize = 0;
export let previous: usize = 0;
export let loaded: usize = 0;
export let differences: usize = 0;
export let captures: usize = 0;

/** While it is set, a fault only makes the opposite value unknown, and it shows wherever a compared value is lost. */
export let doubting = false;

export function setDoubting(on: bool): void {
  doubting = on;
}

@inline
export function at(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

@inline
export function put(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((<usize>index) << 2), value);
}

@inline
export function kindOf(node: i32): u8 {
  return load<u8>(kinds + <usize>node);
}

@inline
export function valueOf(node: i32): usize {
  return values + <usize>node * VALUE;
}

/** The address of the value that a pin reads. */
@inline
export function pinValue(pin: i32): usize {
  return <usize>at(fanin, pin);
}

@inline
export function everyLane(set: bool): v128 {
  return i32x4.splat(-(<i32>set));
}

/** One word of the lanes in which a value is `bit`. */
@inline
export function lanesAt(value: usize, word: usize, bit: bool): v128 {
  if (THREE_VALUED) return v128.load(value + word + (bit ? 0 : ROW));
  return v128.xor(v128.load(value + word), everyLane(!bit));
}

@inline
export function fillRow(row: usize, lanes: v128): void {
  for (let word: usize = 0; word < ROW; word += 16) v128.store(row + word, lanes);
}

@inline
export function copyRows(to: usize, from: usize, bytes: usize): void {
  for (let word: usize = 0; word < bytes; word += ROW) {
    v128.store(to + word, v128.load(from + word));
    if (WORDS == 1) continue;
    v128.store(to + word, v128.load(from + word, 16), 16);
    v128.store(to + word, v128.load(from + word, 32), 32);
    v128.store(to + word, v128.load(from + word, 48), 48);
  }
}

@inline
export function anyLane(row: usize): bool {
  let any = v128.load(row);
  for (let word: usize = 16; word < ROW; word += 16) any = v128.or(any, v128.load(row + word));
  return v128.any_true(any);
}

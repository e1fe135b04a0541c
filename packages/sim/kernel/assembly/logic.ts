import {
  at,
  doubting,
  everyLane,
  fanin,
  faninStart,
  fillRow,
  FORCED,
  forceRows,
  forces,
  INVERT_INPUTS,
  INVERT_OUTPUT,
  kindOf,
  kinds,
  lanesAt,
  nodeCount,
  openLanes,
  PARITY,
  pinNode,
  pinValue,
  put,
  ROW,
  THREE_VALUED,
  VALUE,
  valueOf,
  values,
} from './layout';

/** Counts simulations, so that what was derived from an earlier one is known to be stale. */
export let epoch: i32 = 0;

export function nextEpoch(): void {
  epoch++;
}

@inline
function evaluateAnd(kind: u8, pins: usize, first: i32, end: i32, result: usize): void {
  if (THREE_VALUED) {
    const all: usize = kind & INVERT_INPUTS ? ROW : 0;
    const out: usize = kind & INVERT_OUTPUT ? ROW : 0;
    const a = <usize>at(pins, first);
    const b = <usize>at(pins, end - 1);
    for (let word: usize = 0; word < ROW; word += 16) {
      let every = v128.and(v128.load(a + all + word), v128.load(b + all + word));
      let some = v128.or(v128.load(a + (ROW - all) + word), v128.load(b + (ROW - all) + word));
      for (let pin = first + 1; pin < end - 1; pin++) {
        every = v128.and(every, v128.load(<usize>at(pins, pin) + all + word));
        some = v128.or(some, v128.load(<usize>at(pins, pin) + (ROW - all) + word));
      }
      v128.store(result + out + word, every);
      v128.store(result + (ROW - out) + word, some);
    }
  } else {
    const inside = everyLane((kind & INVERT_INPUTS) != 0);
    const outside = everyLane((kind & INVERT_OUTPUT) != 0);
    const a = <usize>at(pins, first);
    const b = <usize>at(pins, end - 1);
    for (let word: usize = 0; word < ROW; word += 16) {
      let every = v128.and(v128.xor(v128.load(a + word), inside), v128.xor(v128.load(b + word), inside));
      for (let pin = first + 1; pin < end - 1; pin++) {
        every = v128.and(every, v128.xor(v128.load(<usize>at(pins, pin) + word), inside));
      }
      v128.store(result + word, v128.xor(every, outside));
    }
  }
}

/** Parity gates and nodes with a stuck line are few, so they share one general routine. */
function evaluateGeneral(node: i32, kind: u8, first: i32, end: i32, result: usize): void {
  const inverted = (kind & INVERT_INPUTS) != 0;
  for (let word: usize = 0; word < ROW; word += 16) {
    let one = everyLane(!(kind & PARITY));
    let zero = v128.not(one);
    for (let pin = first; pin < end; pin++) {
      let high = lanesAt(pinValue(pin), word, true);
      let low = lanesAt(pinValue(pin), word, false);
      const force = kind & FORCED ? <usize>at(forces, nodeCount + pin) : 0;
      if (force) {
        high = stickHigh(high, force + word);
        low = stickLow(low, force + word);
      }
      if (kind & PARITY) {
        const odd = v128.or(v128.and(one, low), v128.and(zero, high));
        zero = v128.or(v128.and(one, high), v128.and(zero, low));
        one = odd;
      } else {
        one = v128.and(one, inverted ? low : high);
        zero = v128.or(zero, inverted ? high : low);
      }
    }
    let high = kind & INVERT_OUTPUT ? zero : one;
    let low = kind & INVERT_OUTPUT ? one : zero;
    const force = kind & FORCED ? <usize>at(forces, node) : 0;
    if (force) {
      high = stickHigh(high, force + word);
      low = stickLow(low, force + word);
    }
    v128.store(result + word, high);
    if (THREE_VALUED) v128.store(result + ROW + word, low);
  }
}

@inline
function stick(lanes: v128, added: usize, removed: usize): v128 {
  const kept = v128.andnot(lanes, v128.load(removed));
  return THREE_VALUED && doubting ? kept : v128.or(kept, v128.load(added));
}

@inline
function stickHigh(lanes: v128, rows: usize): v128 {
  return stick(lanes, rows + 3 * ROW, rows);
}

@inline
function stickLow(lanes: v128, rows: usize): v128 {
  return stick(lanes, rows + ROW, rows + 2 * ROW);
}

@inline
export function evaluate(node: i32, result: usize): void {
  const kind = kindOf(node);
  const first = at(faninStart, node);
  const end = at(faninStart, node + 1);
  if (kind & (PARITY | FORCED)) evaluateGeneral(node, kind, first, end, result);
  else evaluateAnd(kind, fanin, first, end, result);
}

/** If it `saves`, only open lanes take the word, the old one goes to `saved`, and the changed lanes are returned. */
@inline
function storeWord(lanes: v128, word: usize, result: usize, saves: bool, saved: usize): v128 {
  if (!saves) {
    v128.store(result + word, lanes);
    return lanes;
  }
  const old = v128.load(result + word);
  const flips = v128.and(v128.xor(lanes, old), v128.load(openLanes + word));
  v128.store(saved + word, old);
  v128.store(result + word, v128.xor(old, flips));
  return flips;
}

/** A two-valued AND, with the whole row in registers. */
@inline
function evaluateRow(kind: u8, pins: usize, first: i32, end: i32, result: usize, saves: bool, saved: usize): v128 {
  const inside = everyLane((kind & INVERT_INPUTS) != 0);
  const outside = everyLane((kind & INVERT_OUTPUT) != 0);
  let input = <usize>at(pins, first);
  let a = v128.xor(v128.load(input), inside);
  let b = WORDS == 4 ? v128.xor(v128.load(input, 16), inside) : a;
  let c = WORDS == 4 ? v128.xor(v128.load(input, 32), inside) : a;
  let d = WORDS == 4 ? v128.xor(v128.load(input, 48), inside) : a;
  for (let pin = first + 1; pin < end; pin++) {
    input = <usize>at(pins, pin);
    a = v128.and(a, v128.xor(v128.load(input), inside));
    if (WORDS == 1) continue;
    b = v128.and(b, v128.xor(v128.load(input, 16), inside));
    c = v128.and(c, v128.xor(v128.load(input, 32), inside));
    d = v128.and(d, v128.xor(v128.load(input, 48), inside));
  }
  a = storeWord(v128.xor(a, outside), 0, result, saves, saved);
  if (WORDS == 1) return a;
  b = storeWord(v128.xor(b, outside), 16, result, saves, saved);
  c = storeWord(v128.xor(c, outside), 32, result, saves, saved);
  d = storeWord(v128.xor(d, outside), 48, result, saves, saved);
  return v128.or(v128.or(a, b), v128.or(c, d));
}

/** Evaluates a two-valued AND again in the open lanes, leaves its old value in `saved`, and tells if it changed. */
@inline
export function reevaluateRow(node: i32, kind: u8, saved: usize): bool {
  const first = at(faninStart, node);
  return v128.any_true(evaluateRow(kind, fanin, first, at(faninStart, node + 1), valueOf(node), true, saved));
}

/** The same for a three-valued AND of one word. A lane that is not open may change with the others. */
@inline
export function reevaluateRails(node: i32, kind: u8, saved: usize): bool {
  const all: usize = kind & INVERT_INPUTS ? ROW : 0;
  const out: usize = kind & INVERT_OUTPUT ? ROW : 0;
  let pin = at(faninStart, node);
  let every = v128.load(pinValue(pin) + all);
  let some = v128.load(pinValue(pin) + (ROW - all));
  for (const end = at(faninStart, node + 1); ++pin < end;) {
    every = v128.and(every, v128.load(pinValue(pin) + all));
    some = v128.or(some, v128.load(pinValue(pin) + (ROW - all)));
  }
  const value = valueOf(node);
  const oldEvery = v128.load(value + out);
  const oldSome = v128.load(value + (ROW - out));
  if (!v128.any_true(v128.and(v128.or(v128.xor(every, oldEvery), v128.xor(some, oldSome)), v128.load(openLanes))))
    return false;
  v128.store(saved + out, oldEvery);
  v128.store(saved + (ROW - out), oldSome);
  v128.store(value + out, every);
  v128.store(value + (ROW - out), some);
  return true;
}

export function simulate(): void {
  simulateWith(0);
}

/** Simulates the nodes that have all of these marks. */
export function simulateWith(marks: u8): void {
  epoch++;
  // Globals would be loaded again after every store, and the compiler unrolls no loop.
  const kindTable = kinds;
  const starts = faninStart;
  const pins = fanin;
  let result = values;
  for (let node = 0, count = nodeCount; node < count; node++, result += VALUE) {
    const kind = load<u8>(kindTable + <usize>node);
    if ((kind & marks) != marks) continue;
    const first = at(starts, node);
    const end = at(starts, node + 1);
    if (kind & (PARITY | FORCED)) evaluateGeneral(node, kind, first, end, result);
    else if (THREE_VALUED) evaluateAnd(kind, pins, first, end, result);
    else evaluateRow(kind, pins, first, end, result, false, 0);
  }
}

/** Lines are the nodes' outputs, then the pins. */
@inline
export function nodeOfLine(line: i32): i32 {
  return line < nodeCount ? line : at(pinNode, line - nodeCount);
}

@inline
export function valueOfLine(line: i32): usize {
  return line < nodeCount ? valueOf(line) : pinValue(line - nodeCount);
}

/** Six rows, of which the first four are stuck-at-0 in every lane, and the last four stuck-at-1. */
@inline
export function prepareUniformForces(): void {
  for (let row: usize = 0; row < 6; row++) fillRow(forceRows + row * ROW, everyLane(row >> 1 != 1));
}

/**
 * `rows` are the lanes in which the line cannot be 1 and those in which it is 0, then the same for the other value. With
 * 0 for `rows`, the line's whole node becomes fault-free.
 */
export function forceLine(line: i32, rows: usize): void {
  const node = nodeOfLine(line);
  put(forces, line, <i32>rows);
  store<u8>(kinds + <usize>node, rows ? kindOf(node) | FORCED : kindOf(node) & ~FORCED);
}

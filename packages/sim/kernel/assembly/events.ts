// Event-driven simulation of a change against the fault-free values, which are restored afterwards.
import {
  anyLane,
  at,
  captures,
  copyRows,
  doubting,
  ENTRY,
  ENTRY_HEADER,
  everyLane,
  fanout,
  fanoutStart,
  fillRow,
  FORCED,
  kindOf,
  openLanes,
  PARITY,
  pending,
  pendingSummary,
  put,
  ROW,
  savedNodes,
  savedValues,
  seenLanes,
  sensitized,
  SINK,
  stateNodes,
  THREE_VALUED,
  VALUE,
  valueOf,
} from './layout';
import { evaluate, reevaluateRails, reevaluateRow } from './logic';

// Nodes are in simulation order, so the lowest pending bit is always ready. A summary bit stands for a word of 64 of them.
let pendingCount = 0;
let lowestSummary = i32.MAX_VALUE;
let savedCount = 0;
let changes: i64 = 0;

/** The nodes that events have changed so far: a measure of time that is the same on every machine. */
export function eventCount(): f64 {
  return <f64>changes;
}

/**
 * What happens to a change of the next state: nothing special, an entry in `captures`, or it counts as seen. With `Sinks`,
 * a change of any sink is an entry under the sink's own node, and closes no lane.
 */
export const enum Watch {
  Off,
  Record,
  Any,
  Sinks,
}

let watch = Watch.Off;
let captureCount = 0;

/** Returns the number of entries in `captures` since the last call. */
export function watchState(mode: Watch): i32 {
  const count = captureCount;
  captureCount = 0;
  watch = mode;
  return count;
}

function capture(node: i32, faulty: usize): void {
  const entry = captures + <usize>captureCount * ENTRY;
  let any = everyLane(false);
  for (let word: usize = 0; word < VALUE; word += 16) {
    const differs = v128.xor(v128.load(valueOf(node) + word), v128.load(faulty + word));
    const flips = v128.and(differs, v128.load(openLanes + (word & (ROW - 1))));
    v128.store(entry + ENTRY_HEADER + word, flips);
    any = v128.or(any, flips);
    if (watch != Watch.Any) continue;
    const lanes = word & (ROW - 1);
    v128.store(seenLanes + lanes, v128.or(v128.load(seenLanes + lanes), flips));
    v128.store(openLanes + lanes, v128.andnot(v128.load(openLanes + lanes), flips));
  }
  store<i32>(entry, watch == Watch.Sinks ? node : at(stateNodes, node));
  if (watch != Watch.Any && v128.any_true(any)) captureCount++;
}

@inline
export function schedule(node: i32): void {
  const address = pending + ((<usize>(node >> 6)) << 3);
  const bits = load<u64>(address);
  const summary = pendingSummary + ((<usize>(node >> 12)) << 3);
  pendingCount += 1 - <i32>((bits >> (<u64>node)) & 1);
  store<u64>(address, bits | ((<u64>1) << (<u64>node)));
  store<u64>(summary, load<u64>(summary) | ((<u64>1) << u64(node >> 6)));
  lowestSummary = min(lowestSummary, node >> 12);
}

@inline
function takeLowest(): i32 {
  while (!load<u64>(pendingSummary + ((<usize>lowestSummary) << 3))) lowestSummary++;
  const summary = pendingSummary + ((<usize>lowestSummary) << 3);
  const words = load<u64>(summary);
  const word = (lowestSummary << 6) | (<i32>ctz(words));
  const address = pending + ((<usize>word) << 3);
  const bits = load<u64>(address);
  const rest = bits & (bits - 1);
  store<u64>(address, rest);
  store<u64>(summary, rest ? words : words & (words - 1));
  pendingCount--;
  return (word << 6) | (<i32>ctz(bits));
}

/** A sink has no region above it, so its `sensitized` row holds the lanes in which the tester compares it. */
@inline
function observe(node: i32, faulty: usize): void {
  const good = valueOf(node);
  for (let word: usize = 0; word < ROW; word += 16) {
    let differs = v128.xor(v128.load(good + word), v128.load(faulty + word));
    if (THREE_VALUED) {
      const other = v128.xor(v128.load(good + ROW + word), v128.load(faulty + ROW + word));
      differs = doubting ? v128.or(differs, other) : v128.and(differs, other);
    }
    const open = v128.load(openLanes + word);
    differs = v128.and(v128.and(differs, open), v128.load(sensitized + <usize>node * ROW + word));
    v128.store(seenLanes + word, v128.or(v128.load(seenLanes + word), differs));
    v128.store(openLanes + word, v128.andnot(open, differs));
  }
}

/** Enters a changed node in the undo log, and schedules its readers. */
@inline
function passOn(node: i32): void {
  put(savedNodes, savedCount++, node);
  for (let i = at(fanoutStart, node), end = at(fanoutStart, node + 1); i < end; i++) schedule(at(fanout, i));
}

/** Gives a node the value in the next free slot of the undo log, if an open lane changes by it. */
@inline
function update(node: i32, slot: usize): void {
  if (kindOf(node) & SINK) {
    if (THREE_VALUED && watch == Watch.Sinks) return capture(node, slot);
    observe(node, slot);
    if (THREE_VALUED && watch != Watch.Off && at(stateNodes, node) >= 0) capture(node, slot);
    return;
  }
  const value = valueOf(node);
  let changed = everyLane(false);
  for (let word: usize = 0; word < VALUE; word += 16) {
    const differs = v128.xor(v128.load(value + word), v128.load(slot + word));
    changed = v128.or(changed, v128.and(differs, v128.load(openLanes + (word & (ROW - 1)))));
  }
  if (!v128.any_true(changed)) return;
  for (let word: usize = 0; word < VALUE; word += 16) {
    const good = v128.load(value + word);
    v128.store(value + word, v128.load(slot + word));
    v128.store(slot + word, good);
  }
  passOn(node);
}

/** Keeps the open lanes in which the last node that changed has the opposite value. */
@inline
function keepInverted(node: i32): void {
  const good = savedValues + <usize>(savedCount - 1) * VALUE;
  for (let word: usize = 0; word < VALUE; word += 16) {
    const lanes = openLanes + (word & (ROW - 1));
    v128.store(lanes, v128.and(v128.load(lanes), v128.xor(v128.load(good + word), v128.load(valueOf(node) + word))));
  }
}

/** If it `narrows`, it ends at a node that alone carries the change, and returns that. */
function drain(narrows: bool): i32 {
  // A lane closes at the first sink that shows it, which ends most events long before the last output.
  let open = anyLane(openLanes);
  let only = -1;
  while (pendingCount) {
    const node = takeLowest();
    if (!open) continue;
    const savedBefore = narrows && !pendingCount ? savedCount : i32.MAX_VALUE;
    const slot = savedValues + <usize>savedCount * VALUE;
    const kind = kindOf(node);
    if ((THREE_VALUED && WORDS > 1) || kind & (PARITY | FORCED | SINK)) {
      evaluate(node, slot);
      update(node, slot);
      if (kind & SINK) open = anyLane(openLanes);
    } else if (THREE_VALUED ? reevaluateRails(node, kind, slot) : reevaluateRow(node, kind, slot)) passOn(node);
    if (savedCount <= savedBefore) continue;
    keepInverted(node);
    only = node;
    open = false;
  }
  lowestSummary = i32.MAX_VALUE;
  return only;
}

/** Brings back the fault-free values. */
export function undoEvents(): void {
  changes += savedCount;
  while (savedCount) {
    savedCount--;
    copyRows(valueOf(at(savedNodes, savedCount)), savedValues + <usize>savedCount * VALUE, VALUE);
  }
}

/** Evaluates the scheduled nodes again. `seenLanes` gets those of `openLanes` in which a compared sink changes. */
export function propagateScheduled(undoes: bool = true): void {
  fillRow(seenLanes, everyLane(false));
  drain(false);
  if (undoes) undoEvents();
}

/**
 * The same for inverting one node in `openLanes`, where its value must be known. Once a single node carries the change, it
 * returns that, and leaves in `openLanes` those in which that node is inverted. Otherwise it returns −1.
 */
export function narrowFlip(node: i32): i32 {
  fillRow(seenLanes, everyLane(false));
  for (let word: usize = 0; word < VALUE; word += 16) {
    v128.store(
      savedValues + word,
      v128.xor(v128.load(valueOf(node) + word), v128.load(openLanes + (word & (ROW - 1)))),
    );
  }
  update(node, savedValues);
  const only = drain(!doubting);
  undoEvents();
  return only;
}

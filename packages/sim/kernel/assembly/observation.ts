// Finds the lanes in which inverting a node shows at a sink.
//
// Within a fanout-free region that is a matter of side inputs. From its root, events are simulated, but only until a
// single node carries them all. That node dominates the root in those lanes, so the rest is its own observability, which
// is remembered for the other roots that it dominates (Antreich and Schulz, 1987).
import { narrowFlip } from './events';
import {
  anyLane,
  at,
  copyRows,
  everyLane,
  faninStart,
  fillRow,
  INVERT_INPUTS,
  kindOf,
  lanesAt,
  observations,
  observationEpoch,
  onlyPin,
  openLanes,
  PARITY,
  pinNode,
  pinValue,
  put,
  regionRoot,
  ROW,
  savedNodes,
  seenLanes,
  sensitized,
  sensitizedEpoch,
  THREE_VALUED,
  usedLanes,
  valueOf,
  waitingRoots,
} from './layout';
import { epoch } from './logic';

// A root's observation is three rows: the lanes that are settled, those of them in which it shows, and those in which it
// changes the next root.
const SHOWN = ROW;
const PASSED = 2 * ROW;

@inline
export function keepRow(lanes: usize, row: usize): void {
  for (let word: usize = 0; word < ROW; word += 16) {
    v128.store(lanes + word, v128.and(v128.load(lanes + word), v128.load(row + word)));
  }
}

/** One word of the lanes in which a value is known. */
@inline
function knownLanes(value: usize, word: usize): v128 {
  return THREE_VALUED ? v128.or(v128.load(value + word), v128.load(value + ROW + word)) : everyLane(true);
}

/** One word of the lanes in which a side input lets a change through a node of this kind. */
@inline
export function passingLanes(value: usize, word: usize, kind: u8): v128 {
  return kind & PARITY ? knownLanes(value, word) : lanesAt(value, word, !(kind & INVERT_INPUTS));
}

/** Keeps the lanes in which the other pins of a node let a change on `pin` through. */
@inline
export function keepPassing(lanes: usize, pin: i32, node: i32): void {
  const kind = kindOf(node);
  for (let other = at(faninStart, node), end = at(faninStart, node + 1); other < end; other++) {
    if (other == pin) continue;
    const value = pinValue(other);
    for (let word: usize = 0; word < ROW; word += 16)
      v128.store(lanes + word, v128.and(v128.load(lanes + word), passingLanes(value, word, kind)));
  }
}

/** The row of lanes in which a change of a node below its region's root reaches that root. */
export function sensitizedLanes(start: i32): usize {
  let depth = 0;
  let node = start;
  // The undo log is idle here, and lends its space for the path.
  for (; at(onlyPin, node) >= 0 && at(sensitizedEpoch, node) != epoch; node = at(pinNode, at(onlyPin, node))) {
    put(savedNodes, depth++, node);
  }
  while (depth) {
    const below = at(savedNodes, --depth);
    const row = sensitized + <usize>below * ROW;
    if (at(onlyPin, node) < 0) fillRow(row, everyLane(true));
    else copyRows(row, sensitized + <usize>node * ROW, ROW);
    keepPassing(row, at(onlyPin, below), node);
    put(sensitizedEpoch, below, epoch);
    node = below;
  }
  return sensitized + <usize>start * ROW;
}

@inline
function observationOf(root: i32): usize {
  return observations + <usize>root * 3 * ROW;
}

/** Leaves in `openLanes` those that are yet to be settled for a root. One that is asked again settles all its lanes. */
@inline
function openUnsettled(root: i32): bool {
  const settled = observationOf(root);
  const isNew = at(observationEpoch, root) != epoch;
  put(observationEpoch, root, epoch);
  let missing = everyLane(false);
  for (let word: usize = 0; word < ROW; word += 16) {
    if (isNew) v128.store(settled + SHOWN + word, everyLane(false));
    const before = isNew ? everyLane(false) : v128.load(settled + word);
    v128.store(settled + word, before);
    missing = v128.or(missing, v128.andnot(v128.load(openLanes + word), before));
  }
  if (!v128.any_true(missing)) return false;
  for (let word: usize = 0; word < ROW; word += 16) {
    const wanted = isNew
      ? v128.load(openLanes + word)
      : v128.and(v128.load(usedLanes + word), knownLanes(valueOf(root), word));
    v128.store(openLanes + word, v128.andnot(wanted, v128.load(settled + word)));
    v128.store(settled + word, v128.or(wanted, v128.load(settled + word)));
  }
  return true;
}

/** A row that has those of `openLanes` in which inverting a root shows, and none in which it does not. */
export function observe(start: i32): usize {
  let depth = 0;
  let root = start;
  while (openUnsettled(root)) {
    const own = observationOf(root);
    const next = narrowFlip(root);
    for (let word: usize = 0; word < ROW; word += 16)
      v128.store(own + SHOWN + word, v128.or(v128.load(own + SHOWN + word), v128.load(seenLanes + word)));
    if (next < 0) break;
    if (at(onlyPin, next) >= 0) keepRow(openLanes, sensitizedLanes(next));
    if (!anyLane(openLanes)) break;
    copyRows(own + PASSED, openLanes, ROW);
    put(waitingRoots, depth++, root);
    root = at(regionRoot, next);
  }
  let shown = observationOf(root) + SHOWN;
  while (depth) {
    const own = observationOf(at(waitingRoots, --depth));
    for (let word: usize = 0; word < ROW; word += 16) {
      const passed = v128.and(v128.load(own + PASSED + word), v128.load(shown + word));
      v128.store(own + SHOWN + word, v128.or(v128.load(own + SHOWN + word), passed));
    }
    shown = own + SHOWN;
  }
  return shown;
}

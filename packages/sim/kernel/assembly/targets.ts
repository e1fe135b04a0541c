// Finds the lanes in which each of a batch of targets is met. A single site is traced to the root of its fanout-free
// region, so that one event-driven run serves all the faults of the region.
import { propagateFlip, propagateScheduled, schedule } from './events';
import {
  anyLane,
  at,
  batch,
  batchLanes,
  copyRows,
  everyLane,
  fanin,
  faninStart,
  fillRow,
  forceRows,
  INVERT_INPUTS,
  kindOf,
  lanesAt,
  nodeCount,
  onlyPin,
  openLanes,
  PARITY,
  pinNode,
  pinValue,
  put,
  regionRoot,
  required,
  requiredStart,
  ROW,
  savedNodes,
  seenLanes,
  sensitized,
  sensitizedEpoch,
  sites,
  siteStart,
  THREE_VALUED,
  traced,
  usedLanes,
  values,
  SINK,
  valueOf,
} from './layout';
import { epoch, forceLine, nodeOfLine, prepareUniformForces, valueOfLine } from './logic';

// These mirror `Detection` in src/kernel.ts.
const EXACT = 0;
const ESTIMATE = 2;

@inline
function keepValue(lanes: usize, value: usize, bit: bool): void {
  for (let word: usize = 0; word < ROW; word += 16) {
    v128.store(lanes + word, v128.and(v128.load(lanes + word), lanesAt(value, word, bit)));
  }
}

@inline
function keepRow(lanes: usize, row: usize): void {
  for (let word: usize = 0; word < ROW; word += 16) {
    v128.store(lanes + word, v128.and(v128.load(lanes + word), v128.load(row + word)));
  }
}

/** One word of the lanes in which a side input lets a change through a node of this kind. */
@inline
function passingLanes(value: usize, word: usize, kind: u8): v128 {
  if (!(kind & PARITY)) return lanesAt(value, word, !(kind & INVERT_INPUTS));
  return THREE_VALUED ? v128.or(v128.load(value + word), v128.load(value + ROW + word)) : everyLane(true);
}

/** Keeps the lanes in which the other pins of a node let a change on `pin` through. */
@inline
function keepPassing(lanes: usize, pin: i32, node: i32): void {
  const kind = kindOf(node);
  for (let other = at(faninStart, node), end = at(faninStart, node + 1); other < end; other++) {
    if (other == pin) continue;
    const value = pinValue(other);
    for (let word: usize = 0; word < ROW; word += 16)
      v128.store(lanes + word, v128.and(v128.load(lanes + word), passingLanes(value, word, kind)));
  }
}

/** The row of lanes in which a change of a node below its region's root reaches that root. */
function sensitizedLanes(start: i32): usize {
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
function keepReachingRoot(lanes: usize, site: i32, method: i32): void {
  const line = site >> 1;
  const node = nodeOfLine(line);
  if (method != EXACT) keepRow(lanes, traced + <usize>node * ROW);
  keepValue(lanes, valueOfLine(line), !(site & 1));
  if (line >= nodeCount) keepPassing(lanes, line - nodeCount, node);
  if (method == EXACT && at(onlyPin, node) >= 0 && anyLane(lanes)) keepRow(lanes, sensitizedLanes(node));
}

/** Critical path tracing in one backward pass, as if the branches of a stem never met again. */
export function tracePaths(): void {
  const rows = traced;
  const base = values;
  const starts = faninStart;
  const pins = fanin;
  memory.fill(rows, 0, <usize>nodeCount * ROW);
  for (let node = nodeCount - 1; node >= 0; node--) {
    const kind = kindOf(node);
    const first = at(starts, node);
    const end = at(starts, node + 1);
    const row = rows + <usize>node * ROW;
    if (kind & SINK) fillRow(row, everyLane(true));
    // A source reads a stimulus, which lies below the values.
    if (<usize>at(pins, first) < base) continue;
    for (let word: usize = 0; word < ROW; word += 16) {
      const lanes = v128.load(row + word);
      if (end - first > 2 && !v128.any_true(lanes)) continue;
      for (let pin = first; pin < end; pin++) {
        let passed = lanes;
        for (let other = first; other < end; other++)
          if (other != pin) passed = v128.and(passed, passingLanes(<usize>at(pins, other), word, kind));
        const below = rows + (<usize>at(pins, pin) - base) / RAILS + word;
        v128.store(below, v128.or(v128.load(below), passed));
      }
    }
  }
}

function keepDetectingAllSites(lanes: usize, first: i32, end: i32): void {
  prepareUniformForces();
  for (let i = first; i < end; i++) {
    const site = at(sites, i);
    forceLine(site >> 1, forceRows + <usize>(site & 1) * 2 * ROW);
    schedule(nodeOfLine(site >> 1));
  }
  copyRows(openLanes, lanes, ROW);
  propagateScheduled();
  copyRows(lanes, seenLanes, ROW);
  for (let i = first; i < end; i++) forceLine(at(sites, i) >> 1, 0);
}

function keepObserved(root: i32, first: i32, end: i32): void {
  if (first == end) return;
  for (let word: usize = 0; word < ROW; word += 16) {
    let any = everyLane(false);
    for (let i = first; i < end; i++) any = v128.or(any, v128.load(batchLanes + <usize>i * ROW + word));
    v128.store(openLanes + word, any);
  }
  propagateFlip(root);
  for (let i = first; i < end; i++) keepRow(batchLanes + <usize>i * ROW, seenLanes);
}

/** Reduces `batch` to the targets that some lane meets, with their lanes in `batchLanes`, and returns their number. */
export function detect(count: i32, method: i32): i32 {
  let kept = 0;
  let root = -1;
  let regionStart = 0;
  for (let i = 0; i < count; i++) {
    const target = at(batch, i);
    const lanes = batchLanes + <usize>kept * ROW;
    const first = at(siteStart, target);
    const end = at(siteStart, target + 1);
    copyRows(lanes, usedLanes, ROW);
    for (let r = at(requiredStart, target), last = at(requiredStart, target + 1); r < last; r++) {
      keepValue(lanes, valueOf(at(required, r) >> 1), (at(required, r) & 1) != 0);
    }
    if (end - first == 1) keepReachingRoot(lanes, at(sites, first), method);
    else if (end > first && anyLane(lanes)) keepDetectingAllSites(lanes, first, end);
    if (!anyLane(lanes)) continue;

    const region = end - first == 1 && method != ESTIMATE ? at(regionRoot, nodeOfLine(at(sites, first) >> 1)) : -1;
    if (region != root) {
      if (root >= 0) keepObserved(root, regionStart, kept);
      root = region;
      regionStart = kept;
    }
    put(batch, kept++, target);
  }
  if (root >= 0) keepObserved(root, regionStart, kept);

  let met = 0;
  for (let i = 0; i < kept; i++) {
    if (!anyLane(batchLanes + <usize>i * ROW)) continue;
    copyRows(batchLanes + <usize>met * ROW, batchLanes + <usize>i * ROW, ROW);
    put(batch, met++, at(batch, i));
  }
  return met;
}

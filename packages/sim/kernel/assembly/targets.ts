// Finds the lanes in which each of a batch of targets is met. A single site is traced to the root of its fanout-free
// region, so that one event-driven run serves all the faults of the region.
import { propagateScheduled, schedule } from './events';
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
  kinds,
  lanesAt,
  nodeCount,
  onlyPin,
  openLanes,
  put,
  regionRoot,
  required,
  requiredStart,
  ROW,
  seenLanes,
  sites,
  siteStart,
  traced,
  usedLanes,
  values,
  SINK,
  valueOf,
} from './layout';
import { forceLine, nodeOfLine, prepareUniformForces, valueOfLine } from './logic';
import { keepPassing, keepRow, observe, passingLanes, sensitizedLanes } from './observation';

// These mirror `Detection` in src/kernel.ts.
const EXACT = 0;
export const SCREENED = 1;
export const ESTIMATE = 2;

@inline
function keepValue(lanes: usize, value: usize, bit: bool): void {
  for (let word: usize = 0; word < ROW; word += 16) {
    v128.store(lanes + word, v128.and(v128.load(lanes + word), lanesAt(value, word, bit)));
  }
}

@inline
function keepReachingRoot(lanes: usize, site: i32, method: i32): void {
  const line = site >> 1;
  const node = nodeOfLine(line);
  if (method != EXACT) keepRow(lanes, traced + <usize>node * ROW);
  if (!anyLane(lanes)) return;
  keepValue(lanes, valueOfLine(line), !(site & 1));
  if (line >= nodeCount) keepPassing(lanes, line - nodeCount, node);
  if (method == EXACT && at(onlyPin, node) >= 0 && anyLane(lanes)) keepRow(lanes, sensitizedLanes(node));
}

/** Critical path tracing in one backward pass, as if the branches of a stem never met again. */
export function tracePaths(): void {
  tracePathsWith(0);
}

@inline
function addLanes(row: usize, lanes: v128): void {
  v128.store(row, v128.or(v128.load(row), lanes));
}

/** The same through the nodes that have all of these marks. */
export function tracePathsWith(marks: u8): void {
  const rows = traced;
  const base = values;
  const starts = faninStart;
  const pins = fanin;
  const kindTable = kinds;
  memory.fill(rows, 0, <usize>nodeCount * ROW);
  for (let node = nodeCount - 1; node >= 0; node--) {
    const kind = load<u8>(kindTable + <usize>node);
    if ((kind & marks) != marks) continue;
    const first = at(starts, node);
    const end = at(starts, node + 1);
    const row = rows + <usize>node * ROW;
    const a = <usize>at(pins, first);
    const b = <usize>at(pins, end - 1);
    if (kind & SINK) fillRow(row, everyLane(true));
    // A source reads a stimulus, which lies below the values.
    if (a < base) continue;
    for (let word: usize = 0; word < ROW; word += 16) {
      const lanes = v128.load(row + word);
      if (end - first == 1) addLanes(rows + (a - base) / RAILS + word, lanes);
      else if (end - first == 2) {
        addLanes(rows + (a - base) / RAILS + word, v128.and(lanes, passingLanes(b, word, kind)));
        addLanes(rows + (b - base) / RAILS + word, v128.and(lanes, passingLanes(a, word, kind)));
      } else if (v128.any_true(lanes)) {
        for (let pin = first; pin < end; pin++) {
          let passed = lanes;
          for (let other = first; other < end; other++)
            if (other != pin) passed = v128.and(passed, passingLanes(<usize>at(pins, other), word, kind));
          addLanes(rows + (<usize>at(pins, pin) - base) / RAILS + word, passed);
        }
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
  const shown = observe(root);
  for (let i = first; i < end; i++) keepRow(batchLanes + <usize>i * ROW, shown);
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

// Faulty circuits in the middle of a sequence, as events against the fault-free values.
import { propagateScheduled, schedule, Watch, watchState } from './events';
import {
  at,
  batch,
  batchLanes,
  copyRows,
  differences,
  ENTRY,
  ENTRY_HEADER,
  everyLane,
  faninStart,
  fillRow,
  forceRows,
  forces,
  lanesAt,
  loaded,
  openLanes,
  pinValue,
  put,
  ROW,
  seenLanes,
  stimuli,
  usedLanes,
  VALUE,
} from './layout';
import { forceLine, nodeOfLine, prepareUniformForces, valueOfLine } from './logic';

export const LANES: i32 = 128 * WORDS;

let forcedCount = 0;

@inline
export function addLane(address: usize, lane: i32): void {
  store<i32>(address, load<i32>(address) | lane);
}

/** Keeps a site's line from its other value in one lane, a bit in a word of a row. Unless `known`, that leaves it unknown. */
@inline
export function forceLane(site: i32, word: usize, lane: i32, known: bool): void {
  let rows = <usize>at(forces, site >> 1);
  if (!rows) {
    rows = forceRows + <usize>forcedCount * 4 * ROW;
    for (let row: usize = 0; row < 4; row++) fillRow(rows + row * ROW, everyLane(false));
    forceLine(site >> 1, rows);
    put(batch, LANES + forcedCount++, site >> 1);
  }
  const pair = rows + <usize>(site & 1) * 2 * ROW + word;
  addLane(pair, lane);
  if (known) addLane(pair + ROW, lane);
}

export function releaseLanes(): void {
  while (forcedCount) forceLine(at(batch, LANES + --forcedCount), 0);
}

/** Applying the differences a second time takes them back. `seenLanes` gets the lanes that have one. */
export function toggleState(count: i32, schedules: bool): void {
  for (let i = 0; i < count; i++) {
    const entry = differences + <usize>i * ENTRY;
    const node = load<i32>(entry);
    if (node < 0) continue;
    const stimulus = pinValue(at(faninStart, node));
    if (load<u8>(loaded + (stimulus - stimuli) / VALUE)) continue;
    for (let word: usize = 0; word < VALUE; word += 16) {
      const flips = v128.load(entry + ENTRY_HEADER + word);
      v128.store(stimulus + word, v128.xor(v128.load(stimulus + word), flips));
      const lanes = seenLanes + (word & (ROW - 1));
      if (schedules) v128.store(lanes, v128.or(v128.load(lanes), flips));
    }
    if (schedules) schedule(node);
  }
}

/**
 * Lane i has the fault `batch[i]`, or none if that is negative, and its state differs by the first `count` entries of
 * `differences`. A lane with no difference is followed only if it is in the first row of `batchLanes`. `seenLanes` gets
 * the lanes that a compared sink shows. Returns the number of entries in `captures`.
 */
export function followFaults(count: i32): i32 {
  copyRows(seenLanes, batchLanes, ROW);
  fillRow(openLanes, everyLane(false));
  toggleState(count, true);
  for (let word: usize = 0; word < ROW; word += 4) {
    for (let lanes = load<i32>(seenLanes + word); lanes; lanes &= lanes - 1) {
      const site = at(batch, 8 * <i32>word + ctz(lanes));
      if (site < 0) continue;
      const line = site >> 1;
      addLane(openLanes + word, lanes & -lanes);
      forceLane(site, word, lanes & -lanes, true);
      if (!load<u8>(valueOfLine(line) + (site & 1 ? 0 : ROW))) schedule(nodeOfLine(line));
    }
  }
  watchState(Watch.Record);
  propagateScheduled();
  releaseLanes();
  toggleState(count, false);
  return watchState(Watch.Off);
}

/**
 * The lanes are cycles of the fault-free circuit. For each of `count` faults in `batch`, a row of `batchLanes` gets those
 * in which it would show, or change the next state in any way, to or from unknown too.
 */
export function findEffects(count: i32): void {
  prepareUniformForces();
  watchState(Watch.Any);
  for (let i = 0; i < count; i++) {
    const site = at(batch, i);
    const row = batchLanes + <usize>i * ROW;
    fillRow(row, everyLane(false));
    if (site < 0) continue;
    const line = site >> 1;
    for (let word: usize = 0; word < ROW; word += 16) {
      const agrees = lanesAt(valueOfLine(line), word, (site & 1) != 0);
      v128.store(openLanes + word, v128.andnot(v128.load(usedLanes + word), agrees));
    }
    forceLine(line, forceRows + <usize>(site & 1) * 2 * ROW);
    schedule(nodeOfLine(line));
    propagateScheduled();
    forceLine(line, 0);
    copyRows(row, seenLanes, ROW);
  }
  watchState(Watch.Off);
}

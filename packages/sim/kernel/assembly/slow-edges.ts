// Transition faults in the middle of a sequence. In a fast cycle a slow line cannot leave the value that it had in the cycle
// before, so each lane needs that value of its own line. How it differs from the fault-free one is an entry with no node.
import { propagateScheduled, schedule, undoEvents, Watch, watchState } from './events';
import {
  anyLane,
  at,
  batch,
  batchLanes,
  captures,
  differences,
  ENTRY,
  ENTRY_HEADER,
  everyLane,
  fillRow,
  forces,
  nodeCount,
  openLanes,
  pinValue,
  previous,
  put,
  ROW,
  seenLanes,
  VALUE,
  valueOf,
  values,
} from './layout';
import { evaluate, nodeOfLine, valueOfLine } from './logic';
import { addLane, forceLane, releaseLanes, toggleState } from './machines';

const NO_NODE = -1;

/** Bit 0 for "is 1" and bit 1 for "is 0", in one lane of a value. */
@inline
function railsOf(value: usize, word: usize, lane: i32): i32 {
  return i32((load<i32>(value + word) & lane) != 0) | (i32((load<i32>(value + ROW + word) & lane) != 0) << 1);
}

/** Keeps the fault-free values of this cycle for the next. */
export function rememberCycle(): void {
  for (let node = 0, count = nodeCount; node < count; node++)
    store<u8>(previous + <usize>node, <u8>railsOf(valueOf(node), 0, 1));
}

function slowDown(count: i32): void {
  const last = differences + <usize>(count - 1) * ENTRY;
  const changes = count > 0 && load<i32>(last) == NO_NODE ? last + ENTRY_HEADER : 0;
  for (let word: usize = 0; word < ROW; word += 4) {
    for (let lanes = load<i32>(openLanes + word); lanes; lanes &= lanes - 1) {
      const site = at(batch, 8 * <i32>word + ctz(lanes));
      const good = <i32>load<u8>(previous + (valueOfLine(site >> 1) - values) / VALUE);
      const before = changes ? good ^ railsOf(changes, word, lanes & -lanes) : good;
      if (before == 1 + (site & 1)) continue;
      forceLane(site, word, lanes & -lanes, before != 0);
      schedule(nodeOfLine(site >> 1));
    }
  }
}

/** Toggles in `entry` the value of each lane's own line, as it would be without that lane's fault. */
function toggleOwnValues(entry: usize, which: usize): void {
  const scratch = batchLanes + ROW;
  for (let word: usize = 0; word < ROW; word += 4) {
    for (let lanes = load<i32>(which + word); lanes; lanes &= lanes - 1) {
      const line = at(batch, 8 * <i32>word + ctz(lanes)) >> 1;
      if (line < nodeCount) {
        const rows = at(forces, line);
        put(forces, line, 0);
        evaluate(line, scratch);
        put(forces, line, rows);
      }
      const value = line < nodeCount ? scratch : pinValue(line - nodeCount);
      for (let rail = word; rail < VALUE; rail += ROW)
        store<i32>(entry + rail, load<i32>(entry + rail) ^ (load<i32>(value + rail) & lanes & -lanes));
    }
  }
}

/** `followFaults` for transition faults: a site at 0 is slow to rise. */
export function followSlowEdges(count: i32, fast: bool): i32 {
  const differing = batchLanes;
  fillRow(seenLanes, everyLane(false));
  toggleState(count, true);
  fillRow(openLanes, everyLane(false));
  for (let lane = 0; lane < 8 * <i32>ROW; lane++)
    if (at(batch, lane) >= 0) addLane(openLanes + 4 * <usize>(lane >> 5), 1 << lane);
  for (let word: usize = 0; word < ROW; word += 16)
    v128.store(differing + word, v128.and(v128.load(seenLanes + word), v128.load(openLanes + word)));
  if (fast) slowDown(count);
  watchState(Watch.Record);
  propagateScheduled(false);
  const captured = watchState(Watch.Off);

  const entry = captures + <usize>captured * ENTRY;
  store<i32>(entry, NO_NODE);
  memory.fill(entry + ENTRY_HEADER, 0, VALUE);
  // A lane that has shown its fault is no longer kept up to date.
  for (let word: usize = 0; word < ROW; word += 16)
    v128.store(differing + word, v128.and(v128.load(differing + word), v128.load(openLanes + word)));
  toggleOwnValues(entry + ENTRY_HEADER, differing);
  undoEvents();
  releaseLanes();
  toggleState(count, false);
  toggleOwnValues(entry + ENTRY_HEADER, differing);
  return captured + i32(anyLane(entry + ENTRY_HEADER) || anyLane(entry + ENTRY_HEADER + ROW));
}

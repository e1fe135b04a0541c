// Events for changes that the host makes itself, to stimuli and to forced lines.
import { propagateScheduled, schedule, Watch, watchState } from './events';
import { everyLane, fillRow, openLanes } from './layout';

export function scheduleNode(node: i32): void {
  schedule(node);
}

/** Follows the scheduled nodes in every lane, and leaves their new values. Returns the number of entries in `captures`. */
export function findChangedSinks(): i32 {
  fillRow(openLanes, everyLane(true));
  watchState(Watch.Sinks);
  propagateScheduled(false);
  return watchState(Watch.Off);
}

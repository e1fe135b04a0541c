// The variables that took part in recent conflicts are decided first, each with the value that it last had (VSIDS and
// phase saving). The search then stays where the difficulty is, which for most redundant faults is near the site.
import { NONE, table, variableCount } from './graph';
import { OPEN, sizeAt, state, trail, trailSize, undoTo } from './implications';

const GROWTH = 1 / 0.92;
const ABSENT = 0;

/** 0 for a variable that the current search has not met. */
const activity = table<f64>(variableCount);
const phases = table<u8>(variableCount);
const active = table<i32>(variableCount);
let activeCount = 0;
/** A binary heap from index 1 on, and the place of each variable in it. */
const queue = table<i32>(variableCount + 1);
const places = table<i32>(variableCount);
let queueSize = 0;
let increment: f64 = 1;

function raise(variable: i32): void {
  let place = places[variable] == ABSENT ? ++queueSize : places[variable];
  for (; place > 1 && activity[queue[place >> 1]] < activity[variable]; place >>= 1) {
    queue[place] = queue[place >> 1];
    places[queue[place]] = place;
  }
  queue[place] = variable;
  places[variable] = place;
}

function takeMostActive(): i32 {
  const most = queue[1];
  const last = queue[queueSize--];
  let place = 1;
  for (let child = 2; child <= queueSize; place = child, child *= 2) {
    if (child < queueSize && activity[queue[child + 1]] > activity[queue[child]]) child++;
    if (activity[queue[child]] <= activity[last]) break;
    queue[place] = queue[child];
    places[queue[place]] = place;
  }
  queue[place] = last;
  places[last] = place;
  places[most] = ABSENT;
  return most;
}

/** Raises the activity of a literal's variable by a share of what a conflict adds. A new one prefers that literal. */
export function bump(literal: i32, share: f64 = 1): void {
  const variable = literal >> 1;
  if (activity[variable] == 0) {
    active[activeCount++] = variable;
    phases[variable] = <u8>(literal & 1);
  }
  activity[variable] += share * increment;
  raise(variable);
}

export function decay(): void {
  increment *= GROWTH;
  if (increment < 1e100) return;
  increment *= 1e-100;
  for (let i = 0; i < activeCount; i++) activity[active[i]] = 1e-200 + 1e-100 * activity[active[i]];
}

/** `undoTo`, which also gives the active variables back to the queue. */
export function backjump(lower: i32): void {
  for (let i = activeCount > 0 ? sizeAt(lower) : trailSize; i < trailSize; i++) {
    const variable = trail[i] >> 1;
    if (activity[variable] == 0) continue;
    phases[variable] = <u8>(trail[i] & 1);
    if (places[variable] == ABSENT) raise(variable);
  }
  undoTo(lower);
}

/** The literal to decide next, or `NONE` if every active variable has a value. */
export function mostActive(): i32 {
  while (queueSize > 0) {
    const variable = takeMostActive();
    if (state[2 * variable] == OPEN) return 2 * variable + phases[variable];
  }
  return NONE;
}

export function forgetActivity(): void {
  while (activeCount > 0) {
    const variable = active[--activeCount];
    activity[variable] = 0;
    places[variable] = ABSENT;
  }
  queueSize = 0;
  increment = 1;
}

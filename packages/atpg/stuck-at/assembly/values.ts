// For callers that work on the values themselves.
import { NONE } from './graph';
import { CUBE_LEVEL, trailSize, undoTo } from './implications';
export { addCondition, beginCube } from './justifier';
import { conflictCount } from './learning';
import { assumeNecessary, collect } from './necessary';

export function valueCount(): i32 {
  return trailSize;
}

export function conflicts(): f64 {
  return <f64>conflictCount;
}

/** Whether no necessary value of a target fails. */
export function allows(target: i32): bool {
  return collect(target, NONE);
}

/** Assumes the necessary values of a target at the current level. False means a conflict. */
export function imply(target: i32): bool {
  return collect(target, NONE) && assumeNecessary();
}

export function backToCube(): void {
  undoTo(CUBE_LEVEL);
}

export * from './cube';
export { givenRows, pending, pendingLanes, solveLanes, variableLanes } from './equations';
export {
  fanin,
  fanout,
  fanoutStart,
  kinds,
  required,
  requiredStart,
  siteEnd,
  siteFirst,
  siteLiteral,
  siteStart,
} from './graph';
export { assume, openLevel, propagate, state, truncate } from './implications';
export { effortOf } from './planner';
export { inputs } from './justifier';
export { attempt, refute } from './search';
export * from './values';

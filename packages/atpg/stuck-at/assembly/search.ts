// Searches for the input values that meet one target within the current cube, which is left as it was.
import { forgetActivity } from './activity';
import { dropSearchClauses } from './clauses';
import { inject } from './faulty';
import { NONE, siteStart, table, targetCount } from './graph';
import { CUBE_LEVEL, FAILS, openLevel, state, undoTo } from './implications';
import { allowConflicts, Outcome } from './learning';
import { searchMiter } from './miter-search';
import {
  assumeNecessary,
  collect,
  LONG_WALK,
  necessary,
  necessaryCount,
  regionPinCount,
  rootEnd,
  rootFirst,
} from './necessary';
import { plan } from './planner';
import { conditionGroups } from './justifier';
import { attendTo, EVERY_GROUP, groupsOfTarget } from './relevance';
import { searchSinglePath } from './single-path';

const SITES_TRIED = 2;
const SINGLE_PATH_CONFLICTS = 30;

/** For each target, the literal that last ruled it out and is likely to again. */
const obstacles = table<i32>(targetCount);

@inline
function hasSeveralSites(target: i32): bool {
  return siteStart[target + 1] - siteStart[target] > 1;
}

/** The last of a target's sites before `end` for which the cube leaves a path, or `NONE`. */
function openSite(target: i32, end: i32): i32 {
  for (let site = end - 1; site >= siteStart[target]; site--)
    if (collect(target, site) && plan(rootFirst, rootEnd)) return site;
  return NONE;
}

/** A quick test with no implication. It turns away most targets that the cube rules out, and a few that it does not. */
@inline
export function isPromising(target: i32): bool {
  if (state[obstacles[target]] == FAILS) return false;
  if (hasSeveralSites(target)) return openSite(target, siteStart[target + 1]) != NONE;
  if (collect(target, NONE)) return rootFirst == NONE || plan(rootFirst, rootEnd);
  // Obstacles outlast a task, so one must not spare a walk that counts as work.
  const last = necessary[necessaryCount - 1];
  if (state[last] == FAILS && regionPinCount <= LONG_WALK) obstacles[target] = last;
  return false;
}

function begin(target: i32, through: i32): bool {
  attendTo(groupsOfTarget(target) | conditionGroups);
  openLevel();
  return collect(target, through) && assumeNecessary();
}

function end(outcome: Outcome): Outcome {
  undoTo(CUBE_LEVEL);
  attendTo(EVERY_GROUP);
  dropSearchClauses();
  forgetActivity();
  return outcome;
}

/** Most targets with several sites are met through one, whose path is far quicker to find than a way through all their cones. */
function isMetThroughOneSite(target: i32, conflicts: i32): bool {
  let site = siteStart[target + 1];
  for (let tries = 0; tries < SITES_TRIED && (site = openSite(target, site)) != NONE; tries++) {
    allowConflicts(min(conflicts, SINGLE_PATH_CONFLICTS), false);
    if (end(begin(target, site) ? searchSinglePath(target) : Outcome.Impossible) == Outcome.Met) return true;
  }
  return false;
}

/** Tries single paths, and then the miter, unless `miterConflicts` is negative. */
export function attempt(target: i32, pathConflicts: i32, miterConflicts: i32): Outcome {
  inject(target);
  if (hasSeveralSites(target) && pathConflicts >= 0) {
    if (isMetThroughOneSite(target, pathConflicts)) return Outcome.Met;
    if (miterConflicts < 0) return Outcome.GaveUp;
  }
  if (!begin(target, NONE)) return end(Outcome.Impossible);
  if (!hasSeveralSites(target) && pathConflicts >= 0) {
    allowConflicts(min(pathConflicts, SINGLE_PATH_CONFLICTS), false);
    const outcome = searchSinglePath(target);
    if (outcome == Outcome.Met || outcome == Outcome.Impossible) return end(outcome);
    if (miterConflicts < 0 || (outcome == Outcome.GaveUp && miterConflicts <= pathConflicts))
      return end(Outcome.GaveUp);
    end(outcome);
    if (!begin(target, NONE)) return end(Outcome.Impossible);
  }
  allowConflicts(miterConflicts, true);
  return end(searchMiter(target, 0));
}

/** Whether a window of so many nodes behind the site shows that the target cannot be met. */
export function refute(target: i32, window: i32, conflicts: i32): bool {
  inject(target);
  allowConflicts(conflicts, true);
  return end(begin(target, NONE) ? searchMiter(target, window) : Outcome.Impossible) == Outcome.Impossible;
}

import type { Searches } from './proving.js';
import { SKIPPED } from './search/instance.js';
import { MOST_TASKS } from './effort.js';
import { split, type Workspace } from './workspace.js';

const [PATH_CONFLICTS, WINDOW_CONFLICTS, MITER_CONFLICTS] = [30, 100, 500];
const WINDOW = 32;

/** The short searches that a target gets while tests are generated. */
export function firstSearches({ abortLimit }: Workspace, withMiter = true): Searches {
  const within = (conflicts: number): number => Math.min(conflicts, abortLimit);
  const miter = withMiter ? within(MITER_CONFLICTS) : SKIPPED;
  return { paths: within(PATH_CONFLICTS), window: WINDOW, windowConflicts: within(WINDOW_CONFLICTS), miter, sat: 0 };
}

/** Searches for each of some targets alone. Neighbours in the list share a task, and with it what the search learns. */
export async function settle(
  workspace: Workspace,
  targets: Int32Array,
  searches: Searches,
): Promise<{ wasted: number; satSteps: number }> {
  const requests = split(targets, MOST_TASKS).map((part) => ({ targets: part, searches }));
  const costs = { wasted: 0, satSteps: 0 };
  for (const reply of await workspace.run('decide', requests)) {
    if (!reply) continue;
    for (const target of reply.impossible) workspace.refute(target);
    for (const { target, bits } of reply.found) workspace.detect(bits, [target]);
    costs.wasted += reply.wasted;
    costs.satSteps += reply.satSteps;
  }
  return costs;
}

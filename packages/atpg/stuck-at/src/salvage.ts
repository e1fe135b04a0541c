import { FaultStatus } from '@core/faults';
import { OpenTargets } from '@sim/fault/internal';
import { harvest } from './mutation.js';
import type { Workspace } from './workspace.js';

const MOST_BLOCKS = 32;
/** The random vectors after the first block may take this share of the time that the run has had, and so many seconds. */
const [SHARE, MOST_SECONDS] = [0.25, 1];

/**
 * Completes the tests of a run that was stopped after so many seconds. Random vectors meet what they can of the targets
 * whose turn had not come, and each target that the set misses brings its witness.
 */
export function salvage(workspace: Workspace, seconds: number): void {
  const { wide, emptyCube } = workspace.local;
  const end = performance.now() + 1000 * Math.min(MOST_SECONDS, SHARE * seconds);
  const open = new OpenTargets(wide, workspace.having(FaultStatus.Aborted));
  for (let block = 0; block < MOST_BLOCKS && open.count > 0 && (block === 0 || performance.now() < end); block++) {
    wide.applyFilled(emptyCube, workspace.random);
    wide.simulate();
    for (const { vector, met } of harvest(wide, open)) workspace.detect(vector, met);
  }
  workspace.vectors = workspace.vectors.concat(workspace.witnesses.vectorsOf(workspace.uncovered));
}

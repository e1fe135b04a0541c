import type { RunOptions, StopReason } from '@core/execution';
import { FaultStatus, type TargetList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { generateVectors } from './dynamic-compaction.js';
import type { Equations } from './encoding.js';
import { decideHardTargets } from './hard-targets.js';
import { findIncompatible } from './lower-bound.js';
import { mergeVectors } from './merging.js';
import { rankTargets } from './ranking.js';
import { salvage } from './salvage.js';
import { compactVectors } from './static-compaction.js';
import type { PhaseStatistics } from './statistics.js';
import { Workspace, type EngineOptions } from './workspace.js';

export interface Solution {
  /** Strings of `0` and `1` for the model's inputs, then its flip-flops. */
  readonly vectors: readonly string[];
  /** A `FaultStatus` for each target: met by a vector, proved to have none, or aborted by a stop or by the abort limit. */
  readonly status: Uint8Array;
  /** If they were asked for: targets of which no two have a vector in common. No complete set has fewer vectors. */
  readonly incompatible?: readonly number[];
  readonly stopped?: StopReason;
  readonly phases?: readonly PhaseStatistics[];
}

export interface SolveOptions extends EngineOptions {
  /** Whether to look for `incompatible` targets too. Default false. */
  readonly bound?: boolean;
  /** @internal Every vector is a solution of these, unless the run is stopped. A target for which none is found is aborted. */
  readonly equations?: Equations;
}

const GENERATING = 'generating tests';

async function rank(workspace: Workspace): Promise<Float32Array> {
  let hardness: Float32Array = new Float32Array(workspace.targets.count);
  await workspace.phase('simulating random tests', async () => (hardness = await rankTargets(workspace)));
  return hardness;
}

/**
 * Finds few vectors that together meet every target that can be met. Flip-flops count as scanned. Where the model has
 * unknown sources, a vector must meet its targets in three-valued simulation.
 */
export async function solveTargets(model: Netlist, targets: TargetList, options: SolveOptions = {}): Promise<Solution> {
  const start = performance.now();
  const workspace = new Workspace(model, targets, options);
  const { budget, limits, status, accounts } = workspace;
  try {
    const hardness = await rank(workspace);
    await workspace.phase(GENERATING, () => generateVectors(workspace, hardness, workspace.local.narrow.byRegion));
    await decideHardTargets(workspace);
    await workspace.phase(GENERATING, () => generateVectors(workspace, hardness, workspace.uncovered));
    if (budget.stopped) salvage(workspace, (performance.now() - start) / 1000);
    else if (options.equations) for (const target of workspace.uncovered) status[target] = FaultStatus.Aborted;
    await workspace.phase('compacting tests', () => compactVectors(workspace));
    if (limits.mergingWork > 0) await workspace.phase('merging tests', () => mergeVectors(workspace));
    let incompatible = options.bound ? Array.from(workspace.having(FaultStatus.Detected).subarray(0, 1)) : undefined;
    if (options.bound)
      await workspace.phase('finding a lower bound', async () => (incompatible = await findIncompatible(workspace)));
    return { vectors: workspace.vectors, status, incompatible, stopped: budget.stopped, phases: accounts.phases };
  } finally {
    workspace.close();
  }
}

/** 1 for each target that a short search proves to have no vector. A 0 says nothing. */
export async function findImpossible(
  model: Netlist,
  targets: TargetList,
  options: RunOptions = {},
): Promise<Uint8Array> {
  const workspace = new Workspace(model, targets, { ...options, effort: 'fast' });
  try {
    const hardness = await rank(workspace);
    await workspace.phase(GENERATING, () =>
      generateVectors(workspace, hardness, workspace.having(FaultStatus.Aborted)),
    );
  } finally {
    workspace.close();
  }
  return workspace.status.map((status: FaultStatus) => Number(status === FaultStatus.Untestable));
}

import type { StopReason } from '@core/execution';
import type { TargetList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { addRandomVectors, generateVectors } from './dynamic-compaction.js';
import { findIncompatible } from './lower-bound.js';
import { mergeVectors } from './merging.js';
import { rankTargets } from './ranking.js';
import { compactVectors } from './static-compaction.js';
import { Workspace, type EngineOptions } from './workspace.js';

export interface Solution {
  /** Strings of `0` and `1` for the model's inputs, then its flip-flops. */
  readonly vectors: readonly string[];
  /** A `FaultStatus` for each target: met by a vector, proved to have none, or aborted because the run was stopped. */
  readonly status: Uint8Array;
  /** If they were asked for: targets of which no two have a vector in common. No complete set has fewer vectors. */
  readonly incompatible?: readonly number[];
  readonly stopped?: StopReason;
}

export interface SolveOptions extends EngineOptions {
  /** Whether to look for `incompatible` targets too. Default false. */
  readonly bound?: boolean;
}

/**
 * Finds few vectors that together meet every target that can be met. Flip-flops count as scanned. Where the model has
 * unknown sources, a vector must meet its targets in three-valued simulation.
 */
export async function solveTargets(model: Netlist, targets: TargetList, options: SolveOptions = {}): Promise<Solution> {
  const workspace = new Workspace(model, targets, options);
  try {
    await generateVectors(workspace, await rankTargets(workspace));
    if (workspace.budget.stopped) addRandomVectors(workspace);
    await compactVectors(workspace);
    await mergeVectors(workspace);
    const incompatible = options.bound ? await findIncompatible(workspace) : undefined;
    return { vectors: workspace.vectors, status: workspace.status, incompatible, stopped: workspace.budget.stopped };
  } finally {
    workspace.close();
  }
}

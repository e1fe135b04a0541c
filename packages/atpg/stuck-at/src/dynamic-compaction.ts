import { FaultStatus } from '@core/faults';
import { OpenTargets } from '@sim/fault';
import { CONFLICTS_BEFORE_SAT } from './effort.js';
import { packVector } from './pack.js';
import type { Ranking } from './ranking.js';
import { solveBySat } from './sat-search.js';
import { Outcome } from './search/target-search.js';
import type { Workspace } from './workspace.js';

/** Starts a cube for one target, and says whether there is one. */
async function startCube(workspace: Workspace, target: number): Promise<boolean> {
  const { netlist, targets, cube, limits, budget } = workspace;
  cube.clear(limits.looseWork > 0 ? 'loose' : 'fixed');
  let witness = workspace.witnesses.get(target);
  if (witness === undefined) {
    const outcome = cube.add(target, CONFLICTS_BEFORE_SAT);
    if (outcome === Outcome.Met) return true;
    const result = outcome === Outcome.GaveUp ? await solveBySat(netlist, targets, target, { budget }) : undefined;
    if (!result || result.status === 'unsatisfiable') workspace.decide(target, FaultStatus.Untestable);
    if (result?.status !== 'satisfiable') return false;
    witness = result.vector;
  }
  cube.addFrom(witness, [target]);
  return true;
}

/** Makes vectors until every target is decided: a cube for the hardest one left, packed with others, then filled. */
export async function generateVectors(workspace: Workspace, { order, hardness }: Ranking): Promise<void> {
  const open = new OpenTargets(workspace.narrow, workspace.targets.count, (target) => workspace.isUndecided(target));
  const weights = hardness.map((bits) => 1 + bits);
  for (let waiting = order; waiting.length > 0; waiting = open.retain(waiting)) {
    if (!(await workspace.proceed('generating tests'))) return;
    if (await startCube(workspace, waiting[0])) {
      const { vector, met } = packVector(workspace, open, waiting.subarray(1), weights);
      workspace.vectors.push(vector);
      for (const target of met) workspace.decide(target, FaultStatus.Detected);
    }
    open.drop(waiting[0]);
  }
}

/** When time has run out, one block of random vectors still meets the easy targets, which were to come last. */
export function addRandomVectors(workspace: Workspace): void {
  const { wide, targets, random, emptyCube } = workspace;
  const lanes = new Set<number>();
  wide.applyFilled(emptyCube, random);
  new OpenTargets(wide, targets.count, (target) => workspace.isUndecided(target)).simulateAndDrop((target, lane) => {
    workspace.decide(target, FaultStatus.Detected);
    lanes.add(lane);
  });
  for (const lane of [...lanes].sort((a, b) => a - b)) workspace.vectors.push(wide.stimulus(lane));
}

import { FaultStatus } from '@core/faults';
import { OpenTargets } from '@sim/fault/internal';
import { batchSize, buildBatch, deal } from './batches.js';
import type { Ranking } from './ranking.js';
import type { Workspace } from './workspace.js';

/** Makes vectors until every target is decided: a cube for the hardest one left, packed with others, then filled. */
export async function generateVectors(workspace: Workspace, { order, hardness }: Ranking): Promise<void> {
  const { local, witnesses } = workspace;
  const open = new OpenTargets(local.narrow, order);
  const weights = hardness.map((bits) => 1 + bits);
  for (let waiting = order, vectorsToCome = 1; waiting.length > 0; waiting = open.retain(waiting)) {
    if (!(await workspace.proceed('generating tests'))) return;
    const hands = deal(waiting, batchSize(workspace, vectorsToCome)).filter(({ length }) => length > 0);
    const firsts = hands.map(([first]) => first);
    const starts = firsts.map((first, index) => ({
      duty: [first],
      witness: witnesses.get(first),
      candidates: hands[index].subarray(1),
    }));
    const batch = await buildBatch(workspace, open, weights, starts);
    batch.forEach((built, index) => {
      open.drop(firsts[index]);
      if (built.status === 'impossible') workspace.decide(firsts[index], FaultStatus.Untestable);
      if (built.status !== 'built') return;
      workspace.vectors.push(built.vector);
      for (const target of built.met) workspace.decide(target, FaultStatus.Detected);
    });
    vectorsToCome = (open.count * batch.length) / (waiting.length - open.count);
  }
}

/** When time has run out, one block of random vectors still meets the easy targets, which were to come last. */
export function addRandomVectors(workspace: Workspace): void {
  const { wide, emptyCube } = workspace.local;
  const lanes = new Set<number>();
  wide.applyFilled(emptyCube, workspace.random);
  new OpenTargets(wide, workspace.having(FaultStatus.Aborted)).simulateAndDrop((target, lane) => {
    workspace.decide(target, FaultStatus.Detected);
    lanes.add(lane);
  });
  for (const lane of [...lanes].sort((a, b) => a - b)) workspace.vectors.push(wide.stimulus(lane));
}

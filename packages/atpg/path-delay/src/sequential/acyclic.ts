import { identifyDontCares, solveTargets } from '@atpg/stuck-at';
import { applyAssignments } from '@atpg/transition/internal';
import { FaultStatus, type Sensitization } from '@core/faults';
import type { Test } from '@core/patterns';
import { missedBy, pathsOf, type Outcome, type Run } from './search.js';
import { endOf, segmentModel } from './segment-model.js';
import type { Stage } from './stages.js';

/** Tries the faults in every stage that has their ends. A fault that no stage has a test for has none. */
export async function searchStages(
  run: Run,
  stages: readonly Stage[],
  members: readonly number[],
  kind: Sensitization,
): Promise<Outcome> {
  const { kernel, listing, options, budget, random } = run;
  const tests: Test[] = [];
  const sizes: number[] = [];
  const undecided = new Set<number>();
  let open = new Set(members);
  for (const stage of stages) {
    const { lineOf } = stage;
    const present = [...open].filter((fault) => lineOf(endOf(listing.list.at(fault))) !== undefined);
    if (present.length === 0) continue;
    if (!(await budget.proceed())) {
      for (const fault of present) undecided.add(fault);
      continue;
    }
    const model = segmentModel(kernel.netlist, { unrolling: stage.unroll(), lineOf }, pathsOf(run, present), kind);
    const { netlist } = model.unrolled;
    const timing = stage.timing(model.unrolled);
    sizes.push(netlist.gateCount);
    for (const round of [0, 1] as const) {
      const { list, owners } = model.targets(round, (segment) => open.has(present[segment]));
      if (owners.length === 0) continue;
      const { vectors, status, stopped } = await solveTargets(netlist, list, { ...options, ...budget.remaining });
      owners.forEach((segment, target) => status[target] === FaultStatus.Untestable || undecided.add(present[segment]));
      if (vectors.length === 0) continue;
      // A cycle in which no scanned value matters needs no shift.
      const cubes = options.scanned?.length && !stopped ? identifyDontCares(netlist, list, vectors) : vectors;
      const assignments = cubes.map((values) => ({ ...timing, values }));
      const found = applyAssignments(kernel, assignments, options, random).tests;
      for (const test of found) tests.push(test);
      open = new Set(missedBy(run, [...open], found, kind));
    }
  }
  const failed = [...open].find((fault) => undecided.has(fault));
  if (failed !== undefined && (await budget.proceed()))
    throw new Error(`simulation contradicts the engine's verdict on path fault ${failed}`);
  return { tests, impossible: [...open].filter((fault) => !undecided.has(fault)), sizes };
}

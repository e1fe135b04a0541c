import { FaultStatus } from '@core/faults';
import { CONFLICTS_BEFORE_SAT } from './effort.js';
import { countOf, soleOf } from './essentials.js';
import { solveBySat } from './sat-search.js';
import { Clashes } from './search/clashes.js';
import { Outcome } from './search/instance.js';
import type { Workspace } from './workspace.js';

/** The literals of all formulas, and the conflicts for each. */
const [MOST_WORK, CONFLICTS] = [15_000_000, 1000];
const MOST_IMPLICATIONS = 500_000_000;
const MOST_CANDIDATES = 20_000;
/** A candidate that implication leaves in doubt with more of the chosen targets is not worth the proofs. */
const MOST_DOUBTS = 40;
/** A target that more vectors meet is hardly ever of use. */
const MOST_VECTORS = 2;

/**
 * Targets of which no two have a vector in common, each pair by proof. No complete set has fewer vectors than that. They
 * are chosen greedily among the rarely met ones, those that force the most values first.
 */
export async function findIncompatible(workspace: Workspace): Promise<number[]> {
  const { netlist, targets, vectors, budget, local } = workspace;
  const met = workspace.having(FaultStatus.Detected);
  const tallies = (await workspace.proceed()) ? await workspace.simulate('count', met, { vectors }) : undefined;
  if (!tallies) return [...met.slice(0, 1)];
  const clashes = new Clashes(workspace.local.graph);
  const rare = Array.from(met)
    .filter((target) => countOf(tallies[target]) <= MOST_VECTORS)
    .sort((a, b) => countOf(tallies[a]) - countOf(tallies[b]));
  const candidates = rare
    .slice(0, MOST_CANDIDATES)
    .map((target) => ({ target, count: countOf(tallies[target]), forced: clashes.begin(target) }))
    .sort((a, b) => a.count - b.count || b.forced - a.forced);

  const chosen: number[] = [];
  const [taken, compatible] = [new Set<number>(), new Uint8Array(targets.count)];
  const rareByRegion = met.filter((target) => countOf(tallies[target]) <= MOST_VECTORS);
  /** What a cube for a chosen target meets, however it is filled, cannot be chosen. */
  const excludeWith = (cube: string): void => {
    local.narrow.applyFilled(cube, workspace.random);
    local.narrow.simulate();
    local.narrow.detect(rareByRegion, (target) => (compatible[target] = 1));
  };
  /** The chosen targets that implication cannot set against `target`, unless they are more than `most`. */
  const doubtsOf = (target: number, most: number): number[] | undefined => {
    clashes.begin(target);
    let doubts = 0;
    for (let index = 0; index < chosen.length && doubts <= most; index++) {
      // One that is in doubt moves to the front, where it is likely to turn the next candidate away early too.
      if (!clashes.rulesOut([chosen[index]])) chosen.splice(doubts++, 0, ...chosen.splice(index, 1));
    }
    return doubts <= most ? chosen.slice(0, doubts) : undefined;
  };
  let work = 0;
  const clashesWithAll = async (target: number): Promise<boolean> => {
    const doubts = doubtsOf(target, work < MOST_WORK ? MOST_DOUBTS : 0);
    if (!doubts) return false;
    local.cube.clear('fixed');
    const hasCube = local.cube.add(target, CONFLICTS_BEFORE_SAT) === Outcome.Met;
    const { bits } = local.cube;
    if (hasCube && doubts.some((other) => local.cube.offer(other, 0))) return false;
    for (const other of doubts) {
      const result = await solveBySat(netlist, targets, [target, other], { conflicts: CONFLICTS, budget });
      work += result.size;
      if (result.status === 'satisfiable') excludeWith(result.vector);
      if (result.status !== 'unsatisfiable') return false;
    }
    if (hasCube) excludeWith(bits);
    return true;
  };
  for (const { target } of candidates) {
    if (clashes.work > MOST_IMPLICATIONS) break;
    const sole = soleOf(tallies[target]);
    if (compatible[target] || taken.has(sole)) continue;
    if (chosen.length > 0 && !(await workspace.proceed())) break;
    if (!(await clashesWithAll(target))) continue;
    chosen.push(target);
    if (sole >= 0) taken.add(sole);
  }
  return chosen;
}

import { FaultStatus } from '@core/faults';
import { solveBySat } from './sat-search.js';
import { Clashes } from './search/clashes.js';
import type { Workspace } from './workspace.js';

/** The most essential targets of a vector that is to go, and of one that takes them. */
const [MOST_MOVED, MOST_KEPT] = [12, 60];
const HOSTS_TRIED = 12;
const CONFLICTS = 300;
/** An implication takes far less time than a literal of a formula. */
const IMPLICATIONS_PER_LITERAL = 16;

/** Which vectors meet which targets, kept up to date as vectors come and go. */
class Coverage {
  readonly #workspace: Workspace;
  readonly #targets: Int32Array;
  /** For each vector, a bit for each target. */
  readonly #rows: Uint8Array[] = [];
  /** For each target, how many vectors meet it, and the sum of their indices. */
  readonly counts: Int32Array;
  readonly #sums: Float64Array;

  constructor(workspace: Workspace) {
    const { targets, vectors, local } = (this.#workspace = workspace);
    this.#targets = workspace.having(FaultStatus.Detected);
    this.counts = new Int32Array(targets.count);
    this.#sums = new Float64Array(targets.count);
    for (let start = 0; start < vectors.length; start += local.narrow.lanes)
      this.simulate(start, Math.min(vectors.length, start + local.narrow.lanes));
  }

  /** Counts the vectors from `start` up to `end`, which must not be counted yet. */
  simulate(start: number, end: number): void {
    const {
      vectors,
      local: { narrow },
    } = this.#workspace;
    for (let vector = start; vector < end; vector++) this.#rows[vector] = new Uint8Array((this.counts.length >> 3) + 1);
    narrow.apply(vectors.slice(start, end));
    narrow.simulate();
    narrow.detect(this.#targets, (target, words, offset) => {
      for (let lane = 0; lane < end - start; lane++)
        if ((words[offset + (lane >> 5)] >> lane) & 1) this.#rows[start + lane][target >> 3] |= 1 << (target & 7);
    });
    for (let vector = start; vector < end; vector++) this.count(vector, 1);
  }

  count(vector: number, sign: 1 | -1): void {
    const row = this.#rows[vector];
    for (const target of this.#targets) {
      if (((row[target >> 3] >> (target & 7)) & 1) === 0) continue;
      this.counts[target] += sign;
      this.#sums[target] += sign * vector;
    }
  }

  /** For each vector, the targets that it alone meets. */
  essentials(): number[][] {
    const lists = this.#rows.map((): number[] => []);
    for (const target of this.#targets) if (this.counts[target] === 1) lists[this.#sums[target]].push(target);
    return lists;
  }
}

/**
 * Empties the vectors that have few essential targets. SAT looks for one vector that meets such a target and all the
 * essential ones of another vector, which it then replaces. That finds merges which no cube allows.
 */
export async function mergeVectors(workspace: Workspace): Promise<void> {
  const { netlist, targets, vectors, limits, random, budget } = workspace;
  if (limits.mergingWork === 0 || !(await workspace.proceed())) return;
  const [coverage, clashes] = [new Coverage(workspace), new Clashes(workspace.local.graph)];
  const gone = new Set<number>();
  let solved = 0;
  const hasWork = (): boolean => solved + clashes.work / IMPLICATIONS_PER_LITERAL < limits.mergingWork;
  const lightestFirst = (essentials: readonly number[][], most: number): number[] =>
    random
      .shuffle([...vectors.keys()])
      .filter((vector) => !gone.has(vector) && essentials[vector].length <= most)
      .sort((a, b) => essentials[a].length - essentials[b].length);

  const move = async (target: number): Promise<boolean> => {
    const essentials = coverage.essentials();
    clashes.begin(target);
    let tries = HOSTS_TRIED;
    for (const host of lightestFirst(essentials, MOST_KEPT)) {
      if (clashes.rulesOut(essentials[host])) continue;
      if (tries-- === 0 || !hasWork() || !(await workspace.proceed())) break;
      const result = await solveBySat(netlist, targets, [target, ...essentials[host]], {
        conflicts: CONFLICTS,
        budget,
      });
      solved += result.size;
      if (result.status !== 'satisfiable') continue;
      coverage.count(host, -1);
      vectors[host] = result.vector.replace(/X/g, (_, position: number) => vectors[host][position]);
      coverage.simulate(host, host + 1);
      return true;
    }
    return false;
  };
  for (const victim of lightestFirst(coverage.essentials(), MOST_MOVED)) {
    if (!hasWork() || budget.stopped) break;
    const orphans = coverage.essentials()[victim];
    if (orphans.length > MOST_MOVED) continue;
    gone.add(victim);
    coverage.count(victim, -1);
    for (const target of orphans) {
      if (coverage.counts[target] > 0 || (await move(target))) continue;
      gone.delete(victim);
      coverage.count(victim, 1);
      break;
    }
  }
  workspace.vectors = vectors.filter((_, vector) => !gone.has(vector));
}

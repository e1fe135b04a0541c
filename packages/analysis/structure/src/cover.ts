import type { Budget } from '@core/execution';
import type { Highs } from 'highs';

export type Sets = readonly (readonly number[])[];

/** Elements that hit every set, and a size below which none do. */
export interface Cover {
  readonly elements: readonly number[];
  readonly lowerBound: number;
  /** Whether it took the solver. */
  readonly searched?: boolean;
}

const TOLERANCE = 1e-6;

let loading: Promise<Highs> | undefined;

async function loadSolver(): Promise<Highs> {
  // The package declares the types of its CommonJS build, but an import gets the module, whose default is the loader.
  const { default: load } = (await import('highs')) as unknown as { default: () => Promise<Highs> };
  return load();
}

/** Takes the most frequent element of each set that is not hit yet, the smallest sets first. */
export function coverGreedily(sets: Sets): number[] {
  const containing = new Map<number, (readonly number[])[]>();
  for (const set of sets)
    for (const element of set) if (!containing.get(element)?.push(set)) containing.set(element, [set]);
  const open = new Set(sets.toSorted((a, b) => a.length - b.length));
  const gain = (element: number): number => containing.get(element)?.filter((set) => open.has(set)).length ?? 0;
  const elements: number[] = [];
  for (const set of open) {
    const gains = set.map(gain);
    const element = set[gains.indexOf(gains.reduce((a, b) => Math.max(a, b)))];
    elements.push(element);
    for (const hit of containing.get(element) ?? []) open.delete(hit);
  }
  return elements;
}

/** Splits sets into groups that share no element. */
export function independentGroups(sets: Sets): Sets[] {
  const leaders = new Map<number, number>();
  const leaderOf = (element: number): number => {
    let leader = element;
    for (let next = leaders.get(leader); next !== undefined; next = leaders.get(leader)) leader = next;
    if (leader !== element) leaders.set(element, leader);
    return leader;
  };
  for (const set of sets)
    for (const element of set)
      if (leaderOf(element) !== leaderOf(set[0])) leaders.set(leaderOf(element), leaderOf(set[0]));
  const groups = new Map<number, (readonly number[])[]>();
  for (const set of sets) if (!groups.get(leaderOf(set[0]))?.push(set)) groups.set(leaderOf(set[0]), [set]);
  return [...groups.values()];
}

/** Sets with no element in common need one each. */
function countDisjoint(sets: Sets): number {
  const used = new Set<number>();
  let count = 0;
  for (const set of sets.toSorted((a, b) => a.length - b.length)) {
    if (set.some((element) => used.has(element))) continue;
    for (const element of set) used.add(element);
    count++;
  }
  return count;
}

/** A smallest cover, as far as `nodes` of branch and bound can tell. HiGHS is loaded by the first call that needs it. */
export async function coverExactly(sets: Sets, nodes: number, budget: Budget): Promise<Cover> {
  const greedy = { elements: coverGreedily(sets), lowerBound: countDisjoint(sets) };
  if (greedy.elements.length === greedy.lowerBound || !(await budget.proceed())) return greedy;
  const highs = await (loading ??= loadSolver());
  const elements = [...new Set(sets.flat())];
  const columns = new Map(elements.map((element, column) => [element, column]));
  const model = highs.createModel();
  try {
    const seconds = Math.min(budget.remaining.timeLimit ?? Infinity, Number.MAX_SAFE_INTEGER);
    model.options.set({ output_flag: false, mip_max_nodes: nodes, mip_rel_gap: 0, time_limit: seconds });
    // Strong branching and the heuristics that solve programs of their own cost seconds, which no node limit bounds.
    model.options.set({
      mip_pscost_minreliable: 0,
      mip_allow_restart: false,
      mip_heuristic_run_rins: false,
      mip_heuristic_run_rens: false,
      mip_heuristic_run_root_reduced_cost: false,
      mip_heuristic_run_feasibility_jump: false,
    });
    for (const column of elements.keys()) {
      model.addVar(0, 1);
      model.changeColCost(column, 1);
      model.changeColIntegrality(column, highs.constants.variableType.integer);
    }
    for (const set of sets)
      model.addRow(1, highs.infinity, {
        indices: set.map((each) => columns.get(each) ?? -1),
        values: set.map(() => 1),
      });
    model.run();
    const { colValue } = model.getSolution();
    const taken = new Set(elements.filter((_, column) => colValue[column] > 0.5));
    // A solve that was cut short may have no solution.
    if (!sets.every((set) => set.some((element) => taken.has(element)))) return { ...greedy, searched: true };
    return {
      searched: true,
      elements: taken.size <= greedy.elements.length ? [...taken] : greedy.elements,
      lowerBound: Math.max(greedy.lowerBound, Math.ceil(Number(model.info.get('mip_dual_bound')) - TOLERANCE)),
    };
  } finally {
    model.dispose();
  }
}

import { distinctMoves, tableColumns } from '@analysis/structure/internal';
import type { Budget } from '@core/execution';
import { binary, range } from '../numbers.js';
import type { Plan, Problem, SynchronizingStep } from './plan.js';

/** The next state of every state under each input vector; −1 where it is still open. */
type Moves = ReadonlyMap<string, readonly number[]>;

/** A partly encoded machine, whose `steps` take the `members` to the candidate end state. */
interface Node {
  readonly members: readonly boolean[];
  /** −1 for a code that is still free. */
  readonly stateAt: readonly number[];
  readonly moves: Moves;
  readonly steps: readonly SynchronizingStep[];
}

/** In steps of one state under one column. */
const WORK = 200_000_000;
const ROUNDS = 500;

function unplaced(stateAt: readonly number[]): number[] {
  const placed = new Set(stateAt);
  return range(stateAt.length).filter((state) => !placed.has(state));
}

/** Those `count` of the `spare` states which, with the `members`, have the most predecessors under one input. */
function bestCompanions(moves: Moves, members: ReadonlySet<number>, spare: readonly number[], count: number): number[] {
  let best = { total: -1, states: spare.slice(0, count) };
  if (count === 0 || count === spare.length) return best.states;
  for (const next of moves.values()) {
    const weights = new Int32Array(next.length);
    let total = 0;
    for (const to of next) {
      if (to < 0 || members.has(to)) total++;
      else weights[to]++;
    }
    const states = spare.toSorted((a, b) => weights[b] - weights[a]).slice(0, count);
    for (const state of states) total += weights[state];
    if (total > best.total) best = { total, states };
  }
  return best.states;
}

/** Spreads the members over as many blocks as one scan value reaches, and fills those blocks up. */
function beforeScan({ size, blocks, scanBits }: Problem, node: Node): Node {
  const stateAt = [...node.stateAt];
  const loose = unplaced(stateAt).filter((state) => node.members[state]);
  const codesOf = (value: number): number[] => range(blocks).map((block) => value * blocks + block);
  const reach = range(size / blocks).map((value) => {
    const states = codesOf(value).map((code) => stateAt[code]);
    const free = states.filter((state) => state < 0).length;
    return states.filter((state) => state >= 0 && node.members[state]).length + Math.min(free, loose.length);
  });
  const value = reach.indexOf(Math.max(...reach));
  for (const code of codesOf(value)) if (stateAt[code] < 0) stateAt[code] = loose.pop() ?? -1;
  const covered = range(size).filter((code) => {
    const state = stateAt[value * blocks + (code % blocks)];
    return state >= 0 && node.members[state];
  });
  const free = covered.filter((code) => stateAt[code] < 0);
  const members = new Set(covered.map((code) => stateAt[code]));
  bestCompanions(node.moves, members, unplaced(stateAt), free.length).forEach((state, index) => {
    stateAt[free[index]] = state;
    members.add(state);
  });
  const steps = [{ kind: 'scan', bits: binary(value, scanBits) } as const, ...node.steps];
  return { members: range(size).map((state) => members.has(state)), stateAt, moves: node.moves, steps };
}

/** Every transition that is still open under this input is sent to a member. */
function beforeInput(node: Node, bits: string, open: readonly number[]): Node {
  const target = node.members.indexOf(true);
  const next = open.map((to) => (to < 0 ? target : to));
  return {
    members: next.map((to) => node.members[to]),
    stateAt: node.stateAt,
    moves: new Map(node.moves).set(bits, next),
    steps: [{ kind: 'normal', bits }, ...node.steps],
  };
}

function keyOf(members: readonly boolean[]): string {
  return members.map(Number).join('');
}

/** The input with the most previous states, among those whose previous states have not been tried. */
function stepBack(problem: Problem, node: Node, tried: Set<string>): Node | undefined {
  const valid = problem.machine.states.length;
  const mayScan = problem.scanBits > 0 && node.steps.at(0)?.kind !== 'scan';
  const options = Array.from(node.moves, ([bits, next]) => {
    // Invalid states can follow any input, so they do not speak for one.
    let count = 0;
    for (let state = 0; state < next.length; state++)
      if (next[state] < 0 ? state < valid : node.members[next[state]]) count++;
    const isLast = next.every((to) => to < 0 || node.members[to]);
    return { count: isLast ? problem.size : count, make: () => beforeInput(node, bits, next) };
  });
  if (mayScan) {
    const scanned = beforeScan(problem, node);
    options.push({ count: scanned.members.filter(Boolean).length, make: () => scanned });
  }
  for (const { count, make } of options.sort((a, b) => b.count - a.count)) {
    if (count === 0) break;
    const before = make();
    const key = keyOf(before.members);
    if (tried.has(key)) continue;
    tried.add(key);
    return before;
  }
  return undefined;
}

function planOf(table: Moves, { stateAt, moves, steps }: Node, end: number): Plan {
  const spare = unplaced(stateAt);
  const choices = [...table].flatMap(([input, given]) =>
    (moves.get(input) ?? []).flatMap((to, from) => (to === given[from] ? [] : [{ input, from, to }])),
  );
  return { stateAt: stateAt.map((state) => (state < 0 ? (spare.shift() ?? -1) : state)), choices, steps, end };
}

/**
 * The heuristic `min_ess`. From every candidate end state at once it searches backwards, greedily and with
 * backtracking, and fixes codes and open transitions only as a step needs them.
 */
export async function minEss(problem: Problem, budget: Budget): Promise<Plan | undefined> {
  const { machine, size, ends } = problem;
  const table: Moves = new Map(
    distinctMoves(tableColumns(machine).columns).map(({ input, next }) => [
      input.replaceAll('-', '0'),
      range(size).map((state) => next.at(state) ?? -1),
    ]),
  );
  let searches = ends.map((end) => {
    const members = range(size).map((state) => state === end);
    const path: Node[] = [{ members, stateAt: members.map(() => -1), moves: table, steps: [] }];
    return { end, path, tried: new Set([keyOf(members)]) };
  });
  for (let round = 0, work = 0; round < ROUNDS && work < WORK && searches.length > 0; round++) {
    for (const { end, path, tried } of searches) {
      const before = stepBack(problem, path[path.length - 1], tried);
      if (before?.members.every(Boolean)) return planOf(table, before, end);
      if (before) path.push(before);
      else path.pop();
      work += size * table.size;
    }
    searches = searches.filter(({ path }) => path.length > 0);
    // Without a sequence there is no design, so a run that is stopped still gets the first rounds.
    if (!(await budget.proceed()) && round > Math.log2(size) * 2) break;
  }
  return undefined;
}

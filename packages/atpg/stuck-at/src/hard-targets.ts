// The targets that test generation has put off. No one means suits them all, so several take turns, each with a budget for
// a target that grows round by round. No target then holds up the others, and a stopped run has all that was cheap to get.
import { FaultStatus } from '@core/faults';
import { MOST_TASKS } from './effort.js';
import { findSupports, WITHIN_BLOCK, type Support } from './enumeration.js';
import { STEPS_PER_TARGET, type Find, type Mutation } from './mutation.js';
import type { Searches } from './proving.js';
import { SKIPPED } from './search/instance.js';
import { settle } from './settling.js';
import type { Workspace } from './workspace.js';

/** The steps of a turn for each net of the circuit, and the most. */
const [TURN, LONGEST_TURN] = [200, 20_000_000];
const STEPS_OF_A_SEARCH = 30_000;
const MUTATING = 'mutating tests';
const MUTATION_TASKS = 4;
const [PARENTS, SCOUTS] = [32, 32];
/** Targets are numbered along the netlist, so those within this distance are neighbours. */
const NEIGHBOURHOOD = 12;
/** An enumeration starts once it costs at most so many times what the hard targets have cost so far. */
const ENUMERATION_LEAD = 4;
const BLOCKS_PER_TASK = 64;
/** With more conflicts than these, CaDiCaL is the quicker. */
const MOST_OWN_CONFLICTS = 2000;
/** The engine's own search cannot be stopped, so beyond these conflicts only the window grows. */
const MOST_WINDOW_CONFLICTS = 8000;
const NO_SEARCH: Searches = { paths: SKIPPED, window: 0, windowConflicts: SKIPPED, miter: SKIPPED, sat: 0 };

/** Takes one turn, given the steps that all means have taken, and returns its own. It returns none once it is spent. */
type Turn = (spent: number) => Promise<number | undefined>;

const turnSteps = ({ netlist }: Workspace): number => Math.min(LONGEST_TURN, TURN * (netlist.size + 1000));

function keep(workspace: Workspace, replies: readonly (Find[] | undefined)[]): void {
  for (const finds of replies) for (const { vector, met } of finds ?? []) workspace.detect(vector, met);
}

/** Tests of the neighbours of some open targets. Of several neighbours, the one that was met last is the best guide. */
function parentsFor({ witnesses, random, targets, local }: Workspace, open: Int32Array): string[] {
  const near = (target: number): number =>
    Math.min(targets.count - 1, Math.max(0, target + random.below(2 * NEIGHBOURHOOD + 1) - NEIGHBOURHOOD));
  const neighbours = Array.from({ length: PARENTS }, () => random.pick(open))
    .map((target) => [near(target), near(target), near(target)].sort((a, b) => witnesses.age(b) - witnesses.age(a))[0])
    .filter((target) => witnesses.has(target));
  return neighbours.length > 0 ? witnesses.vectorsOf(neighbours) : [local.emptyCube.replaceAll('X', '0')];
}

async function mutate(workspace: Workspace): Promise<number> {
  const [targets, scouts] = [workspace.having(FaultStatus.Aborted), workspace.witnesses.latest(SCOUTS)];
  const steps = turnSteps(workspace) / MUTATION_TASKS;
  const request = (): Mutation => ({ targets, scouts, steps, parents: parentsFor(workspace, targets) });
  keep(workspace, await workspace.run('mutate', Array.from({ length: MUTATION_TASKS }, request)));
  return turnSteps(workspace);
}

/** Mutates tests for as long as that decides targets more cheaply than a search would. */
export function mutateWhileFruitful(workspace: Workspace): Promise<void> {
  return workspace.phase(MUTATING, async () => {
    while (workspace.undecided > 0 && (await workspace.proceed())) {
      const before = workspace.undecided;
      if ((await mutate(workspace)) > STEPS_OF_A_SEARCH * (before - workspace.undecided)) return;
    }
  });
}

/** A search that goes round the open targets, with four times the conflicts in each round, up to the abort limit. */
function searching(workspace: Workspace, first: number, searchesFor: (conflicts: number) => Partial<Searches>): Turn {
  let [conflicts, count] = [-1, 0];
  let waiting: Int32Array = new Int32Array();
  return async () => {
    waiting = waiting.filter((target) => workspace.isUndecided(target));
    if (waiting.length === 0) {
      if (conflicts >= workspace.abortLimit) return undefined;
      conflicts = Math.min(workspace.abortLimit, Math.max(first, 4 * conflicts), 2 ** 30);
      [count, waiting] = [Math.max(4, count / 4), workspace.random.shuffle(workspace.having(FaultStatus.Aborted))];
    }
    const [targets, before] = [waiting.slice(0, count).sort(), workspace.steps];
    waiting = waiting.slice(count);
    const { satSteps } = await settle(workspace, targets, { ...NO_SEARCH, ...searchesFor(conflicts) });
    const steps = workspace.steps - before + satSteps + workspace.targets.count;
    count = Math.max(4, Math.min(4 * count, Math.round((targets.length * turnSteps(workspace)) / steps)));
    return steps;
  };
}

/** Simulates all values of the largest set of inputs that it can afford, for the open targets that depend on no other. */
function enumerating(workspace: Workspace): Turn {
  const { netlist } = workspace;
  let supportOf: ((target: number) => Support) | undefined;
  return async (spent) => {
    const supports = (supportOf ??= findSupports(netlist, workspace.targets));
    const open = Array.from(workspace.having(FaultStatus.Aborted), (target) => ({ target, inputs: supports(target) }));
    const few = open.flatMap(({ inputs }) => (inputs ? [inputs] : [])).sort((a, b) => b.length - a.length);
    const costOf = (inputs: readonly number[]): number =>
      2 ** Math.max(0, inputs.length - WITHIN_BLOCK) *
      (netlist.size / 8 + STEPS_PER_TARGET * Math.min(few.length, 1000));
    const positions = few.find((inputs) => costOf(inputs) <= ENUMERATION_LEAD * spent);
    if (!positions) return few.length > 0 ? spent / 4 + turnSteps(workspace) : undefined;
    const served = open.filter(({ inputs }) => inputs?.every((position) => positions.includes(position)));
    let targets = Int32Array.from(served, ({ target }) => target);
    const blocks = 2 ** Math.max(0, positions.length - WITHIN_BLOCK);
    for (let next = 0; next < blocks && targets.length > 0;) {
      const requests = [];
      for (; next < blocks && requests.length < MOST_TASKS; next += BLOCKS_PER_TASK)
        requests.push({ targets, positions, first: next, end: Math.min(blocks, next + BLOCKS_PER_TASK) });
      const replies = await workspace.run('enumerate', requests);
      keep(workspace, replies);
      if (replies.includes(undefined)) return undefined;
      targets = targets.filter((target) => workspace.isUndecided(target));
    }
    for (const target of targets) workspace.refute(target);
    return costOf(positions) + workspace.targets.count;
  };
}

/**
 * The means that has been charged least takes the next turn. It is charged its steps, divided by one more than the targets
 * that it has lately decided. So the fruitful ones get most of the time, and none starves.
 */
export async function decideHardTargets(workspace: Workspace): Promise<void> {
  const inMiters = searching(workspace, 500, (conflicts) =>
    conflicts <= MOST_OWN_CONFLICTS ? { miter: conflicts } : { sat: conflicts },
  );
  const inWindows = searching(workspace, 125, (conflicts) => ({
    window: Math.round(1 + 6 * Math.sqrt(conflicts)),
    windowConflicts: Math.min(conflicts, MOST_WINDOW_CONFLICTS),
  }));
  const enumerate = enumerating(workspace);
  const turns: Record<string, Turn> = {
    'proving in windows': inWindows,
    'searching miters': inMiters,
    [MUTATING]: () => mutate(workspace),
    'enumerating inputs': enumerate,
  };
  const means = Object.entries(turns).map(([name, turn], index) => ({
    name,
    turn,
    charge: (index * turnSteps(workspace)) / 4,
    yields: 0,
  }));
  let [spent, isOver] = [workspace.steps / 4, false];
  workspace.isInHardRounds = true;
  while (workspace.undecided > 0 && !workspace.budget.stopped && !isOver) {
    const next = means.reduce((a, b) => (b.charge < a.charge ? b : a));
    await workspace.phase(next.name, async () => {
      const before = workspace.undecided;
      const steps = await next.turn(spent);
      next.yields = next.yields / 2 + before - workspace.undecided;
      next.charge += (steps ?? Infinity) / (1 + next.yields);
      spent += next.turn === enumerate ? 0 : (steps ?? 0);
      isOver = steps === undefined && next.turn === inMiters;
    });
  }
  workspace.isInHardRounds = false;
}

import { generatePathTests, gradePathTests, type PathOptions } from '@atpg/path-delay';
import { gradePaths, PathGraph, scopeOf } from '@atpg/path-delay/internal';
import type { GenerateResult } from '@atpg/stuck-at';
import { Budget, type StopReason } from '@core/execution';
import { FaultStatus, statusOf, stopReason, type PathFault, type PathList } from '@core/faults';
import { accessOf, type Test } from '@core/patterns';
import { simulateTests } from '@sim/fault';
import { buildBlock } from './block.js';
import { expand, templateOf } from './expand.js';
import { dataDelays, moduleTracer } from './gate-paths.js';
import type { SpcDesign } from './insert.js';
import type { Plan } from './plan.js';

export type SpcTestOptions = Pick<
  PathOptions,
  'paths' | 'sensitize' | 'delays' | 'effort' | 'seed' | 'timeLimit' | 'signal' | 'onProgress'
>;

/** The rest of a time limit is kept for the tests, and the rest of theirs for the non-robust ones. */
const [LISTING_SHARE, ROBUST_SHARE] = [0.7, 0.4];

/** The faults that pass the same modules, with the plans that may test them. */
function groupFaults(spc: SpcDesign, list: PathList): { plans: Plan[]; faults: PathFault[] }[] {
  const groups = new Map<string, { plans: Plan[]; faults: PathFault[] }>();
  for (const [{ modules }, plans] of spc.planning.plans) {
    const group = groups.get(modules.join()) ?? { plans: [], faults: [] };
    group.plans.push(...plans);
    groups.set(modules.join(), group);
  }
  const modulesOf = moduleTracer(spc);
  for (let index = 0; index < list.count; index++)
    groups.get(modulesOf(list.at(index)).join())?.faults.push(list.at(index));
  return [...groups.values()].filter(({ faults }) => faults.length > 0);
}

/** Robust tests by every plan, and then non-robust ones for the faults that these do not happen to show. */
async function testGroup(
  spc: SpcDesign,
  plans: readonly Plan[],
  faults: readonly PathFault[],
  { sensitize, effort }: SpcTestOptions,
  budget: Budget,
): Promise<{ tests: Test[]; stopped?: StopReason }> {
  const ends = new Set(faults.map(({ branches }) => branches[branches.length - 1]));
  const unseen = 'X'.repeat(spc.circuit.netlist.outputs.length);
  const blocks = plans.map((plan) => {
    const template = templateOf(spc, plan);
    const block = buildBlock(spc, plan, template, ends);
    const graph = new PathGraph(block.netlist, scopeOf(block.options));
    return { template, block, graph, working: new Set(graph.branches.flat()) };
  });
  const tests: Test[] = [];
  let stopped: StopReason | undefined;
  const [done, shown] = [new Set<PathFault>(), new Set<PathFault>()];
  for (const kind of sensitize ? [sensitize] : (['robust', 'non-robust'] as const)) {
    for (const { template, block, graph, working } of blocks) {
      const open = faults.flatMap((fault) => {
        const copy = done.has(fault) ? undefined : block.copyOf(fault);
        return copy && Array.from(copy.branches).every((branch) => working.has(branch)) ? [{ fault, copy }] : [];
      });
      if (open.length === 0 || !(await budget.proceed())) continue;
      const { timeLimit = Infinity } = budget.remaining;
      const result = await generatePathTests(block.netlist, {
        ...block.options,
        ...budget.remaining,
        timeLimit: (sensitize === undefined && kind === 'robust' ? ROBUST_SHARE : 1) * timeLimit,
        onProgress: undefined,
        effort,
        sensitize: kind,
        paths: open.map(({ copy }) => copy),
      });
      stopped ??= result.stopped;
      const { paths, status } = result.faults;
      const atAll = paths && gradePaths(graph, paths.list, result.tests, paths.census).status;
      open.forEach(({ fault }, index) => {
        if (status[index] === FaultStatus.Detected) done.add(fault);
        if (atAll?.[index] === FaultStatus.Detected) shown.add(fault);
      });
      for (const [{ load }] of result.tests.tests) tests.push(expand(template, block.placeOf, load, unseen));
    }
    for (const fault of shown) done.add(fault);
  }
  return { tests, stopped };
}

/**
 * Tests the gate-level paths of a datapath hierarchically: two-pattern tests for each combinational block, under the
 * constraints of its plan, become cycles at the ports. The paths are chosen among those that any two vectors in the
 * registers would test, and the verdicts come from simulating the cycles on the whole circuit.
 */
export async function generateSpcTests(spc: SpcDesign, options: SpcTestOptions = {}): Promise<GenerateResult> {
  const budget = new Budget(options);
  const { netlist } = spc.circuit;
  const access = { ...accessOf(netlist, []), tests: [] };
  const { timeLimit = Infinity } = budget.remaining;
  const listing = await gradePathTests(netlist, access, {
    ...options,
    timeLimit: LISTING_SHARE * timeLimit,
    launch: 'enhanced',
    constraints: spc.held,
    delays: dataDelays(spc, options.delays),
  });
  if (!listing.faults.paths) throw new Error('the graded faults are not paths');
  const { list, census } = listing.faults.paths;

  const tests: Test[] = [];
  let decided = 0;
  let { stopped } = spc;
  for (const { plans, faults } of groupFaults(spc, list)) {
    const progress = { phase: 'generating tests', total: list.count, decided, detected: 0, tests: tests.length };
    if (!(await budget.proceed(() => progress))) break;
    const group = await testGroup(spc, plans, faults, options, budget);
    for (const test of group.tests) tests.push(test);
    stopped ??= group.stopped;
    decided += faults.length;
  }
  await budget.proceed();

  const set = simulateTests(netlist, { ...access, tests });
  // The method's own pins and the resets take no test away from a data path.
  const constrained = netlist.hasUnknowns || spc.planning.datapath.isConstrained;
  const graph = new PathGraph(netlist, { delays: options.delays });
  const faults = gradePaths(graph, list, set, { ...census, constrained }, options.sensitize);
  const cut = budget.stopped ?? stopped;
  faults.status.forEach((status, fault) => {
    if (status === FaultStatus.Detected || !cut) return;
    faults.reason[fault] = stopReason(cut);
    faults.status[fault] = statusOf(stopReason(cut));
  });
  return { tests: set, faults, stopped: cut ?? listing.stopped };
}

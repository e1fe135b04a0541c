import type { ObservedMachine } from '@atpg/fsm';
import { gradePathTests, type PathChoice } from '@atpg/path-delay';
import type { Circuit } from '@core/design';
import type { Budget } from '@core/execution';
import { faultLine, FaultPart, FaultStatus, PathList, type GradedFaults, type LineFaultModel } from '@core/faults';
import { lineNet, type Netlist } from '@core/netlist';
import { accessOf, type TestSet } from '@core/patterns';
import { gradeBridges, gradeTests, sampleBridges } from '@sim/fault';
import { byNet, type PinValues } from './pins.js';

/** A figure for each fault model. */
export type ByModel = Readonly<Record<'stuckAt' | 'bridging' | 'transition' | 'pathDelay', number>>;

const BRIDGED_PAIRS = 1000;
const MOST_PATHS = 2000;

/**
 * A sequence as one short scan test for each cycle, which is far quicker to grade. It detects the same faults of the
 * logic: up to a fault's first effect the state is right, and the next cycle shows a wrong one on the state outputs.
 */
function cutIntoCycles(
  netlist: Netlist,
  { reset, resetHidesState }: ObservedMachine,
  { tests: [cycles] }: TestSet,
  model: LineFaultModel,
): TestSet {
  const bits = netlist.flipFlops.length;
  const [unknown, kept] = ['X'.repeat(bits), '-'.repeat(bits)];
  const stateIn = (index: number): string => cycles[index].outputs.slice(-bits);
  const tests = cycles.slice(1).map((cycle, before) => {
    const next = cycles.at(before + 2);
    const capture = !next || (resetHidesState && next.inputs === reset) ? unknown : stateIn(before + 2);
    if (model === 'stuck-at') return [{ ...cycle, load: stateIn(before + 1), capture }];
    const launch = { ...cycles[before], load: stateIn(before), capture: unknown, fast: false };
    return [
      { ...launch, outputs: 'X'.repeat(cycle.outputs.length) },
      { ...cycle, load: kept, capture },
    ];
  });
  return { ...accessOf(netlist, netlist.flipFlops), tests };
}

function countDetected({ faults }: { readonly faults: GradedFaults }): number {
  return faults.status.filter((status: FaultStatus) => status === FaultStatus.Detected).length;
}

/**
 * Grades sequences on the same faults: the stuck-at and transition faults of the user's logic that have a stuck-at test,
 * a sample of the bridges between its nets, and the longest paths that enhanced scan could test.
 */
export async function gradeDefects(
  { netlist, faults: { faults, parts } }: Circuit,
  { observed, held, verdicts }: { observed: ObservedMachine; held: PinValues; verdicts: GradedFaults },
  sequences: readonly TestSet[],
  budget: Budget,
): Promise<{ faults: ByModel; detected: ByModel[] }> {
  const hopeless = [FaultStatus.Untestable, FaultStatus.Constrained];
  const logic = faults.filter(
    (_, index) => parts[index] === FaultPart.Logic && !hopeless.includes(verdicts.status[index]),
  );
  const nets = logic.map((fault) => lineNet(netlist, faultLine(fault)));
  const bridges = sampleBridges(netlist, BRIDGED_PAIRS, { seed: budget.remaining.seed, nets });
  const constraints = byNet(netlist, held);
  const gradeLines = async (tests: TestSet, model: LineFaultModel): Promise<number> =>
    countDetected(
      await gradeTests(netlist, cutIntoCycles(netlist, observed, tests, model), {
        ...budget.remaining,
        faults: logic,
        model,
      }),
    );

  const detected: ByModel[] = [];
  let paths: PathChoice = MOST_PATHS;
  let pathDelay = 0;
  for (const tests of sequences) {
    const delays = await gradePathTests(netlist, tests, { ...budget.remaining, paths, constraints });
    const list: PathList = delays.faults.paths?.list ?? new PathList();
    pathDelay = list.count;
    paths = Array.from({ length: list.count }, (_, index) => list.at(index));
    detected.push({
      stuckAt: await gradeLines(tests, 'stuck-at'),
      bridging: countDetected(await gradeBridges(netlist, tests, bridges, budget.remaining)),
      transition: await gradeLines(tests, 'transition'),
      pathDelay: countDetected(delays),
    });
  }
  return { faults: { stuckAt: logic.length, bridging: bridges.length, transition: logic.length, pathDelay }, detected };
}

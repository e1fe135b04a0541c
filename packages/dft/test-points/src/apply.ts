import type { EngineOptions } from '@atpg/stuck-at';
import { constraintsOf, lowerDesign, registerNets, runningInputs, withOwnLines, type Circuit } from '@core/design';
import { usageError } from '@core/diagnostics';
import { Budget } from '@core/execution';
import { countFaults, coverageOf, FaultPart, FaultStatus, type FaultList, type GradedFaults } from '@core/faults';
import {
  chooseScan,
  generate,
  selectRunFaults,
  stuckAtFaults,
  withDesign,
  withScanned,
  workingInputs,
  type ScanGoal,
  type ScanSelectionDetails,
  type TestModel,
  type TestOptions,
  type TestRun,
} from '@dft/model';
import { SELECTION_SHARE } from '@dft/model/internal';
import { insertScan } from '@dft/scan';
import type { Gathering } from './gather.js';
import { addTestPoints } from './hardware.js';
import { Placement } from './placement.js';
import type { Round } from './round.js';
import { pointSection, type TestPointDetails } from './section.js';
import { exchangePoints, planTrees, selectPoints, type Layout, type Selection } from './select.js';
import type { SiteOptions } from './sites.js';

export interface PointOptions extends SiteOptions {
  /** The most points. Default: one for every 40 gates, or as many as `targetCoverage` takes. */
  readonly points?: number;
  /** Points are added until the fault coverage is at least this fraction. */
  readonly targetCoverage?: number;
  /** What chooses the points. Default `simulation`. */
  readonly select?: Selection;
}

export interface TestPointMethodOptions extends TestOptions, PointOptions {
  /** The flip-flops to scan as well. Chains are inserted, unless the design has them. Default `none`. */
  readonly scan?: ScanGoal;
}

type PointRun = TestRun<{ readonly testPoints: TestPointDetails; readonly selection?: ScanSelectionDetails }>;

const NOT_MET = 'The target is not met. Allow more points or more time, or raise --effort.';
const GATES_PER_POINT = 40;
/** The rest of a time limit is kept for the tests. */
const SELECTING_SHARE = 0.6;

function isCovered(status: FaultStatus): boolean {
  return status === FaultStatus.Detected || status === FaultStatus.Implied;
}

function countLogic({ classes, status }: GradedFaults, { parts }: FaultList): TestPointDetails['logic'] {
  const own = new Map<number, boolean>();
  parts.forEach((part, index) => part === FaultPart.Logic && own.set(classes.classOf[index], isCovered(status[index])));
  return { total: own.size, detected: [...own.values()].filter(Boolean).length };
}

/** The last round's sequence, if it fits: no control point has been added since, and there are no new chains. */
function knownStart(source: Circuit, { points, flushing }: Placement, round?: Round): readonly string[] | undefined {
  const controls = points.filter(({ driver }) => driver !== undefined).length;
  const pin = source.netlist.inputs.length;
  if (round?.controls !== controls) return controls > 0 ? flushing : undefined;
  return round.stimuli.map((each) => (controls > 0 ? each : each.slice(0, pin) + each.slice(pin + 1)));
}

/** The model with the points, and with chains if some flip-flops are to be scanned and it has none. */
function build(model: TestModel, { points, sites, access }: Placement, trees: readonly Gathering[][]): TestModel {
  const { circuit: source, library } = model;
  const hardware = addTestPoints(source, points, trees, (net) => sites.designNet.get(net) ?? -1, library);
  const wanted = new Set(access.scanned);
  const scannedIn = (circuit: Circuit): Int32Array => {
    const nets = registerNets(circuit);
    const chosen = new Set(
      source.registers.filter(({ net }) => wanted.has(net)).map((each) => nets.get(each.instance)),
    );
    return circuit.netlist.flipFlops.filter((net) => chosen.has(net));
  };
  const unchained = lowerDesign(hardware.design, source.testMode);
  const addsChains = wanted.size > 0 && model.access.trace.protocol.chains.length === 0;
  const chained = addsChains ? insertScan(unchained, { library, scanned: scannedIn(unchained) }) : undefined;
  const lowered = chained ? lowerDesign(chained.design) : unchained;
  const circuit = { ...lowered, faults: withOwnLines(lowered, hardware.continued) };
  const scan = wanted.size > 0 ? undefined : 'none';
  return withScanned(withDesign(model, circuit, { scan, warnings: chained?.warnings }), {
    scanned: scannedIn(circuit),
  });
}

async function buildAndTest(
  model: TestModel,
  { placement, rounds }: Layout,
  trees: readonly Gathering[][],
  options: PointOptions & EngineOptions,
): Promise<PointRun> {
  const { select: selection = 'simulation' } = options;
  const { points, sites, access } = placement;
  const source = model.circuit;
  const start = access.scanned.length > 0 ? undefined : knownStart(source, placement, rounds.at(-1));
  const run = await generate(build(model, placement, trees), { ...options, faultModel: stuckAtFaults({ start }) });
  const logic = countLogic(run.faults, run.list);
  const nameOf = (net: number): string => source.design.nets[sites.designNet.get(net) ?? -1];
  const earlier = rounds.filter((round) => round.points < points.length);
  const testPoints = {
    selection,
    points: points.map(({ net, kind, driver }) => ({
      net: nameOf(net),
      kind,
      driver: driver === undefined ? undefined : nameOf(driver),
    })),
    logic,
    curve: [
      ...earlier.map(({ points: count, coverage }) => ({ points: count, coverage })),
      { points: points.length, coverage: logic.total === 0 ? 1 : logic.detected / logic.total },
    ],
  };
  return { ...run, details: { testPoints }, sections: [pointSection(testPoints)] };
}

/** The method, for a model whose scanned flip-flops are chosen. */
export async function placeAndTest(model: TestModel, options: PointOptions & EngineOptions = {}): Promise<PointRun> {
  const budget = new Budget(options);
  const { select = 'simulation', targetCoverage, timeLimit = Infinity } = options;
  const [source, { scanned, usesChains }] = [model.circuit, model.access];
  const working = usesChains ? workingInputs(model) : runningInputs(source);
  const access = { scanned, constraints: constraintsOf(source), working };
  const placement = new Placement(source, access, { ...options, timeLimit: SELECTING_SHARE * timeLimit });
  const usual = Math.ceil(source.design.instances.length / GATES_PER_POINT);
  const points = options.points ?? (targetCoverage === undefined ? usual : Infinity);
  let layout: Layout = { placement, rounds: [] };
  for (let coverage = targetCoverage ?? 1, placed = -1; ;) {
    const goal = { points, coverage, expected: points === Infinity ? usual : points };
    await selectPoints(layout, select, goal);
    if (select === 'simulation') layout = await exchangePoints(layout, goal);
    const count = layout.placement.points.length;
    const trees = await planTrees(layout);
    const result = await buildAndTest(model, layout, trees, { ...options, ...budget.remaining });
    const { status } = result.faults;
    const shortfall = (targetCoverage ?? 0) - status.filter(isCovered).length / Math.max(1, status.length);
    const stopped = result.stopped ?? layout.placement.budget.stopped;
    if (shortfall <= 0 || stopped || [placed, points].includes(count)) return { ...result, stopped };
    // The rounds see only the logic's faults, so they must now aim higher by what the added faults cost.
    coverage = Math.max(coverage, layout.rounds.at(-1)?.coverage ?? 0) + shortfall;
    placed = count;
  }
}

/**
 * Makes a sequential circuit testable without scan, with three pins at most: control points that existing inputs fire
 * while a test pin is 1, and observation points in two XOR trees. Xiang and Fujiwara, "Handling the pin overhead problem
 * of DFTs for high-quality and at-speed tests", 2002; Xiang, Gu and Fujiwara, "Non-scan design for testability for
 * synchronous sequential circuits based on fault-oriented conflict analysis", 2003.
 */
export async function applyTestPoints(model: TestModel, options: TestPointMethodOptions = {}): Promise<PointRun> {
  const budget = new Budget(options);
  const { scan = 'none', faults, onWarning, ...own } = options;
  const chosen = await chooseScan(model, scan, { ...budget.share(SELECTION_SHARE), effort: options.effort });
  const { scanned, usesChains, selection, trace } = chosen.access;
  if (scanned.length > 0 && trace.protocol.chains.length > 0 && !usesChains) {
    const message = `${model.circuit.design.name} has chains through other flip-flops`;
    throw usageError(message, 'Use --scan existing, or none.');
  }
  const run = selectRunFaults(await placeAndTest(chosen, { ...own, ...budget.remaining }), options);
  for (const warning of run.warnings.slice(model.warnings.length)) onWarning?.(warning);
  // The margin is for rounding: 57 of 100 must meet 0.57.
  const isShort = coverageOf(countFaults(run.faults.status)).fault < (options.targetCoverage ?? 0) - 1e-12;
  return { ...run, details: { ...run.details, selection }, hints: isShort ? [NOT_MET] : undefined };
}

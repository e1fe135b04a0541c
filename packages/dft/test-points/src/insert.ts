import { traceChains, type ScanTrace } from '@analysis/rules';
import type { TestPoint } from '@analysis/testability';
import { lowerDesign, type Circuit } from '@core/design';
import type { Diagnostic } from '@core/diagnostics';
import { Budget } from '@core/diagnostics/internal';
import { FaultPart, FaultStatus, type FaultList, type GradedFaults } from '@core/faults';
import { generateScanTests, insertScan, type NonScanOptions, type NonScanResult } from '@dft/scan';
import { constraintsOf, overheadOf, registerNets, withOwnLines, workingInputs } from '@dft/scan/internal';
import { addTestPoints } from './hardware.js';
import { Placement } from './placement.js';
import type { Round } from './round.js';
import { exchangePoints, selectPoints, type Layout, type Selection } from './select.js';
import type { SiteOptions } from './sites.js';

export interface TestPointOptions extends NonScanOptions, SiteOptions {
  /** The most points. Default: one for every 40 gates, or as many as `targetCoverage` takes. */
  readonly points?: number;
  /** Points are added until the fault coverage is at least this fraction. */
  readonly targetCoverage?: number;
  /** What chooses the points. Default `simulation`. */
  readonly select?: Selection;
  /** The flip-flops to scan as well. Chains are inserted, unless `trace` has those of the design. Default: none. */
  readonly scanned?: Int32Array;
  readonly trace?: ScanTrace;
}

export interface TestPointDetails {
  readonly selection: Selection;
  /** In the order of their selection, by the design's names. `driver` fires a control point. */
  readonly points: readonly { readonly net: string; readonly kind: TestPoint['kind']; readonly driver?: string }[];
  /** The collapsed faults of the user's logic. */
  readonly logic: { readonly total: number; readonly detected: number };
  /** Their coverage by the first so many points. All but the last are from the shorter searches between the batches. */
  readonly curve: readonly { readonly points: number; readonly coverage: number }[];
}

export interface TestPointResult extends NonScanResult<{ readonly testPoints: TestPointDetails }> {
  /** The chains of the new circuit. */
  readonly trace: ScanTrace;
  readonly warnings: readonly Diagnostic[];
}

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
function knownStart(source: Circuit, { points }: Placement, round?: Round): string[] | undefined {
  const controls = points.filter(({ driver }) => driver !== undefined).length;
  const pin = source.netlist.inputs.length;
  if (round?.controls !== controls) return undefined;
  return round.stimuli.map((each) => (controls > 0 ? each : each.slice(0, pin) + each.slice(pin + 1)));
}

async function buildAndTest(
  source: Circuit,
  { placement, rounds }: Layout,
  options: TestPointOptions,
): Promise<TestPointResult> {
  const { library, effort, select: selection = 'simulation' } = options;
  const { points, sites, access } = placement;
  const designNet = (net: number): number => sites.designNet.get(net) ?? -1;
  const hardware = addTestPoints(source, points, designNet, library);
  const unchained = lowerDesign(hardware.design, options);
  const wanted = new Set(access.scanned);
  const scannedIn = (circuit: Circuit): Int32Array => {
    const nets = registerNets(circuit);
    const chosen = new Set(
      source.registers.filter(({ net }) => wanted.has(net)).map((each) => nets.get(each.instance)),
    );
    return circuit.netlist.flipFlops.filter((net) => chosen.has(net));
  };
  const addsChains = wanted.size > 0 && !options.trace?.protocol.chains.length;
  const chained = addsChains ? insertScan(unchained, { library, scanned: scannedIn(unchained) }) : undefined;
  const circuit = chained ? lowerDesign(chained.design, options) : unchained;
  const constraints = constraintsOf(circuit, options);
  const enable = [...(options.trace?.enables.keys() ?? [])].at(0);
  const enableName = chained?.enable ?? source.netlist.names.at(enable ?? Infinity);
  const trace = traceChains(circuit, { constraints, enable: circuit.netlist.find(enableName ?? '') });
  const list = withOwnLines(circuit, hardware.continued);
  const { seed, signal, onProgress, timeLimit, workers } = options;
  const result = await generateScanTests(circuit, {
    ...{ seed, signal, onProgress, timeLimit, workers, effort, constraints },
    faults: list,
    scanned: scannedIn(circuit),
    trace: wanted.size > 0 ? trace : undefined,
    start: wanted.size > 0 ? undefined : knownStart(source, placement, rounds.at(-1)),
  });

  const logic = countLogic(result.faults, list);
  const nameOf = (net: number): string => source.design.nets[designNet(net)];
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
  const overhead = overheadOf(source.design, circuit.design);
  const { tests, faults, unknowns, stopped } = result;
  const warnings = chained?.warnings ?? [];
  return { circuit, trace, list, tests, faults, unknowns, stopped, warnings, overhead, details: { testPoints } };
}

/**
 * Makes a sequential circuit testable without scan, with three pins at most: control points that existing inputs fire
 * while a test pin is 1, and observation points in two XOR trees. Xiang and Fujiwara, "Handling the pin overhead problem
 * of DFTs for high-quality and at-speed tests", 2002; Xiang, Gu and Fujiwara, "Non-scan design for testability for
 * synchronous sequential circuits based on fault-oriented conflict analysis", 2003.
 */
export async function insertTestPoints(source: Circuit, options: TestPointOptions = {}): Promise<TestPointResult> {
  const budget = new Budget(options);
  const { select = 'simulation', scanned = new Int32Array(), trace, targetCoverage, timeLimit = Infinity } = options;
  const constraints = constraintsOf(source, options);
  const access = { scanned, constraints, working: workingInputs(source, { trace, constraints }) };
  const placement = new Placement(source, access, { ...options, timeLimit: SELECTING_SHARE * timeLimit });
  const usual = Math.ceil(source.design.instances.length / GATES_PER_POINT);
  const points = options.points ?? (targetCoverage === undefined ? usual : Infinity);
  let layout: Layout = { placement, rounds: [] };
  for (let coverage = targetCoverage ?? 1, placed = -1; ;) {
    const goal = { points, coverage, expected: points === Infinity ? usual : points };
    await selectPoints(layout, select, goal);
    if (select === 'simulation') layout = await exchangePoints(layout, goal);
    const count = layout.placement.points.length;
    const result = await buildAndTest(source, layout, { ...options, ...budget.remaining });
    const { status } = result.faults;
    const shortfall = (targetCoverage ?? 0) - status.filter(isCovered).length / Math.max(1, status.length);
    const stopped = result.stopped ?? layout.placement.budget.stopped;
    if (shortfall <= 0 || stopped || [placed, points].includes(count)) return { ...result, stopped };
    // The rounds see only the logic's faults, so they must now aim higher by what the added faults cost.
    coverage = Math.max(coverage, layout.rounds.at(-1)?.coverage ?? 0) + shortfall;
    placed = count;
  }
}

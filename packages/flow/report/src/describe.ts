import type { Circuit } from '@core/design';
import {
  collapseFaults,
  countFaults,
  coverageOf,
  FaultPart,
  FaultStatus,
  type Coverage,
  type FaultCounts,
  type FaultList,
  type GradedFaults,
  type GradedPaths,
  type PathRequest,
} from '@core/faults';
import { depthOf, type Netlist } from '@core/netlist';
import { testerCycles, type ScanChain, type TestProtocol, type TestSet } from '@core/patterns';
import type { Report, ReportDetails } from './report.js';

/** Paths without a test are not listed, but count. Those that were asked for and not reached in time count as aborted. */
function withUnlisted(counts: FaultCounts, { census }: GradedPaths, selection?: PathRequest['selection']): FaultCounts {
  const withoutTest = Number(census.withoutTest);
  const unexamined = Number(census.total - census.withoutTest - BigInt(counts.total));
  const wanted = selection === 'all' ? Infinity : typeof selection === 'number' ? selection : 1;
  const missing = Math.max(0, Math.min(unexamined, wanted - counts.total));
  const verdict = census.constrained ? 'constrained' : 'untestable';
  const [total, aborted] = [counts.total + withoutTest + missing, counts.aborted + missing];
  return { ...counts, total, aborted, [verdict]: counts[verdict] + withoutTest };
}

/** The coverage of a design's own path faults, of which there are `total`, by a run for all paths of it and its test logic. */
export function ownPathCoverage(
  { status }: GradedFaults,
  { census }: GradedPaths,
  { parts }: FaultList,
  total: number,
): Coverage {
  const listed = countFaults(status.filter((_, index) => parts[index] !== FaultPart.Dft));
  const isComplete = census.withoutTest + BigInt(status.length) === census.total;
  const verdict = census.constrained ? 'constrained' : 'untestable';
  return coverageOf({ ...listed, total, [verdict]: listed[verdict] + (isComplete ? total - listed.total : 0) });
}

/** The coverage of `total` path faults by a method that looks only at some. The others count as undetected. */
export function partialPathCoverage({ status }: GradedFaults, paths: GradedPaths, total: number): Coverage {
  return coverageOf({ ...withUnlisted(countFaults(status), paths), total });
}

export function describeDesign({ name, inputs, outputs, flipFlops, gateCount }: Netlist): Report['design'] {
  return { name, inputs: inputs.length, outputs: outputs.length, flipFlops: flipFlops.length, gates: gateCount };
}

function gatesOf({ design }: Circuit): string[] {
  const cells = design.instances.map(({ cell }) => cell);
  return cells
    .filter(
      ({ origin, storage, outputs }) => origin !== 'wiring' && storage?.kind !== 'flip-flop' && outputs.length > 0,
    )
    .map(({ name }) => name);
}

/** Gates and flip-flops are counted as the user's cells, not as what they were lowered to. A bidirectional pin is one output. */
export function describeSize(circuit: Circuit): Report['design'] {
  const size = describeDesign(circuit.netlist);
  const inputs = size.inputs - 2 * (circuit.bidirectionals?.length ?? 0);
  return { ...size, inputs, flipFlops: circuit.registers.length, gates: gatesOf(circuit).length };
}

export function describeAccess(
  { netlist, clocks, registers }: Circuit,
  { chains }: TestProtocol,
): Pick<ReportDetails, 'clocks' | 'chains'> {
  const count = (net: number, wanted: string): number =>
    registers.filter(({ clock, edge }) => clock === net && edge === wanted).length;
  return {
    clocks:
      clocks.length > 0
        ? clocks.map((net) => ({
            name: netlist.names[net],
            rising: count(net, 'rising'),
            falling: count(net, 'falling'),
          }))
        : undefined,
    chains:
      chains.length > 0
        ? chains.map(({ input, output, cells }) => ({ input, output, length: cells.length }))
        : undefined,
  };
}

export function describeCircuit(circuit: Circuit): NonNullable<ReportDetails['circuit']> {
  const {
    netlist,
    faults: { faults },
  } = circuit;
  const gates = new Map<string, number>();
  for (const name of gatesOf(circuit)) gates.set(name, (gates.get(name) ?? 0) + 1);
  return {
    depth: depthOf(netlist),
    gateTypes: Object.fromEntries([...gates].sort(([, a], [, b]) => b - a)),
    unknownSources: circuit.unknowns.filter(({ harmless }) => !harmless).length,
    stuckAtFaults: faults.length,
    collapsedFaults: collapseFaults(netlist, faults).representatives.length,
  };
}

/** The figures of graded tests. Without chains, cycles are counted as for one chain through what the tests scan. */
export function describeTests(
  tests: TestSet,
  { status, classes, model = 'stuck-at', paths }: GradedFaults,
  chains: readonly ScanChain[] = [],
  selection?: PathRequest['selection'],
): Required<Pick<Report, 'faults' | 'coverage' | 'tests'>> {
  const classStatus = new Uint8Array(classes.representatives.length);
  // The faults of a class differ only where one is implied: by a detected one, or although the others are constrained.
  status.forEach((verdict, fault) => {
    const index = classes.classOf[fault];
    if (verdict !== FaultStatus.Implied || classStatus[index] === FaultStatus.Undetected) classStatus[index] = verdict;
  });
  const longest =
    chains.length > 0 && tests.scan.length > 0 ? Math.max(...chains.map(({ cells }) => cells.length)) : undefined;
  const counts = paths ? withUnlisted(countFaults(status), paths, selection) : countFaults(status);
  return {
    faults: { model, ...counts, collapsed: paths ? counts : countFaults(classStatus) },
    coverage: coverageOf(counts),
    tests: { count: tests.tests.length, cycles: testerCycles(tests, longest) },
  };
}

import { collapseFaults, FaultStatus, listStuckAtFaults, type GradedFaults } from '@core/faults';
import { GateType, isSource, type Netlist } from '@core/netlist';
import { testerCycles, type TestSet } from '@core/patterns';
import type { FaultCounts, Report, ReportDetails } from './report.js';

function tally(values: Uint8Array): Int32Array {
  const counts = new Int32Array(256);
  for (let index = 0; index < values.length; index++) counts[values[index]]++;
  return counts;
}

function countFaults(status: Uint8Array): FaultCounts {
  const counts = tally(status);
  return {
    total: status.length,
    detected: counts[FaultStatus.Detected] + counts[FaultStatus.Implied],
    implied: counts[FaultStatus.Implied],
    untestable: counts[FaultStatus.Untestable],
    constrained: counts[FaultStatus.Constrained],
    aborted: counts[FaultStatus.Aborted],
    undetected: counts[FaultStatus.Undetected],
  };
}

/** With nothing to cover, nothing is missed. */
function share(part: number, whole: number): number {
  return whole === 0 ? 1 : part / whole;
}

export function describeDesign({ name, inputs, outputs, flipFlops, gateCount }: Netlist): Report['design'] {
  return { name, inputs: inputs.length, outputs: outputs.length, flipFlops: flipFlops.length, gates: gateCount };
}

export function describeCircuit(netlist: Netlist): NonNullable<ReportDetails['circuit']> {
  const types = tally(netlist.types);
  const faults = listStuckAtFaults(netlist);
  const gates = [...types.entries()].filter(([type, count]) => count > 0 && !isSource(type));
  return {
    depth: netlist.levels.reduce((deepest, level) => Math.max(deepest, level), 0),
    gateTypes: Object.fromEntries(gates.map(([type, count]) => [GateType[type].toLowerCase(), count])),
    unknownSources: types[GateType.Unknown],
    stuckAtFaults: faults.length,
    collapsedFaults: collapseFaults(netlist, faults).representatives.length,
  };
}

/** The figures of graded tests, for a design to which no logic was added. */
export function describeTests(
  tests: TestSet,
  { status, classes }: GradedFaults,
): Required<Pick<Report, 'faults' | 'coverage' | 'tests' | 'overhead'>> {
  const classStatus = new Uint8Array(classes.representatives.length);
  for (let fault = 0; fault < status.length; fault++) classStatus[classes.classOf[fault]] = status[fault];
  const counts = countFaults(status);
  const { total, detected, untestable, constrained } = counts;
  return {
    faults: { model: 'stuck-at', ...counts, collapsed: countFaults(classStatus) },
    coverage: {
      fault: share(detected, total),
      test: share(detected, total - untestable),
      efficiency: share(detected + untestable + constrained, total),
    },
    tests: { count: tests.tests.length, cycles: testerCycles(tests) },
    overhead: { area: 0, pins: 0, scanned: tests.scan.length },
  };
}

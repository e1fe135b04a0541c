import type { Circuit } from '@core/design';
import { FaultStatus, type FaultList, type GradedFaults } from '@core/faults';
import type { TestProtocol, TestSet } from '@core/patterns';
import { writeBench, writeVerilog, writeVerilogCells } from '@io/netlist';
import {
  writeFaults,
  writePatterns,
  writeAtalantaPatterns,
  writeStil,
  writeTestbench,
  type Periods,
} from '@io/patterns';
import { chainsSuffice, writeAtalantaFaults, writePathFaults, writePatternLines } from '@io/patterns/internal';
import type { Streams } from './command.js';

/** A run can have millions of paths, so its two largest files are made piece by piece. */
export function runStreams(
  { netlist }: Circuit,
  tests: TestSet,
  graded: GradedFaults,
  list: FaultList,
): Streams | undefined {
  const { paths } = graded;
  return (
    paths && {
      'patterns.txt': () => writePatternLines(tests),
      'faults.tsv': () => writePathFaults(netlist, graded, paths, list),
    }
  );
}

/** The files of a run folder, but for the two reports and the streams. */
export function runFiles(
  circuit: Circuit,
  protocol: TestProtocol,
  tests: TestSet,
  graded: GradedFaults,
  list: FaultList,
  periods: Periods,
): Record<string, string> {
  const { design, netlist } = circuit;
  const files: Record<string, string> = {
    ...(!graded.paths && { 'patterns.txt': writePatterns(tests), 'faults.tsv': writeFaults(netlist, graded, list) }),
    'design.bench': writeBench(netlist),
    'design.v': writeVerilog(design),
    'testbench.v': writeTestbench(circuit, tests, protocol, periods),
  };
  if (design.instances.some(({ cell }) => cell.origin === 'library')) files['cells.v'] = writeVerilogCells(design);
  if (chainsSuffice(tests, protocol)) files['patterns.stil'] = writeStil(circuit, tests, protocol, periods);
  if ((graded.model ?? 'stuck-at') !== 'stuck-at') return files;
  const isSequence = tests.scan.length === 0 && tests.tests.length === 1;
  if (
    isSequence ||
    (tests.scan.length === netlist.flipFlops.length && tests.tests.every(({ length }) => length === 1))
  ) {
    // A fault that is only implied is not one that another simulator would find in these rows.
    const classes = new Set(graded.classes.classOf.filter((_, index) => graded.status[index] !== FaultStatus.Implied));
    files['patterns.test'] = writeAtalantaPatterns(tests);
    files['faults.flt'] = writeAtalantaFaults(
      netlist,
      graded.classes.representatives.filter((_, index) => classes.has(index)),
    );
  }
  return files;
}

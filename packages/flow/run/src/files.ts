import { FaultStatus, type FaultNames } from '@core/faults';
import type { TestRun } from '@dft/model';
import { writeBench } from '@io/netlist';
import {
  writeAtalantaPatterns,
  writeFaults,
  writePatterns,
  writeProtocol,
  writeStil,
  writeTestbench,
  type Periods,
  type RunProtocol,
} from '@io/patterns';
import { writeAtalantaFaults, writeFaultBlocks, writePatternLines } from '@io/patterns/internal';
import { layoutFiles, netlistFiles } from './layout-files.js';

/** By the name of a file, what gives its text piece by piece. */
export type FileStreams = Readonly<Record<string, () => Iterable<string>>>;

/** A run can have millions of paths, so its two largest files are made piece by piece. */
export function runStreams({ tests, faults, list }: TestRun<object>, names: FaultNames): FileStreams | undefined {
  return (
    faults.paths && {
      'patterns.txt': () => writePatternLines(tests),
      'faults.tsv': () => writeFaultBlocks(faults, list, names),
    }
  );
}

/** The files of a run folder, but for the two reports and the streams. */
export function runFiles(
  run: TestRun<object>,
  names: FaultNames,
  protocol: RunProtocol,
  periods: Periods | undefined,
): Record<string, string> {
  const {
    model: { circuit },
    tests,
    faults: graded,
    list,
  } = run;
  const { netlist } = circuit;
  const files: Record<string, string> = {
    ...(!graded.paths && {
      'patterns.txt': writePatterns(tests),
      'faults.tsv': writeFaults(netlist, graded, list, names),
    }),
    'design.bench': writeBench(netlist),
    ...netlistFiles(run.model),
    'testbench.v': writeTestbench(circuit, tests, protocol, periods),
    'protocol.json': writeProtocol(protocol),
    ...layoutFiles(run.model, protocol, periods, tests),
  };
  if (protocol.access !== 'ideal') files['patterns.stil'] = writeStil(circuit, tests, protocol, periods);
  if ((graded.model ?? 'stuck-at') !== 'stuck-at' || protocol.selfTest) return files;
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

import { logicCoverage, type Coverage } from '@core/faults';
import { countPathFaults, type TestDetails, type TestModel, type TestRun } from '@dft/model';
import type { Report } from '@flow/report';
import { describeTests, ownPathCoverage, partialPathCoverage } from '@flow/report/internal';
import { chainsSuffice, countCodecCycles, countPortCycles, countSelfTestCycles } from '@io/patterns/internal';

type RunFigures = Required<Pick<Report, 'faults' | 'coverage' | 'tests' | 'overhead'>>;

/** The headline figures of a run, as in its report. */
export function measureRun({ model, tests, faults, overhead, details, selfTest }: TestRun<object>): RunFigures {
  const { protocol } = model.access.trace;
  const { paths }: TestDetails = details;
  const isApplied = chainsSuffice(tests, protocol);
  const figures = describeTests(tests, faults, isApplied ? protocol.chains : [], paths?.selection);
  if (selfTest) {
    const scanned = protocol.chains[0].cells.length;
    const applied = { count: selfTest.patterns, cycles: countSelfTestCycles(tests, protocol, selfTest) };
    return { ...figures, tests: { ...figures.tests, ...applied }, overhead: { ...overhead, scanned } };
  }
  if (!protocol.jtag || !isApplied) {
    const { cycles } = protocol.codec && isApplied ? countCodecCycles(tests, protocol) : figures.tests;
    return { ...figures, tests: { ...figures.tests, cycles }, overhead: { ...overhead, scanned: tests.scan.length } };
  }
  return {
    ...figures,
    tests: { ...figures.tests, cycles: countPortCycles(tests, protocol, protocol.jtag) },
    overhead: { ...overhead, scanned: model.access.scanned.length },
  };
}

/**
 * The coverages by which methods are compared: of the logic of `source`, which the method was given, and of everything.
 * A method that tests only some paths reports its coverage of those, which would flatter it here.
 */
export function comparableCoverage(source: TestModel, run: TestRun<object>): { logic: Coverage; all: Coverage } {
  const { model, faults, list, sourcePaths } = run;
  const { paths } = faults;
  if (paths && sourcePaths !== undefined) {
    // Everything includes the paths from the pins that the method holds.
    const total = countPathFaults(model, new Map(model.circuit.clocks.map((net) => [net, 1])));
    return { logic: partialPathCoverage(faults, paths, sourcePaths), all: partialPathCoverage(faults, paths, total) };
  }
  const logic = paths ? ownPathCoverage(faults, paths, list, countPathFaults(source)) : logicCoverage(faults, list);
  return { logic, all: measureRun(run).coverage };
}

import { measureOverhead } from '@core/design';
import { accessOf } from '@core/patterns';
import type { TestModel } from '@dft/model';
import { writeReport } from '@flow/report';
import { createReport, describeAccess, describeSize, writeDesignPage } from '@flow/report/internal';
import { writeProtocol } from '@io/patterns';
import { layoutFiles, netlistFiles } from './layout-files.js';
import { protocolOf } from './protocol.js';
import { checkPeriods, originOf, storedSections, type RunFolder, type WriteRunOptions } from './write.js';

/** A run folder without tests: a model's netlist, its constraints, its protocol and the reports. */
export function writeDesign(
  model: TestModel,
  options: WriteRunOptions & { readonly hints?: readonly string[] } = {},
): RunFolder {
  const { circuit, source, access, notes, warnings } = model;
  checkPeriods(options.periods);
  const protocol = protocolOf(
    { model, tests: { ...accessOf(circuit.netlist, access.scanned), tests: [] } },
    options.periods,
  );
  const files = {
    ...netlistFiles(model),
    ...layoutFiles(model, protocol, options.periods),
    'protocol.json': writeProtocol(protocol),
  };
  const report = createReport({
    ...originOf(options),
    design: describeSize(circuit),
    overhead: { ...measureOverhead(source.circuit.design, circuit.design), scanned: access.scanned.length },
    access: protocol.access,
    warnings,
    details: { ...describeAccess(circuit, protocol), ...notes?.details, hints: options.hints },
    sections: storedSections(notes?.sections ?? []),
    files: ['report.json', 'report.html', ...Object.keys(files)],
  });
  const pages = { 'report.html': writeDesignPage(report, notes?.sections ?? []), 'report.json': writeReport(report) };
  return { report, files: { ...files, ...pages } };
}

import { findFalsePaths, mapFalsePaths } from '@analysis/false-path';
import { diagramOfDatapath } from '@core/rtl';
import { rtlOf } from '@dft/model';
import { timingText } from '@flow/report';
import { writeFalsePathPage } from '@flow/report/internal';
import { writeVerilog } from '@io/netlist';
import { writeFalsePaths } from '@io/patterns';
import type { Job, JobResult } from '../../framework/command.js';
import { checkFolder, finishAnalysis } from '../../shared/analysis.js';
import { startBudget } from '../../shared/budget.js';
import { loadModel, loadRtl, resetOf, warn } from '../../shared/input.js';
import { withPortsOf } from '../../shared/pin-options.js';
import type { falsePathOptions } from './command.js';
import { cyclesOf, describe, listFalse } from './figures.js';

const ONLY_FOR_RTL = { parameter: undefined, 'file-list': undefined };

export async function run(job: Job<typeof falsePathOptions>): Promise<JobResult> {
  const { options, host } = job;
  const budget = startBudget(job);
  const reset = resetOf(job);
  // The netlist may have test pins that the RTL lacks, so the constraints are read against it.
  const gates =
    options.netlist === undefined
      ? undefined
      : await loadModel({ ...job, design: [options.netlist], options: { ...options, ...ONLY_FOR_RTL } });
  const source = await loadRtl(
    gates ? { ...job, options: { ...options, constrain: undefined, supply: undefined } } : job,
  );
  await checkFolder(job);
  const { circuit, supplies, constraints: held } = gates ?? source;
  const constraints = new Map([...held, ...supplies]);
  const analysis = await findFalsePaths(rtlOf(source), {
    ...budget.remaining,
    constraints,
    reset: reset && resetOf(withPortsOf(source.circuit.design, job)),
  });
  warn(host, analysis.warnings);
  const mapping = await mapFalsePaths(analysis, source.circuit, {
    ...budget.remaining,
    constraints,
    netlist: gates?.circuit,
  });
  // The lists of a large design are long, and without a folder the report only names them.
  const written = (write: () => string): string => (options.out === undefined ? '' : write());
  return finishAnalysis(
    job,
    { circuit, warnings: [...(gates?.warnings ?? []), ...source.warnings, ...analysis.warnings] },
    {
      details: { falsePaths: describe(analysis, mapping, options.netlist) },
      stopped: analysis.stopped ?? mapping.stopped,
    },
    writeFalsePathPage,
    {
      'exceptions.sdc': mapping.sdc,
      'false-paths.tsv': written(() =>
        writeFalsePaths(
          circuit.netlist,
          mapping.falsePaths.map((set) => ({ ...set, timing: timingText({ cycles: cyclesOf(mapping, set.verdict) }) })),
        ),
      ),
      'datapath.json': written(() => {
        const listed = listFalse(analysis, mapping).flatMap(({ path, falsities }) => falsities.map(() => path));
        return `${JSON.stringify(diagramOfDatapath(analysis.rtl, listed))}\n`;
      }),
      ...(!gates && { 'design.v': writeVerilog(circuit.design) }),
    },
  );
}

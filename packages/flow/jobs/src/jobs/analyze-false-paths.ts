import {
  findFalsePaths,
  mapFalsePaths,
  type FalsePathAnalysis,
  type PathMapping,
  type PathVerdict,
} from '@analysis/false-path';
import { Budget } from '@core/diagnostics/internal';
import { describePath } from '@core/rtl';
import type { ReportDetails } from '@flow/report';
import { timingText, writeFalsePathPage } from '@flow/report/internal';
import { writeVerilog } from '@io/netlist';
import { writeFalsePaths } from '@io/patterns/internal';
import { checkFolder, finishAnalysis } from '../analysis.js';
import type { Job, JobResult } from '../command.js';
import { diagramOfDatapath } from '../datapath-diagram.js';
import type { falsePathOptions } from '../definitions/analyze-false-paths.js';
import { warn } from '../input.js';
import { loadRtlSubject } from '../rtl-subject.js';
import { loadSubject, namedConstraints } from '../subject.js';

type Figures = NonNullable<ReportDetails['falsePaths']>;

function cyclesOf({ timing }: PathMapping, verdict: PathVerdict): Figures['paths'][number]['cycles'] {
  return timing.get(verdict) === Infinity ? 'never' : timing.get(verdict);
}

function describeMapping({ rtl }: FalsePathAnalysis, { dataPaths }: PathMapping, netlist?: string): Figures['mapping'] {
  if (!dataPaths || netlist === undefined) return undefined;
  const total = (key: 'slices' | 'mappedSlices'): number =>
    [...dataPaths.values()].reduce((sum, each) => sum + each[key], 0);
  const unmapped = [...dataPaths].filter(([, { isMapped }]) => !isMapped).map(([{ path }]) => describePath(rtl, path));
  const sliceRatio = total('mappedSlices') / Math.max(1, total('slices'));
  return { netlist, dataPaths: dataPaths.size, mapped: dataPaths.size - unmapped.length, sliceRatio, unmapped };
}

/** Those that timing can ignore for longest come first. */
function listFalse({ verdicts }: FalsePathAnalysis, { timing }: PathMapping): PathVerdict[] {
  return verdicts
    .filter(({ falsities }) => falsities.length > 0)
    .sort((a, b) => (timing.get(b) ?? 0) - (timing.get(a) ?? 0) || 0);
}

function describe(analysis: FalsePathAnalysis, mapping: PathMapping, netlist?: string): Figures {
  const { rtl, verdicts, controller, skipped } = analysis;
  const count = (kind: string): number => rtl.modules.filter((module) => module.kind === kind).length;
  const withFalse = verdicts.filter(({ falsities }) => falsities.length > 0);
  const oneEdge = withFalse.filter(({ falsities }) => falsities.length === 1 && falsities[0].edge !== 'both');
  const conditions: Record<string, number> = {};
  for (const { falsities } of withFalse)
    for (const name of new Set(falsities.flatMap(({ obstacles }) => obstacles)))
      conditions[name] = (name in conditions ? conditions[name] : 0) + 1;
  const located = new Set(mapping.falsePaths.map(({ verdict }) => verdict));
  const cycles = [...mapping.timing.values()];
  const never = cycles.filter((each) => each === Infinity).length;
  const reset = controller?.reset && `${rtl.design.nets[controller.reset[0]]} = ${controller.reset[1]}`;
  return {
    modules: { registers: count('register'), multiplexers: count('multiplexer'), operators: count('operator') },
    controller: controller && { registers: controller.registers, states: controller.states, reset },
    total: verdicts.length,
    false: withFalse.length - oneEdge.length,
    falseForOneEdge: oneEdge.length,
    unjudged: verdicts.filter(({ isJudged }) => !isJudged).length,
    skipped,
    conditions,
    timing: {
      falsePaths: never,
      multicycle: cycles.length - never,
      testOnly: [...located].filter((verdict) => !mapping.timing.has(verdict)).length,
    },
    mapping: describeMapping(analysis, mapping, netlist),
    paths: listFalse(analysis, mapping).flatMap((verdict) =>
      verdict.falsities.map(({ edge, reason }) => ({
        path: describePath(rtl, verdict.path),
        edge,
        reason,
        cycles: cyclesOf(mapping, verdict),
        isMapped: located.has(verdict),
      })),
    ),
  };
}

export async function run(job: Job<typeof falsePathOptions>): Promise<JobResult> {
  const { options, host } = job;
  const budget = new Budget({ ...host, seed: options.seed, timeLimit: options['time-limit'] });
  // The netlist may have test pins that the RTL lacks, so the constraints are read against it.
  const gates =
    options.netlist === undefined
      ? undefined
      : await loadSubject(
          { ...job, design: [options.netlist], options: { ...options, parameter: undefined } },
          options['scan-enable'],
        );
  const source = await loadRtlSubject(gates ? { ...job, options: { ...options, constrain: undefined } } : job);
  await checkFolder(job);
  const { circuit } = gates ?? source;
  const constraints = namedConstraints(gates ?? source);
  const analysis = await findFalsePaths(source.rtl, { ...budget.remaining, constraints });
  warn(host, analysis.warnings);
  const mapping = await mapFalsePaths(analysis, source.circuit, {
    ...budget.remaining,
    constraints,
    netlist: gates?.circuit,
  });
  const rows = mapping.falsePaths.map((set) => ({
    ...set,
    timing: timingText({ cycles: cyclesOf(mapping, set.verdict) }),
  }));
  const listed = listFalse(analysis, mapping).flatMap(({ path, falsities }) => falsities.map(() => path));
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
      'false-paths.tsv': writeFalsePaths(circuit.netlist, rows),
      'datapath.json': `${JSON.stringify(diagramOfDatapath(analysis.rtl, listed))}\n`,
      ...(!gates && { 'design.v': writeVerilog(circuit.design) }),
    },
  );
}

import { Testability } from '@analysis/testability';
import type { Circuit } from '@core/design';
import { OPEN } from '@core/design/internal';
import { FaultPart, faultLine, stuckAt } from '@core/faults';
import { lineNet } from '@core/netlist/internal';
import { workingInputs } from '@dft/scan/internal';
import type { ReportDetails } from '@flow/report';
import { describeAccess, writeTestabilityPage } from '@flow/report/internal';
import { checkFolder, finishAnalysis } from '../analysis.js';
import type { Job, JobResult } from '../command.js';
import type { testabilityOptions } from '../definitions/analyze-testability.js';
import { chooseScan } from '../scan-choice.js';
import { loadSubject } from '../subject.js';

type Figures = NonNullable<ReportDetails['testability']>;

/** The user's name for each net of the data logic. */
function dataNets({ design, netlist, netOf, faults }: Circuit): Map<number, string> {
  const own = faults.faults.filter((_, index) => faults.parts[index] === FaultPart.Logic);
  const nets = new Set(own.map((fault) => lineNet(netlist, faultLine(fault))));
  const names = new Map<number, string>();
  netOf.forEach((net, index) => net !== OPEN && nets.delete(net) && names.set(net, design.nets[index]));
  return names;
}

/** Bins that end at 0 and at 1, 2 and 5 times the powers of ten, from the first that is used to the last. */
function histogramOf(costs: readonly number[]): Figures['histogram'] {
  const bins: { upTo: number; nets: number }[] = [];
  const bound = (bin: number): number => bin && [5, 1, 2][bin % 3] * 10 ** Math.floor((bin - 1) / 3);
  for (const cost of costs.toSorted((a, b) => a - b)) {
    while (cost > (bins.at(-1)?.upTo ?? -1)) bins.push({ upTo: bound(bins.length), nets: 0 });
    bins[bins.length - 1].nets++;
  }
  return bins.slice(bins.findIndex(({ nets }) => nets > 0));
}

function describe(
  testability: Testability,
  names: ReadonlyMap<number, string>,
  count: number,
): Omit<Figures, 'measure'> {
  const pair = (cost: (value: number) => number): [number | null, number | null] => {
    const finite = (value: number): number | null => (cost(value) === Infinity ? null : cost(value));
    return [finite(0), finite(1)];
  };
  const rated = Array.from(names, ([net, name]) => {
    const [easier, harder] = [0, 1].map((value) => testability.ofFault(stuckAt(net, value))).sort((a, b) => a - b);
    return { net, name, easier, harder };
  });
  const finite = rated.map(({ harder }) => harder).filter(Number.isFinite);
  return {
    nets: rated.length,
    impossible: rated.length - finite.length,
    histogram: histogramOf(finite),
    hardest: rated
      .sort((a, b) => b.harder - a.harder || b.easier - a.easier || 0)
      .slice(0, count)
      .map(({ net, name }) => ({
        net: name,
        controllability: pair((value) => testability.controllability(net, value)),
        observability: pair((value) => testability.observability(net, value)),
      })),
  };
}

export async function run(job: Job<typeof testabilityOptions>): Promise<JobResult> {
  const { options, host } = job;
  const subject = await loadSubject(job, options['scan-enable']);
  const { circuit, trace } = subject;
  await checkFolder(job);
  const { measure, scan = trace.protocol.chains.length > 0 ? 'existing' : 'none' } = options;
  const { scanned, selection, stopped } = await chooseScan({ host, options: {} }, subject, scan, {
    signal: host.signal,
  });
  const constraints = workingInputs(circuit, subject);
  const figures = describe(
    new Testability(circuit.netlist, measure, { scanned, constraints }),
    dataNets(circuit),
    options.hardest,
  );
  const details = { ...describeAccess(circuit, trace.protocol), selection, testability: { measure, ...figures } };
  return finishAnalysis(job, subject, { stopped, details }, writeTestabilityPage);
}

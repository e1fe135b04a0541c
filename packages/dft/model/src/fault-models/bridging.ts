import type { Circuit } from '@core/design';
import { Budget } from '@core/execution';
import { faultLine, FaultPart, FaultStatus, type Bridge, type GradedFaults } from '@core/faults';
import { lineNet } from '@core/netlist';
import { formatPercent, grouped } from '@core/sections';
import type { SourceFile } from '@io/netlist';
import { readBridges } from '@io/patterns/internal';
import { gradeBridges, sampleBridges } from '@sim/fault';
import { builtInNames, type FaultModel, type Findings } from './fault-model.js';
import { refuseSelector, wholeTests } from './line-faults.js';

export interface BridgingOptions {
  /** The bridges, or a file of them, or how many pairs of nets to sample. Default 1000. */
  readonly bridges?: number | readonly Bridge[] | SourceFile;
}

const KIND = { name: 'bridging', needsFastCycles: false } as const;
const SAMPLED_PAIRS = 1000;

/** The nets at fault sites, each with its part. A clock has no edges in a cycle-level model, so it is left out. */
function dataNets({ netlist, faults: { faults, parts } }: Circuit): Map<number, FaultPart> {
  const nets = new Map<number, FaultPart>();
  faults.forEach((fault, index) => {
    const [net, part] = [lineNet(netlist, faultLine(fault)), parts[index] as FaultPart];
    if (part !== FaultPart.Clock && nets.get(net) !== FaultPart.Logic) nets.set(net, part);
  });
  return nets;
}

function describe(bridges: readonly Bridge[], { status }: GradedFaults): Pick<Findings, 'details' | 'sections'> {
  const counts: Record<string, { total: number; detected: number }> = {};
  bridges.forEach(({ kind }, index) => {
    const count = (counts[kind] ??= { total: 0, detected: 0 });
    count.total++;
    if (status[index] === FaultStatus.Detected) count.detected++;
  });
  const shares = Object.entries(counts).map(
    ([kind, { total, detected }]) => `${formatPercent(detected / total)} of ${grouped(total)} ${kind.toUpperCase()}`,
  );
  const summary = shares.length > 0 ? [['Bridges', shares.join(', ')] as const] : [];
  return { details: { bridges: counts }, sections: [{ title: 'Bridges', summary, blocks: [] }] };
}

/** Shorts between two data nets. They can be graded, but tests are not generated for them. */
export function bridgingFaults({ bridges: wanted = SAMPLED_PAIRS }: BridgingOptions = {}): FaultModel<
  readonly Bridge[]
> {
  return {
    ...KIND,
    list({ circuit }, options): readonly Bridge[] {
      refuseSelector(options, KIND.name);
      const nets = new Set(dataNets(circuit).keys());
      if (typeof wanted === 'number') return sampleBridges(circuit.netlist, wanted, { seed: options.seed, nets });
      return 'text' in wanted ? readBridges(wanted.text, wanted.file, circuit.netlist, nets) : wanted;
    },
    names: builtInNames,
    async grade(model, bridges, stimuli, options): Promise<Findings> {
      const budget = new Budget(options);
      const { circuit } = model;
      const given = await wholeTests(model, stimuli, KIND, budget.remaining);
      const { tests, faults, stopped } = await gradeBridges(circuit.netlist, given.tests, bridges, budget.remaining);
      const nets = dataNets(circuit);
      const parts = Uint8Array.from(bridges, ({ a, b }) => Math.min(nets.get(a) ?? 0, nets.get(b) ?? 0));
      return { ...given, tests, faults, stopped, list: { faults: faults.faults, parts }, ...describe(bridges, faults) };
    },
  };
}

// The bridges that `--faults` lists or `--bridges` samples.
import type { Circuit } from '@core/design';
import { faultLine, FaultPart, FaultStatus, type Bridge, type GradedFaults } from '@core/faults';
import { lineNet } from '@core/netlist/internal';
import { readBridges } from '@io/patterns/internal';
import { sampleBridges } from '@sim/fault';
import type { Job } from './command.js';
import type { fsimOptions } from './definitions/fsim.js';
import { readText } from './input.js';
import type { TestOutcome } from './test-run.js';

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

export async function chooseBridges({ options, host }: Job<typeof fsimOptions>, circuit: Circuit): Promise<Bridge[]> {
  const { faults: path, bridges = SAMPLED_PAIRS, seed } = options;
  const nets = new Set(dataNets(circuit).keys());
  if (path === undefined) return sampleBridges(circuit.netlist, bridges, { seed, nets });
  return readBridges(await readText(host, path), path, circuit.netlist, nets);
}

export function bridgeOutcome(
  circuit: Circuit,
  { bridges = [], faults, status }: GradedFaults,
): Pick<TestOutcome, 'list' | 'details'> {
  const nets = dataNets(circuit);
  const parts = Uint8Array.from(bridges, ({ a, b }) => Math.min(nets.get(a) ?? 0, nets.get(b) ?? 0));
  const counts: Record<string, { total: number; detected: number }> = {};
  bridges.forEach(({ kind }, index) => {
    const count = (counts[kind] ??= { total: 0, detected: 0 });
    count.total++;
    if (status[index] === FaultStatus.Detected) count.detected++;
  });
  return { list: { faults, parts }, details: { bridges: counts } };
}

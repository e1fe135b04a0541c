import { stuckAt } from '@core/faults';
import { findLine, type Line, type Netlist } from '@core/netlist';
import type { TracedFault } from '@sim/fault';
import type { FaultRow } from './fault-rows.js';

export interface FaultSite {
  /** One line, the two nets of a bridge, or the lines of a path. */
  readonly lines: readonly Line[];
  /** What to simulate. A path has nothing, and a bridge of kind `u` is both an AND and an OR. */
  readonly faults: readonly TracedFault[];
}

function linesOfPath(site: string): string[] {
  const names = site.split('->');
  return names.slice(1).map((reader, index) => `${names[index].replace(/@\d+$/, '')}->${reader}`);
}

/** A row of `faults.tsv` in the netlist, if it has a place there. */
export function locateFault(netlist: Netlist, { site, fault }: FaultRow): FaultSite | undefined {
  const isBridge = fault === 'and' || fault === 'or' || fault === 'u';
  const isPath = /rise|fall/.test(fault);
  const names = isBridge ? site.split('~') : isPath && site.includes('->') ? linesOfPath(site) : [site];
  const lines = names.flatMap((name) => findLine(netlist, name) ?? []);
  if (lines.length < names.length) return undefined;
  if (isPath) return { lines, faults: [] };
  if (isBridge) {
    const kinds = (['and', 'or'] as const).filter((kind) => fault === kind || fault === 'u');
    return { lines, faults: kinds.map((kind) => ({ a: lines[0], b: lines[1], kind })) };
  }
  const model = fault.startsWith('sa') ? 'stuck-at' : 'transition';
  return { lines, faults: [{ model, fault: stuckAt(lines[0], fault === 'sa1' || fault === 'stf' ? 1 : 0) }] };
}

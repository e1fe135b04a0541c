import { faultLine } from '@core/faults';
import { lineNet } from '@core/netlist';
import type { Drive, Effect } from '../simulation/defect.js';
import type { Candidate } from './candidate.js';
import type { FaultSites } from './fault-sites.js';

export type Wiring = Extract<Drive, string>;

/** A net of the design that can be one end of a bridge. */
export interface End {
  readonly name: string;
  readonly net: number;
  /** The index in the fault list of its stem, stuck at 0. */
  readonly index: number;
}

/** The nets of a design, but for its clocks, and the bridges between them. */
export class BridgeEnds {
  readonly all: readonly End[];
  readonly #sites: FaultSites;
  readonly #byNet = new Map<number, End>();

  constructor(sites: FaultSites) {
    const { design, netOf, faults, netlist } = sites.circuit;
    this.#sites = sites;
    const names = new Map(Array.from(netOf, (net, own) => [net, design.nets[own]] as const).reverse());
    for (let index = 0; index < sites.count; index += 2) {
      const net = faultLine(faults.faults[index]);
      const name = net < netlist.size ? names.get(net) : undefined;
      if (name !== undefined && !this.#byNet.has(net) && !sites.isOnClock(index))
        this.#byNet.set(net, { name, net, index });
    }
    this.all = [...this.#byNet.values()];
  }

  /** The net of a fault of the list. */
  of(index: number): End | undefined {
    const { netlist, faults } = this.#sites.circuit;
    return this.#byNet.get(lineNet(netlist, faultLine(faults.faults[index])));
  }

  /** In its name, a dominant net comes first. */
  bridge(victim: End, aggressor: End, drive: Wiring): Candidate {
    const pull = ({ index }: End, { net }: End): Effect[] =>
      this.#sites.copies(index).map((fault) => ({ line: faultLine(fault), drive, other: net }));
    const effects = [...pull(victim, aggressor), ...(drive === 'dominant' ? [] : pull(aggressor, victim))];
    const [first, second] =
      drive === 'dominant' || aggressor.net < victim.net ? [aggressor, victim] : [victim, aggressor];
    return {
      kind: 'bridge',
      defect: { effects, breaks: [] },
      bits: 2 * Math.log2(this.all.length) + 1,
      sites: () => [{ pin: `${first.name}~${second.name}`, fault: drive, line: victim.net }],
    };
  }
}

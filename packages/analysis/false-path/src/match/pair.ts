import type { Circuit } from '@core/design';
import { isAvoidable } from '@core/design/internal';
import { InputError, quote } from '@core/diagnostics';
import type { Netlist } from '@core/netlist';

/** The module-wise gates of the RTL, and the user's netlist. */
export const [RTL, GATES] = [0, 1];

export function mismatch(message: string): InputError {
  const remedy = 'Give a netlist that was synthesized from this RTL with the same parameters, and without retiming.';
  return new InputError({ code: 'netlist-mismatch', message, remedy });
}

function checkComparable({ unknowns, registers, netlist }: Circuit): void {
  const unknown = unknowns.find((source) => netlist.readerCount(source.net) > 0 && !isAvoidable(source));
  const edges = new Set(registers.map(({ clock, edge }) => `${clock} ${edge}`));
  if (!unknown && edges.size <= 1) return;
  const cause = unknown
    ? `the value of ${quote(unknown.name)} is unknown (${unknown.cause})`
    : 'it has several clocks or clock edges';
  const remedy = 'Leave out --netlist. The paths are then given in the gates of design.v.';
  throw new InputError({
    code: 'not-applicable',
    message: `${netlist.name} cannot be compared with another netlist: ${cause}`,
    remedy,
  });
}

/** Two netlists side by side. Their flip-flops are numbered together, the RTL's first. */
export class Pair {
  readonly netlists: readonly [Netlist, Netlist];
  /** The names of the inputs of both, and the values of those that are held. Clocks pulse. */
  readonly inputs: readonly string[];
  readonly held: ReadonlyMap<string, number>;
  /** For each of the RTL's outputs, its position among those of the gates. */
  readonly outputs: readonly number[];
  readonly flipFlops: number;

  constructor(source: Circuit, gates: Circuit, constraints: ReadonlyMap<string, 0 | 1>) {
    [source, gates].forEach(checkComparable);
    const [rtl, netlist] = (this.netlists = [source.netlist, gates.netlist]);
    const namesOf = ({ names }: Netlist, nets: Iterable<number>): string[] => Array.from(nets, (net) => names[net]);
    const clocks = [...namesOf(rtl, source.clocks), ...namesOf(netlist, gates.clocks)];
    this.held = new Map([...clocks.map((name) => [name, 1] as const), ...constraints]);
    const own = new Set(namesOf(rtl, rtl.inputs));
    const extra = [...netlist.inputs].find(
      (net) => netlist.readerCount(net) > 0 && !own.has(netlist.names[net]) && !this.held.has(netlist.names[net]),
    );
    if (extra !== undefined)
      throw new InputError({
        code: 'netlist-mismatch',
        message: `the netlist has an input ${quote(netlist.names[extra])} that the RTL lacks`,
        remedy: 'If it is a test pin, give its working value with --constrain. Otherwise check the parameters.',
      });
    this.inputs = [...new Set([...own, ...namesOf(netlist, netlist.inputs)])];
    this.outputs = namesOf(rtl, rtl.outputs).map((name) => {
      const position = netlist.outputIndex[netlist.find(name) ?? -1] ?? -1;
      if (position < 0) throw mismatch(`the netlist has no output ${quote(name)}`);
      return position;
    });
    this.flipFlops = rtl.flipFlops.length + netlist.flipFlops.length;
  }

  /** The number of a side's first flip-flop. */
  firstOf(side: number): number {
    return side === RTL ? 0 : this.netlists[RTL].flipFlops.length;
  }

  sideOf(flipFlop: number): number {
    return flipFlop < this.firstOf(GATES) ? RTL : GATES;
  }

  netOf(flipFlop: number): number {
    return this.netlists[this.sideOf(flipFlop)].flipFlops[flipFlop - this.firstOf(this.sideOf(flipFlop))];
  }
}

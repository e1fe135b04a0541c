// Verilog cannot hold every name, so design.v has `a_b` for `a b`, and `a_b_1` for the `a_b` that comes after it. The
// tests keep the user's names, and so does design.bench, which lists the ports and the flip-flops in the same order.
import type { Design, Signal } from '@core/design';
import type { Netlist } from '@core/netlist';
import { NameScope, verilogName } from '@io/netlist/internal';

const INDEX = /\[-?\d+\]$/;
const SUFFIX = /_\d+(?=(\[-?\d+\])?$)/;

/** Pairs each of the user's names with the first of the written ones that is left and can stand for it. */
function pairUp(own: readonly string[], written: readonly string[]): [written: string, own: string][] {
  const isOwn = new Set(own);
  const byStem = new Map<string, string[]>();
  for (const name of written) {
    for (const stem of new Set([name, isOwn.has(name) ? name : name.replace(SUFFIX, '')]))
      if (!byStem.get(stem)?.push(name)) byStem.set(stem, [name]);
  }
  const paired = new Map<string, string>();
  for (const name of isOwn) {
    const match = byStem.get(verilogName(name).replace(/^\\| $/g, ''))?.find((each) => !paired.has(each));
    if (match !== undefined) paired.set(match, name);
  }
  return [...paired];
}

/** What was read from a run's `design.v`, with the names that its ports and flip-flops have in the run's `design.bench`. */
export function withOwnNames(design: Design, bench: Netlist): Design {
  const named = (nets: Iterable<number>): string[] => Array.from(nets, (net) => bench.names[net]);
  const portsBut = (other: string): string[] =>
    design.ports.flatMap(({ direction, nets }) => (direction === other ? [] : nets.map((net) => design.nets[net])));
  const stored = design.instances.flatMap(({ name, cell }) => (cell.storage ? name : []));
  const own = new Map([
    ...pairUp(named(bench.flipFlops), stored),
    ...pairUp(named(bench.inputs), portsBut('output')),
    ...pairUp(named(bench.outputs), portsBut('input')),
  ]);
  // Any other net makes way for those.
  const scope = new NameScope();
  for (const name of design.nets) if (own.has(name)) scope.claim(own.get(name) ?? name);
  const nets = design.nets.map((name) => own.get(name) ?? scope.claim(name));
  const renamed = <Own extends Signal>(signal: Own): Own => {
    const first = own.get(design.nets[signal.nets[0]]);
    return first === undefined ? signal : { ...signal, name: signal.range ? first.replace(INDEX, '') : first };
  };
  return {
    ...design,
    nets,
    ports: design.ports.map(renamed),
    buses: design.buses.map(renamed),
    instances: design.instances.map((instance) => ({ ...instance, name: own.get(instance.name) ?? instance.name })),
  };
}

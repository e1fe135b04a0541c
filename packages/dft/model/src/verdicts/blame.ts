import type { Circuit } from '@core/design';
import { faultLine, FaultReason, type GradedFaults } from '@core/faults';
import { isSource, lineNet, type Netlist } from '@core/netlist';
import { scannableOf } from '../chip/latches.js';

/** One kind of unknown value, and what it costs. */
export interface UnknownCost {
  readonly cause: string;
  readonly names: readonly string[];
  /** The constrained faults that lie nearest to this kind. */
  readonly faults: number;
}

interface Suspect {
  /** The net whose value is fixed or unknown, and the nets that cannot be observed because of it. */
  readonly net: number;
  readonly hidden: readonly number[];
}

/**
 * For each net, the index of the suspect that is nearest to it in structure, or −1: one that feeds it, else one that it
 * feeds, else one that meets it at a later gate.
 */
function nearestSuspects({ size, types, faninStart, fanin }: Netlist, suspects: readonly Suspect[]): Int32Array {
  const spreadBack = (labels: Int32Array): Int32Array => {
    for (let gate = size - 1; gate >= 0 && !isSource(types[gate]); gate--) {
      for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++)
        if (labels[fanin[pin]] < 0) labels[fanin[pin]] = labels[gate];
    }
    return labels;
  };
  const [fed, feeding] = [new Int32Array(size).fill(-1), new Int32Array(size).fill(-1)];
  suspects.forEach(({ net, hidden }, index) => {
    fed[net] = index;
    for (const each of hidden) feeding[each] = index;
  });
  for (let gate = 0; gate < size; gate++) {
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1] && fed[gate] < 0 && !isSource(types[gate]); pin++)
      fed[gate] = fed[fanin[pin]];
  }
  spreadBack(feeding);
  return spreadBack(fed.map((label, net) => (label < 0 ? feeding[net] : label)));
}

/** Names the constraint or the unknown source behind each constrained fault, and totals them for the unknown ones. */
export function assignBlame(
  circuit: Circuit,
  scanned: ReadonlySet<number>,
  constraints: ReadonlyMap<number, 0 | 1>,
  graded: GradedFaults,
): { causes: Map<number, string>; unknowns: UnknownCost[] } {
  const { design, netlist } = circuit;
  const held = Array.from(constraints, ([net, value]) => ({ net, hidden: [], name: `${netlist.names[net]}=${value}` }));
  const codec = design.scan?.codec;
  const isInCodec = (net: number): boolean => !!codec && netlist.names[net].startsWith(codec.prefix);
  const sources: (Suspect & { cause: string; name: string; harmless?: boolean })[] = [
    ...circuit.unknowns,
    ...[...scannableOf(circuit)]
      .filter((net) => !scanned.has(net) && !isInCodec(net))
      .map((net) => ({ cause: 'not-scanned', name: netlist.names[net], net, hidden: [...netlist.faninOf(net)] })),
  ];
  const latches = circuit.openLatches.map(({ instance, hidden }) => ({
    cause: 'latch-enable',
    name: design.instances[instance].name,
    net: hidden[0],
    hidden,
  }));
  const suspects = [...latches, ...sources];
  const [nearestHeld, nearestUnknown] = [held, suspects].map((list) =>
    list.length > 0 ? nearestSuspects(netlist, list) : [],
  );
  const causes = new Map<number, string>();
  const costs = new Map<string, number>();
  graded.faults.forEach((fault, index) => {
    const net = lineNet(netlist, faultLine(fault));
    if (graded.reason[index] === FaultReason.PinConstraint && nearestHeld[net] >= 0)
      causes.set(index, held[nearestHeld[net]].name);
    if (graded.reason[index] !== FaultReason.UnknownValue || !(nearestUnknown[net] >= 0)) return;
    const { cause, name } = suspects[nearestUnknown[net]];
    if (cause === 'bypassed' && nearestHeld[net] >= 0) {
      graded.reason[index] = FaultReason.PinConstraint;
      return void causes.set(index, held[nearestHeld[net]].name);
    }
    causes.set(index, `${cause} ${name}`);
    costs.set(cause, (costs.get(cause) ?? 0) + 1);
  });
  const unknowns = [
    ...new Set([...sources.flatMap(({ cause, harmless }) => (harmless ? [] : cause)), ...costs.keys()]),
  ].map((cause) => {
    return {
      cause,
      names: [...new Set(suspects.filter((source) => source.cause === cause).map(({ name }) => name))],
      faults: costs.get(cause) ?? 0,
    };
  });
  return { causes, unknowns };
}

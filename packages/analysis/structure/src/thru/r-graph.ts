import { Budget, type RunOptions } from '@core/execution';
import { GateType, type Netlist } from '@core/netlist';
import { RtlGraph, type Condition, type Rtl, type RtlModule } from '@core/rtl';
import { breakLoops } from '../select-scan.js';
import { activate, supportOf, type Values } from './activation.js';
import { transfersTo } from './transfers.js';

/** What makes a thru function or a hold active. */
export interface Activation {
  readonly values: Values;
  /** The vertices that those values are on (V_t). A plain wire has none. */
  readonly by: readonly number[];
}

export interface RVertex {
  readonly name: string;
  readonly kind: 'input' | 'register' | 'output';
  /** An index into the modules of the RTL. */
  readonly module: number;
  /** The netlist's inputs, flip-flops or output nets. */
  readonly bits: readonly number[];
  /** It belongs to the controller. */
  readonly isState?: boolean;
  /** It has an enable. That loop is no arc of the graph. */
  readonly keeps?: boolean;
  /** Set for a hold register: one that inputs alone can make keep its value. */
  readonly hold?: Activation;
}

/** While it is active, each bit of `to` that it lists takes the value of one bit of `from`. */
export interface ThruFunction extends Activation {
  readonly from: number;
  readonly to: number;
  readonly bits: readonly (readonly [from: number, to: number])[];
}

/** Ports and registers, with an arc wherever gates lead from one to another. */
export interface RGraph {
  readonly vertices: readonly RVertex[];
  readonly successors: readonly (readonly number[])[];
  /** Each carries all of a register that it leaves, and fills all of one that it enters. An arc may have several. */
  readonly thruFunctions: readonly ThruFunction[];
}

/** The gates of some RTL, and the netlist's net for each of the design's. */
interface Gates {
  readonly netlist: Netlist;
  readonly netOf: Int32Array;
}

const FEEDBACK_LIMITS = { rounds: 30, nodes: 50, work: 4000 };

/** The design's nets of a register or a port, the least significant first. */
function netsOf({ design }: Rtl, module: RtlModule): readonly number[] {
  if (module.kind !== 'output') return module.outputs.flatMap(({ nets }) => nets);
  // The module knows only the nets that drive the port, which may go by other names.
  return design.ports.find(({ name }) => name === module.inputs[0].name)?.nets.toReversed() ?? [];
}

/** The netlist's bit for each net of a port or a register, unless it is held, unused or beyond a tester's control. */
function bitsOf(rtl: Rtl, { netlist, netOf }: Gates, module: RtlModule, held: Values): Map<number, number> {
  const { kind } = module;
  const nets = netsOf(rtl, module).filter((net) => net >= 0);
  const bitOf = (net: number): number[] => {
    if (kind === 'output') return [net];
    if (kind === 'input') return netlist.types[net] === GateType.Input && !held.has(net) ? [net] : [];
    // An asynchronous reset, or a cell with an inverted output, puts gates behind the flip-flop.
    return netlist.types[net] === GateType.FlipFlop
      ? [net]
      : supportOf(netlist, [net]).filter((source) => netlist.types[source] === GateType.FlipFlop);
  };
  return new Map(nets.flatMap((net) => bitOf(netOf[net]).map((bit) => [net, bit] as const)));
}

/**
 * The R-graph of a design, with the thru functions of its multiplexers and operators. The `held` inputs, such as the
 * clocks, count as constants. Ooi, "Studies on test generation complexity for stuck-at and path delay faults based on
 * τ^k-notation", 2006, section 6.2.
 */
export async function buildRGraph(rtl: Rtl, gates: Gates, held: Values): Promise<RGraph> {
  const { netlist, netOf } = gates;
  const members = rtl.modules.flatMap((own, module) => {
    const { kind } = own;
    if (kind !== 'input' && kind !== 'register' && kind !== 'output') return [];
    const bits = bitsOf(rtl, gates, own, held);
    return bits.size > 0 ? [{ own, kind, module, bits, isState: own.kind === 'register' && own.isState }] : [];
  });
  const owners = new Map(
    members.flatMap(({ kind, bits }, vertex) =>
      kind === 'output' ? [] : [...bits.values()].map((bit) => [bit, vertex]),
    ),
  );
  const ownersOf = (sources: Iterable<number>): number[] => [
    ...new Set([...sources].flatMap((net) => owners.get(net) ?? [])),
  ];
  const isInput = (vertex: number): boolean => members[vertex].kind === 'input';
  /** The first of the `choices` of vertices that can meet a condition. */
  const meet = async (
    when: Condition,
    ...choices: ((vertex: number) => boolean)[]
  ): Promise<Activation | undefined> => {
    const goals = when.filter(([net]) => net >= 0).map(([net, value]) => [netOf[net], value] as const);
    for (const accepts of choices) {
      const values = await activate(netlist, goals, held, (net) => ownersOf([net]).some(accepts));
      if (values) return { values, by: ownersOf(values.keys()) };
    }
    return undefined;
  };

  const graph = new RtlGraph(rtl);
  const vertices: RVertex[] = [];
  const successors = members.map((): number[] => []);
  const thruFunctions: ThruFunction[] = [];
  for (const [to, { own, kind, module, bits, isState }] of members.entries()) {
    const holds = own.kind === 'register' ? own.holds : undefined;
    const hold = holds && (await meet(holds, isInput));
    vertices.push({
      name: own.name,
      kind,
      module,
      bits: [...new Set(bits.values())],
      isState,
      keeps: holds !== undefined,
      hold,
    });
    const read = own.inputs.flatMap(({ nets }) => nets.filter((net) => net >= 0).map((net) => netOf[net]));
    for (const from of ownersOf(supportOf(netlist, read))) successors[from].push(to);

    const data = own.inputs.find(({ role }) => role === 'data');
    const targets = netsOf(rtl, own);
    for (const transfer of data ? transfersTo(rtl, graph, data.nets, data.when) : []) {
      const from = members.findIndex((member) => member.module === transfer.module);
      if (from < 0 || from === to || (isInput(from) && kind === 'output')) continue;
      const pairs = transfer.bits.flatMap(([place, net]) => {
        const [source, target] = [members[from].bits.get(net), bits.get(targets[place])];
        return source === undefined || target === undefined ? [] : [[source, target] as const];
      });
      const carried = new Set(pairs.map(([source]) => source)).size;
      if ((kind === 'register' && carried < bits.size) || (!isInput(from) && carried < members[from].bits.size))
        continue;
      const isOther = (vertex: number): boolean => vertex !== from && vertex !== to;
      const activation = await meet(
        transfer.when,
        (vertex) => isOther(vertex) && isInput(vertex),
        (vertex) => isOther(vertex) && (isInput(vertex) || members[vertex].isState),
        isOther,
      );
      if (activation) thruFunctions.push({ from, to, bits: pairs, ...activation });
    }
  }
  return { vertices, successors, thruFunctions };
}

/** A minimum feedback vertex set: a register of every loop, besides those that are `taken` already. */
export async function feedbackRegisters(
  { vertices, successors }: RGraph,
  taken: ReadonlySet<number>,
  options: RunOptions = {},
): Promise<{ registers: number[]; proved: boolean }> {
  const sources = [...vertices.keys()];
  const graph = {
    sources,
    successors: [
      ...sources.map((vertex) => [sources.length + vertex]),
      ...successors.map((next) => next.filter((vertex) => vertices[vertex].kind === 'register' && !taken.has(vertex))),
    ],
    delay: Uint8Array.from([...vertices.map(({ kind }) => Number(kind === 'register')), ...sources.map(() => 0)]),
  };
  const { elements, lowerBound } = await breakLoops(graph, FEEDBACK_LIMITS, new Budget(options));
  return { registers: [...elements].sort((a, b) => a - b), proved: lowerBound === elements.length };
}

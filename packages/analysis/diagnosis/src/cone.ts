// The part of the design that lies between the best suspects and the failures.
import { OPEN, type Circuit } from '@core/design';
import type { FailingCone } from '@core/faults';
import { lineNet, linePin } from '@core/netlist';
import type { Group, Member } from './ranking.js';
import type { Observed } from './search/observed.js';
import type { TestPlan } from './simulation/test-plan.js';

const [MOST_SUSPECTS, MOST_ENDS, MOST_NODES] = [8, 8, 14];

/** Instances go by their indices. A port is the complement of its net, and a flip-flop as an end comes after the instances. */
type Node = number;

class DesignGraph {
  readonly #circuit: Circuit;
  readonly #readers = new Map<number, Node[]>();
  readonly #drivers = new Map<number, Node>();
  readonly #byName = new Map<string, Node>();
  readonly #ownNets = new Map<number, number>();
  readonly #outputs: ReadonlySet<number>;

  constructor(circuit: Circuit) {
    const { design, netOf } = (this.#circuit = circuit);
    const read = (net: number, node: Node): unknown =>
      this.#readers.get(net)?.push(node) ?? this.#readers.set(net, [node]);
    design.instances.forEach(({ name, cell, inputs, outputs }, index) => {
      this.#byName.set(name, index);
      for (const net of inputs) if (net !== OPEN) read(net, cell.storage ? this.endOf(index) : index);
      for (const net of outputs) this.#drivers.set(net, index);
    });
    this.#outputs = new Set(design.ports.flatMap(({ direction, nets }) => (direction === 'input' ? [] : nets)));
    for (const net of this.#outputs) read(net, ~net);
    netOf.forEach((net, own) => this.#ownNets.has(net) || this.#ownNets.set(net, own));
  }

  endOf(instance: number): Node {
    return this.#circuit.design.instances.length + instance;
  }

  portOf(net: number): Node | undefined {
    const own = [...this.#outputs].find((each) => this.#circuit.netOf[each] === net);
    return own === undefined ? undefined : ~own;
  }

  /** The cell that a suspect's pin belongs to, or that drives its net. */
  nodeOf({ pin, line }: Member): Node | undefined {
    const { netlist, faults, design } = this.#circuit;
    if (line === undefined) return undefined;
    const [own, entered] = [this.#ownNets.get(lineNet(netlist, line)), linePin(netlist, line)];
    const named = faults.pins
      ? pin.slice(0, Math.max(0, pin.lastIndexOf('/')))
      : entered < 0
        ? ''
        : netlist.names[netlist.pinGate[entered]];
    const instance = this.#byName.get(named);
    if (instance !== undefined) {
      const { cell, outputs } = design.instances[instance];
      return cell.storage && !outputs.includes(own ?? OPEN) ? this.endOf(instance) : instance;
    }
    if (own === undefined) return undefined;
    return this.#outputs.has(own) && design.nets[own] === pin && faults.pins ? ~own : (this.#drivers.get(own) ?? ~own);
  }

  /** A flip-flop that captures leads on only in the next cycle. */
  next(node: Node, isLater: boolean): Node[] {
    const { instances } = this.#circuit.design;
    if (node >= instances.length && !isLater) return [];
    const nets = node < 0 ? (this.#outputs.has(~node) ? [] : [~node]) : instances[node % instances.length].outputs;
    return nets.flatMap((net) => this.#readers.get(net) ?? []);
  }

  describe(node: Node): { name: string; type: string } {
    const { instances, nets } = this.#circuit.design;
    if (node < 0) return { name: nets[~node], type: this.#outputs.has(~node) ? 'output' : 'input' };
    const { name, cell } = instances[node % instances.length];
    return { name, type: cell.name };
  }
}

function countFailures(
  graph: DesignGraph,
  circuit: Circuit,
  plan: TestPlan,
  { failures }: Observed,
): Map<Node, number> {
  const [{ starts, access }, counts] = [plan, new Int32Array(plan.width)];
  let test = 0;
  for (const value of failures) {
    while (value >= starts[test + 1]) test++;
    for (const place of plan.placesOf(test, value)) counts[place]++;
  }
  const instanceOf = new Map(circuit.registers.map(({ net, instance }) => [net, instance]));
  const nodeAt = (place: number): Node | undefined => {
    if (place < access.outputs.length) return graph.portOf(access.outputs[place]);
    const instance = instanceOf.get(access.scan[place - access.outputs.length]);
    return instance === undefined ? undefined : graph.endOf(instance);
  };
  const worst = [...counts.keys()].filter((place) => counts[place] > 0).sort((a, b) => counts[b] - counts[a]);
  return new Map(
    worst.flatMap((place) =>
      [nodeAt(place)].flatMap((node) => (node === undefined ? [] : [[node, counts[place]] as const])),
    ),
  );
}

/** For each node that a start reaches, the one before it on a shortest way. */
function waysFrom(graph: DesignGraph, start: Node, isLater: boolean): Map<Node, Node> {
  const before = new Map([[start, start]]);
  for (const node of before.keys())
    for (const next of graph.next(node, isLater)) if (!before.has(next)) before.set(next, node);
  return before;
}

/** The nodes in an order in which each follows those that feed it. An edge that would close a loop is left out. */
function inOrder(feeders: Map<Node, Map<Node, number>>): Node[] {
  const [order, open] = [new Array<Node>(), new Set(feeders.keys())];
  while (open.size > 0) {
    const ready = [...open].filter((node) => [...(feeders.get(node)?.keys() ?? [])].every((from) => !open.has(from)));
    for (const node of ready.length > 0 ? ready : [...open].slice(0, 1)) {
      open.delete(node);
      order.push(node);
    }
  }
  return order;
}

export function failingCone(
  circuit: Circuit,
  plan: TestPlan,
  observed: Observed,
  groups: readonly Group[],
): FailingCone | undefined {
  const inLogic = groups.map(({ members }) =>
    members.filter(
      ({
        scored: {
          candidate: { defect },
        },
      }) => defect.breaks.length === 0 && !defect.spoilsCodec,
    ),
  );
  if (inLogic.every(({ length }) => length === 0)) return undefined;
  const [graph, ranks] = [new DesignGraph(circuit), new Map<Node, number>()];
  inLogic.forEach((members, index) => {
    const nodes = new Set(members.flatMap((member) => graph.nodeOf(member) ?? []));
    for (const node of [...nodes].slice(0, Math.ceil(MOST_SUSPECTS / groups.length)))
      if (!ranks.has(node)) ranks.set(node, index + 1);
  });
  const failures = countFailures(graph, circuit, plan, observed);

  const feeders = new Map(Array.from(ranks.keys(), (node) => [node, new Map<Node, number>()]));
  for (const start of ranks.keys()) {
    let before = waysFrom(graph, start, false);
    if (![...failures.keys()].some((end) => before.has(end))) before = waysFrom(graph, start, true);
    for (const end of [...failures.keys()]
      .filter((node) => before.has(node))
      .slice(0, Math.ceil(MOST_ENDS / groups.length))) {
      for (
        let node = end, from = before.get(end);
        from !== undefined && node !== start;
        node = from, from = before.get(node)
      )
        feeders.set(node, (feeders.get(node) ?? new Map<Node, number>()).set(from, 0));
    }
  }
  // A large cone keeps only the cells at which its ways part or meet.
  for (const [node, own] of feeders.size > MOST_NODES ? feeders : []) {
    const fed = [...feeders.values()].filter((others) => others.has(node));
    if (ranks.has(node) || failures.has(node) || own.size !== 1 || fed.length !== 1) continue;
    const [[from, through]] = own;
    fed[0].set(from, through + 1 + (fed[0].get(node) ?? 0)).delete(node);
    feeders.delete(node);
  }

  const order = inOrder(feeders);
  const edges = order.flatMap((node, to) =>
    Array.from(feeders.get(node) ?? [], ([from, through]) => ({ from: order.indexOf(from), to, through })).filter(
      ({ from }) => from < to,
    ),
  );
  return {
    nodes: order.map((node) => ({ ...graph.describe(node), rank: ranks.get(node), failures: failures.get(node) })),
    edges,
  };
}

import type { Unrolling } from '@atpg/sequential';
import { CAPTURE } from '@atpg/transition/internal';
import { stuckAt, type PathFault, type StuckAt } from '@core/faults';
import {
  controllingValue,
  GateType,
  isInverting,
  isParity,
  isSource,
  lineNet,
  type Line,
  type Netlist,
} from '@core/netlist';
import { checkSize } from './reduction.js';

/** The copy of a net, or of its inverse, that only one gate reads. */
interface Node {
  readonly net: number;
  readonly inverted: boolean;
  readonly copy: number;
  readonly children: Map<Line, Node>;
}

/** In the numbers of the builder. */
export interface Copies {
  /** For each path fault, the stuck-at fault at the start of its copy. */
  readonly faults: readonly StuckAt[];
  /** The copy of each end. The caller makes them outputs. */
  readonly ends: readonly number[];
}

/** Adds fanout-free copies of paths to the capture cycle of a circuit. */
export class PathCopier {
  readonly #netlist: Netlist;
  readonly #unrolling: Unrolling;
  readonly #movesInverters: boolean;
  readonly #inverses = new Map<number, number>();

  /** With inverters at the `sources`, copying is the path-leaf transformation, and a copy starts with its I-edge. */
  constructor(netlist: Netlist, unrolling: Unrolling, inverters: 'sources' | 'in-place') {
    this.#netlist = netlist;
    this.#unrolling = unrolling;
    this.#movesInverters = inverters === 'sources';
  }

  /** Paths share their copy from where they meet for good. A side input reads the circuit, unless `sides` has its pin. */
  copy(paths: readonly PathFault[], sides?: ReadonlyMap<number, number>): Copies {
    const netlist = this.#netlist;
    const roots = new Map<Line, Node>();
    const nodes: Node[] = [];
    const reach = (branch: Line, parent?: Node): Node => {
      const siblings = parent?.children ?? roots;
      const known = siblings.get(branch);
      if (known) return known;
      const net = lineNet(netlist, branch);
      const node: Node = {
        net,
        inverted: parent !== undefined && this.#inverts(parent, branch - netlist.size),
        copy: this.#unrolling.builder.freshNet(`${netlist.names[net]}.path`),
        children: new Map(),
      };
      checkSize(node.copy);
      siblings.set(branch, node);
      nodes.push(node);
      return node;
    };
    const faults = paths.map(({ from, branches }) => {
      let node = reach(branches[branches.length - 1]);
      for (let step = branches.length - 2; step >= 0; step--) node = reach(branches[step], node);
      return stuckAt(node.copy, from ^ Number(node.inverted));
    });
    for (const node of nodes) this.#drive(node, sides);
    return { faults, ends: Array.from(roots.values(), ({ copy }) => copy) };
  }

  /** Whether an inverter moves to this pin of a gate. De Morgan's law puts one on each pin; a parity gate needs only one. */
  #inverts({ net, inverted }: Node, pin: number): boolean {
    const { types, faninStart } = this.#netlist;
    return (
      this.#movesInverters && inverted !== isInverting(types[net]) && (!isParity(types[net]) || pin === faninStart[net])
    );
  }

  #typeOf(node: Node): GateType {
    const type: GateType = this.#netlist.types[node.net];
    if (!this.#movesInverters) return type;
    if (isParity(type)) return GateType.Xor;
    if (type < GateType.And) return GateType.Buffer;
    const isDual = node.inverted !== isInverting(type);
    return controllingValue(type) === Number(isDual) ? GateType.And : GateType.Or;
  }

  #drive(node: Node, sides?: ReadonlyMap<number, number>): void {
    const { size, types, faninStart } = this.#netlist;
    const unrolling = this.#unrolling;
    const { net, inverted, copy, children } = node;
    if (isSource(types[net])) {
      unrolling.builder.drive(copy, inverted ? GateType.Not : GateType.Buffer, [unrolling.copy(net, CAPTURE)]);
      return;
    }
    const inputs = this.#netlist.faninOf(net).map((input, index) => {
      const pin = faninStart[net] + index;
      const child = children.get(size + pin);
      if (child) return child.copy;
      const side = sides?.get(pin) ?? unrolling.copy(input, CAPTURE);
      return this.#inverts(node, pin) ? this.#inverse(side) : side;
    });
    unrolling.builder.drive(copy, this.#typeOf(node), inputs);
  }

  #inverse(net: number): number {
    const { builder } = this.#unrolling;
    const inverse = this.#inverses.get(net) ?? builder.gate(`${builder.nameOf(net)}.not`, GateType.Not, [net]);
    this.#inverses.set(net, inverse);
    return inverse;
  }
}

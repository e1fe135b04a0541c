import { faultLine, stuckValue, type TargetList } from '@core/faults';
import {
  controllingValue,
  GateType,
  isInverting,
  isParity,
  isSource,
  lineCount,
  lineNet,
  outputLine,
  pinLine,
  type Netlist,
} from '@core/netlist';
import type { Equations } from '../encoding.js';

// These mirror assembly/graph.ts.
const [AND, PARITY, SOURCE, SINK, LOW, HIGH] = [0, 1, 2, 4, 8, 16];
const [TRUE, FALSE] = [0, 1];

/**
 * A netlist and its targets as the search takes them: two-input AND and XOR nodes, joined by edges that may invert.
 *
 * Node 0 is the constant 1, the inputs and flip-flops follow, and each output and flip-flop input is a sink at the end. A
 * literal is twice a node, plus one if it is inverted. A node that an unknown source reaches has two rails, which bound its
 * value: a `LOW` node that holds if it is 1, and after it a `HIGH` one that holds unless it is 0.
 *
 * Buffers and inverters have no node. A node's edges are listed depth first through the tree that they form, so each line
 * of the netlist is a run of edges, and a fault on it is a fault on those.
 */
export interface SearchGraph {
  readonly controlCount: number;
  readonly kinds: Uint8Array;
  /** Two literals for each node. A pin is an index into these. */
  readonly fanin: Int32Array;
  /** The pins that read each node. Of two rails, only the first has edges or is led to. */
  readonly fanoutStart: Int32Array;
  readonly fanout: Int32Array;
  /** For each site, the literal that excites it, and its edges. Of two sites in series, the later comes last. */
  readonly siteStart: Int32Array;
  readonly siteLiteral: Int32Array;
  readonly siteFirst: Int32Array;
  readonly siteEnd: Int32Array;
  readonly requiredStart: Int32Array;
  readonly required: Int32Array;
  /** At 2 × net + value: the literal that holds if the net has that value. */
  readonly literals: Int32Array;
  /** Set if a decompressor loads some of the inputs. */
  readonly equations?: Equations;
}

/** A signal on its way into a gate: its literal, and the first of its edges that is still free. */
type Operand = readonly [literal: number, edge: number];

class Nodes {
  readonly kinds: number[] = [];
  readonly fanin: number[] = [];
  readonly fanoutStart = [0];
  readonly fanout: number[] = [];

  /** Adds a node with room for so many edges. */
  add(kind: number, edges: number, first = TRUE, second = TRUE): Operand {
    const edge = this.fanout.length;
    for (let count = 0; count < edges; count++) this.fanout.push(0);
    this.fanoutStart.push(edge + edges);
    this.fanin.push(first, second);
    return [2 * this.kinds.push(kind) - 2, edge];
  }

  /** The literal that holds if a signal is known to be 1. */
  low(literal: number): number {
    return literal & 1 && this.kinds[literal >> 1] & LOW ? literal + 2 : literal;
  }

  gate(kind: number, edges: number, [a, edgeOfA]: Operand, [b, edgeOfB]: Operand = [TRUE, -1]): Operand {
    const hasRails = ((this.kinds[a >> 1] | this.kinds[b >> 1]) & LOW) !== 0;
    const result = this.add(hasRails ? kind | LOW : kind, edges, this.low(a), this.low(b));
    if (hasRails) this.add(kind | HIGH, 0, this.low(a ^ 1) ^ 1, this.low(b ^ 1) ^ 1);
    this.fanout[edgeOfA] = result[0];
    if (edgeOfB >= 0) this.fanout[edgeOfB] = result[0] + 1;
    return result;
  }

  /** A parity of three-valued signals is made of AND nodes, and takes two edges of each. */
  railedParity(edges: number, [a, edgeOfA]: Operand, [b, edgeOfB]: Operand): Operand {
    const [both, edgeOfBoth] = this.gate(AND, 1, [a, edgeOfA], [b, edgeOfB]);
    const [neither, edgeOfNeither] = this.gate(AND, 1, [a ^ 1, edgeOfA + 1], [b ^ 1, edgeOfB + 1]);
    return this.gate(AND, edges, [both ^ 1, edgeOfBoth], [neither ^ 1, edgeOfNeither]);
  }

  /** Joins signals by a balanced tree, whose root has so many edges. */
  tree(operands: Operand[], kind: number, hasRails: boolean, edges: number): Operand {
    const isExpanded = kind === PARITY && hasRails;
    for (let next = 0; next + 1 < operands.length; next += 2) {
      const [a, b, own] = [
        operands[next],
        operands[next + 1],
        next + 2 === operands.length ? edges : isExpanded ? 2 : 1,
      ];
      operands.push(isExpanded ? this.railedParity(own, a, b) : this.gate(kind, own, a, b));
    }
    return operands[operands.length - 1];
  }
}

function reachedByUnknowns({ size, types, faninStart, fanin }: Netlist): Uint8Array {
  const reached = new Uint8Array(size);
  for (let net = 0; net < size; net++) {
    if (isSource(types[net])) reached[net] = Number(types[net] === GateType.Unknown);
    else for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) reached[net] |= reached[fanin[pin]];
  }
  return reached;
}

/** How many edges each line stands for. */
function countEdges(netlist: Netlist, hasRails: Uint8Array): Int32Array {
  const { size, types, faninStart, fanin, outputs } = netlist;
  const counts = new Int32Array(lineCount(netlist));
  outputs.forEach((net, index) => (counts[net] = counts[outputLine(netlist, index)] = 1));
  for (const net of netlist.flipFlops) counts[fanin[faninStart[net]]] += counts[pinLine(netlist, faninStart[net])] = 1;
  for (let gate = size - 1; gate >= 0 && !isSource(types[gate]); gate--) {
    const [first, end] = [faninStart[gate], faninStart[gate + 1]];
    const each = end - first === 1 ? counts[gate] : isParity(types[gate]) && hasRails[gate] ? 2 : 1;
    for (let pin = first; pin < end; pin++) counts[fanin[pin]] += counts[pinLine(netlist, pin)] = each;
  }
  return counts;
}

interface Layout {
  readonly nodes: Nodes;
  readonly signals: Int32Array;
  /** For each line. */
  readonly firstEdges: Int32Array;
  readonly edgeCounts: Int32Array;
}

function layOut(netlist: Netlist): Layout {
  const { size, types, faninStart, fanin, inputs, outputs, flipFlops } = netlist;
  const hasRails = reachedByUnknowns(netlist);
  const edgeCounts = countEdges(netlist, hasRails);
  const [signals, firstEdges, taken] = [new Int32Array(size), new Int32Array(edgeCounts.length), new Int32Array(size)];
  const nodes = new Nodes();
  const define = (net: number, [literal, edge]: Operand, inversion = 0): void => {
    signals[net] = literal ^ inversion;
    firstEdges[net] = edge;
  };
  const read = (line: number, net: number, inversion = 0): Operand => {
    firstEdges[line] = firstEdges[net] + taken[net];
    taken[net] += edgeCounts[line];
    return [signals[net] ^ inversion, firstEdges[line]];
  };

  let constantEdges = 0;
  for (let net = 0; net < size; net++) {
    if (types[net] !== GateType.Zero && types[net] !== GateType.One) continue;
    define(net, [types[net] === GateType.One ? TRUE : FALSE, constantEdges]);
    constantEdges += edgeCounts[net];
  }
  nodes.add(SOURCE, constantEdges);
  for (const net of [...inputs, ...flipFlops]) define(net, nodes.add(SOURCE, edgeCounts[net]));
  for (let net = 0; net < size; net++) {
    const type: GateType = types[net];
    if (type === GateType.Unknown) {
      define(net, nodes.add(LOW, edgeCounts[net], FALSE, FALSE));
      nodes.add(HIGH, 0);
    }
    if (isSource(type)) continue;
    const isOr = controllingValue(type);
    const operands: Operand[] = [];
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) operands.push(read(size + pin, fanin[pin], isOr));
    const root = nodes.tree(operands, isParity(type) ? PARITY : AND, hasRails[net] === 1, edgeCounts[net]);
    define(net, root, isOr ^ Number(isInverting(type)));
  }
  outputs.forEach((net, index) => nodes.gate(SINK, 0, read(outputLine(netlist, index), net)));
  for (const net of flipFlops) nodes.gate(SINK, 0, read(pinLine(netlist, faninStart[net]), fanin[faninStart[net]]));
  return { nodes, signals, firstEdges, edgeCounts };
}

/** The sites of each target, with those upstream first. */
export function inSeriesOrder(netlist: Netlist, { count, siteStart, sites }: TargetList): Int32Array {
  const ordered = sites.slice();
  const placeOf = (site: number): number =>
    2 * lineNet(netlist, faultLine(site)) + Number(faultLine(site) >= netlist.size);
  for (let target = 0; target < count; target++) {
    if (siteStart[target + 1] - siteStart[target] > 1)
      ordered.subarray(siteStart[target], siteStart[target + 1]).sort((a, b) => placeOf(a) - placeOf(b));
  }
  return ordered;
}

export function searchGraphOf(netlist: Netlist, targets: TargetList): SearchGraph {
  const { nodes, signals, firstEdges, edgeCounts } = layOut(netlist);
  const literals = new Int32Array(2 * netlist.size);
  for (let goal = 0; goal < literals.length; goal++) literals[goal] = nodes.low(signals[goal >> 1] ^ (goal & 1) ^ 1);
  const sites = inSeriesOrder(netlist, targets);
  const [siteLiteral, siteFirst, siteEnd] = [sites.slice(), sites.slice(), sites.slice()];
  for (let index = 0; index < sites.length; index++) {
    const line = faultLine(sites[index]);
    siteLiteral[index] = literals[2 * lineNet(netlist, line) + 1 - stuckValue(sites[index])];
    siteFirst[index] = firstEdges[line];
    siteEnd[index] = firstEdges[line] + edgeCounts[line];
  }
  return {
    controlCount: netlist.inputs.length + netlist.flipFlops.length,
    kinds: new Uint8Array(nodes.kinds),
    fanin: new Int32Array(nodes.fanin),
    fanoutStart: new Int32Array(nodes.fanoutStart),
    fanout: new Int32Array(nodes.fanout),
    siteStart: targets.siteStart,
    siteLiteral,
    siteFirst,
    siteEnd,
    requiredStart: targets.requiredStart,
    required: targets.required.map((goal) => literals[goal]),
    literals,
  };
}

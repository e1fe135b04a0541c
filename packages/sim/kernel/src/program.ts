import { faultLine, type TargetList } from '@core/faults';
import {
  controllingValue,
  GateType,
  isInverting,
  isParity,
  isSource,
  linePin,
  type Line,
  type Netlist,
} from '@core/netlist';

// These mirror assembly/layout.ts.
const [INVERT_INPUTS, INVERT_OUTPUT, PARITY, SINK] = [1, 2, 4, 8];
/** Each event and each fault on a pin costs as much as its node is wide, so a wider gate becomes a tree of nodes. */
const WIDEST = 32;
/** A netlist keeps a cone's gates close. So many nets at a time are sorted by level, and their values stay in the cache. */
const SECTION = 16_384;

/**
 * A netlist as the kernel runs it. Every net is a node, and so is every output port and flip-flop input (a sink). A
 * source is a buffer that reads a stimulus, so the kernel forces and evaluates all nodes alike.
 */
export interface Program {
  readonly nodeCount: number;
  readonly stimulusCount: number;
  /** The node of each net, then of each sink: the outputs, then the flip-flops. */
  readonly nodeOf: Int32Array;
  readonly kinds: Uint8Array;
  readonly faninStart: Int32Array;
  /** A node, or `nodeCount` plus a stimulus: the inputs, the flip-flops, a constant 0 and a constant unknown. */
  readonly fanin: Int32Array;
  readonly pinNode: Int32Array;
  readonly fanoutStart: Int32Array;
  readonly fanout: Int32Array;
  /** The pin that reads a node if there is exactly one; otherwise −1, and the node is the root of its region. */
  readonly onlyPin: Int32Array;
  readonly regionRoot: Int32Array;
  /** For each net that is an input or a flip-flop, its stimulus. */
  readonly stimulusOf: Int32Array;
  /** For each gate, the first of the pins that stand for its own, in their order. */
  readonly firstPin: Int32Array;
}

function kindOf(type: GateType): number {
  if (isSource(type)) return type === GateType.One ? INVERT_OUTPUT : 0;
  const kind = isParity(type) ? PARITY : controllingValue(type) === 1 ? INVERT_INPUTS | INVERT_OUTPUT : 0;
  return isInverting(type) ? kind ^ INVERT_OUTPUT : kind;
}

/** The indices of `keys` by rising key, and by rising index within a key. */
function sortByKey(keys: Int32Array): Int32Array {
  const next = new Int32Array(keys.reduce((most, key) => Math.max(most, key), 0) + 2);
  for (let index = 0; index < keys.length; index++) next[keys[index] + 1]++;
  for (let key = 1; key < next.length; key++) next[key] += next[key - 1];
  const order = new Int32Array(keys.length);
  for (let index = 0; index < keys.length; index++) order[next[keys[index]]++] = index;
  return order;
}

function linkNodes(
  faninStart: Int32Array,
  fanin: Int32Array,
): Omit<Program, 'nodeCount' | 'stimulusCount' | 'nodeOf' | 'kinds' | 'stimulusOf' | 'firstPin'> {
  const nodeCount = faninStart.length - 1;
  const pinNode = new Int32Array(fanin.length);
  const fanoutStart = new Int32Array(nodeCount + 1);
  for (let node = 0; node < nodeCount; node++) {
    for (let pin = faninStart[node]; pin < faninStart[node + 1]; pin++) {
      pinNode[pin] = node;
      if (fanin[pin] < nodeCount) fanoutStart[fanin[pin] + 1]++;
    }
  }
  for (let node = 0; node < nodeCount; node++) fanoutStart[node + 1] += fanoutStart[node];
  const fanoutPins = sortByKey(fanin).subarray(0, fanoutStart[nodeCount]);
  const onlyPin = new Int32Array(nodeCount);
  const regionRoot = new Int32Array(nodeCount);
  for (let node = nodeCount - 1; node >= 0; node--) {
    onlyPin[node] = fanoutStart[node + 1] - fanoutStart[node] === 1 ? fanoutPins[fanoutStart[node]] : -1;
    regionRoot[node] = onlyPin[node] < 0 ? node : regionRoot[pinNode[onlyPin[node]]];
  }
  return {
    faninStart,
    fanin,
    pinNode,
    fanoutStart,
    fanout: fanoutPins.map((pin) => pinNode[pin]),
    onlyPin,
    regionRoot,
  };
}

/** The nodes of a program, in the order in which they are added. */
class Nodes {
  readonly kinds: number[] = [];
  readonly faninStart = [0];
  readonly fanin: number[] = [];

  /** Makes a node, or a tree of them, of the pins that were pushed since the last. Returns the root. */
  close(kind: number): number {
    const { kinds, faninStart, fanin } = this;
    let inversion = kind & INVERT_INPUTS;
    for (; fanin.length - faninStart[kinds.length] > WIDEST; inversion = 0) {
      const first = kinds.length;
      while (faninStart[kinds.length] < fanin.length) {
        faninStart.push(Math.min(fanin.length, faninStart[kinds.length] + WIDEST));
        kinds.push(inversion | (kind & PARITY));
      }
      for (let node = first; node < kinds.length; node++) fanin.push(node);
    }
    faninStart.push(fanin.length);
    return kinds.push(inversion | (kind & ~INVERT_INPUTS)) - 1;
  }
}

function compile(netlist: Netlist): Program {
  const { size, types, levels, inputs, outputs, flipFlops } = netlist;
  const sinkNets = [...outputs, ...flipFlops.map((flipFlop) => netlist.fanin[netlist.faninStart[flipFlop]])];
  const itemCount = size + sinkNets.length;
  const stimulusCount = inputs.length + flipFlops.length;
  const stimulusOf = new Int32Array(size).map((_, net) => stimulusCount + (types[net] === GateType.Unknown ? 1 : 0));
  [...inputs, ...flipFlops].forEach((net, index) => (stimulusOf[net] = index));
  const pinCount = (net: number): number =>
    isSource(types[net]) ? 1 : netlist.faninStart[net + 1] - netlist.faninStart[net];

  // Sorting by shape within a level keeps the kernel's branches predictable.
  const keys = new Int32Array(itemCount).map((_, item) => {
    if (item >= size) return 8 * (levels[sinkNets[item - size]] + 1);
    return 8 * levels[item] + (isParity(types[item]) ? 7 : Math.max(1, Math.min(pinCount(item) - 1, 6)));
  });
  const [nodeOf, firstPin, nodes] = [new Int32Array(itemCount), new Int32Array(size), new Nodes()];
  const byLevel = sortByKey(keys);
  const sections = byLevel.map((item) => Math.floor((item < size ? item : sinkNets[item - size]) / SECTION));
  sortByKey(sections).forEach((index) => {
    const item = byLevel[index];
    if (item < size) firstPin[item] = nodes.fanin.length;
    if (item >= size) nodes.fanin.push(nodeOf[sinkNets[item - size]]);
    // The stimuli come after the nodes, whose number is not known yet.
    else if (isSource(types[item])) nodes.fanin.push(~stimulusOf[item]);
    else
      for (let pin = netlist.faninStart[item]; pin < netlist.faninStart[item + 1]; pin++)
        nodes.fanin.push(nodeOf[netlist.fanin[pin]]);
    nodeOf[item] = nodes.close(item >= size ? SINK : kindOf(types[item]));
  });
  const [nodeCount, kinds] = [nodes.kinds.length, new Uint8Array(nodes.kinds)];
  const fanin = new Int32Array(nodes.fanin).map((node) => (node < 0 ? nodeCount + ~node : node));
  const links = linkNodes(new Int32Array(nodes.faninStart), fanin);
  return { nodeCount, stimulusCount, nodeOf, kinds, stimulusOf, firstPin, ...links };
}

const programs = new WeakMap<Netlist, Program>();

export function programOf(netlist: Netlist): Program {
  const program = programs.get(netlist) ?? compile(netlist);
  programs.set(netlist, program);
  return program;
}

/** A netlist's line in the kernel's numbering: the nodes' outputs, then their pins. */
export function kernelLine(netlist: Netlist, program: Program, line: Line): number {
  const { nodeOf, nodeCount } = program;
  if (line < netlist.size) return nodeOf[line];
  const pin = linePin(netlist, line);
  if (pin < 0) return nodeOf[line - netlist.fanin.length];
  const gate = netlist.pinGate[pin];
  if (isSource(netlist.types[gate])) {
    return nodeOf[netlist.size + netlist.outputs.length + program.stimulusOf[gate] - netlist.inputs.length];
  }
  return nodeCount + program.firstPin[gate] + pin - netlist.faninStart[gate];
}

export function targetsByRegion(
  netlist: Netlist,
  program: Program,
  { count, siteStart, sites }: TargetList,
): Int32Array {
  const { nodeCount, pinNode, regionRoot } = program;
  const regions = new Int32Array(count);
  for (let target = 0; target < count; target++) {
    if (siteStart[target] === siteStart[target + 1]) continue;
    const line = kernelLine(netlist, program, faultLine(sites[siteStart[target]]));
    regions[target] = regionRoot[line < nodeCount ? line : pinNode[line - nodeCount]];
  }
  return sortByKey(regions);
}

// The few gates that explain a fault.
import {
  GateType,
  isSource,
  lineNet,
  linePin,
  outputLine,
  pinLine,
  pinLinesOf,
  type Line,
  type Netlist,
} from '@core/netlist';

export interface ConeNode {
  readonly id: string;
  readonly name: string;
  /** A gate's type, or where the drawing begins and ends. A `Net` is one whose gate is left out. */
  readonly kind: keyof typeof GateType | 'Net' | 'Output' | 'Capture';
  /** Its inputs that are not drawn. */
  readonly hidden: number;
}

export interface ConeWire {
  readonly from: string;
  readonly to: string;
  /** The stem and the branch. */
  readonly net: number;
  readonly line: Line;
}

const [MOST_NODES, MOST_PINS, LONGEST_ROUTE] = [44, 10, 120];

/** The branches of a net. */
function branchesOf(netlist: Netlist, net: number): Line[] {
  const pins = netlist.fanoutPins.subarray(netlist.fanoutStart[net], netlist.fanoutStart[net + 1]);
  const port = netlist.outputIndex[net] < 0 ? [] : [outputLine(netlist, netlist.outputIndex[net])];
  return [...port, ...Array.from(pins, (pin) => pinLine(netlist, pin))];
}

/** The gate that a branch enters, unless it ends the cycle at a port or a flip-flop. */
function gateAfter(netlist: Netlist, branch: Line): number | undefined {
  const pin = linePin(netlist, branch);
  return pin < 0 || isSource(netlist.types[netlist.pinGate[pin]]) ? undefined : netlist.pinGate[pin];
}

/** The branches of a shortest way from one of `starts` to an end that `isGoal` accepts, along those that `isOpen` does. */
export function findRoute(
  netlist: Netlist,
  starts: readonly Line[],
  isOpen: (branch: Line) => boolean = () => true,
  isGoal: (branch: Line) => boolean = () => true,
): Line[] | undefined {
  const first = starts.flatMap((line) => (line < netlist.size ? branchesOf(netlist, line) : line));
  const before = new Map<Line, Line | undefined>(first.filter(isOpen).map((branch) => [branch, undefined]));
  for (const branch of before.keys()) {
    const gate = gateAfter(netlist, branch);
    if (gate !== undefined) {
      for (const next of branchesOf(netlist, gate)) if (!before.has(next) && isOpen(next)) before.set(next, branch);
    } else if (isGoal(branch)) {
      const route: Line[] = [];
      for (let step: Line | undefined = branch; step !== undefined; step = before.get(step)) route.push(step);
      return route.reverse();
    }
  }
  return undefined;
}

/** The gates along a route, and as many as fit of those that drive the sites and then the rest. */
export function coneAround(
  netlist: Netlist,
  sites: readonly Line[],
  wholeRoute: readonly Line[],
): { nodes: ConeNode[]; wires: ConeWire[] } {
  const { names, types, faninStart, fanin, pinGate } = netlist;
  const route = wholeRoute.slice(0, LONGEST_ROUTE);
  const nodes = new Map<string, ConeNode>();
  const wires = new Map<Line, ConeWire>();
  const nets = new Set<number>();
  const show = (net: number): void => {
    if (nets.has(net)) return;
    nets.add(net);
    const kind = isSource(types[net]) ? (GateType[types[net]] as ConeNode['kind']) : 'Net';
    nodes.set(`n${net}`, { id: `n${net}`, name: names[net], kind, hidden: 0 });
  };
  const connect = (line: Line, to: string): void => {
    const net = lineNet(netlist, line);
    show(net);
    wires.set(line, { from: `n${net}`, to, net, line });
  };
  const wanted = new Set([...sites, ...route]);
  const expand = (gate: number): void => {
    show(gate);
    if (nodes.get(`n${gate}`)?.kind !== 'Net') return;
    const lines = pinLinesOf(netlist, gate);
    const drawn = lines.filter((line, index) => index < MOST_PINS || wanted.has(line));
    const kind = GateType[types[gate]] as ConeNode['kind'];
    nodes.set(`n${gate}`, { id: `n${gate}`, name: names[gate], kind, hidden: lines.length - drawn.length });
    for (const line of drawn) connect(line, `n${gate}`);
  };

  for (const line of sites) show(lineNet(netlist, line));
  for (const branch of wanted) {
    const [gate, pin] = [gateAfter(netlist, branch), linePin(netlist, branch)];
    if (gate !== undefined) expand(gate);
    else if (branch >= netlist.size) {
      const [kind, net] =
        pin < 0 ? (['Output', lineNet(netlist, branch)] as const) : (['Capture', pinGate[pin]] as const);
      nodes.set(`e${branch}`, { id: `e${branch}`, name: names[net], kind, hidden: 0 });
      connect(branch, `e${branch}`);
    }
  }
  const queue = new Set(sites.map((line) => lineNet(netlist, line)));
  for (const net of queue) expand(net);
  for (const behind of [queue, nets]) {
    for (const net of behind) {
      if (isSource(types[net]) || nodes.size + faninStart[net + 1] - faninStart[net] > MOST_NODES) continue;
      expand(net);
      for (const input of fanin.subarray(faninStart[net], faninStart[net + 1])) if (nets.has(input)) behind.add(input);
    }
  }
  return { nodes: [...nodes.values()], wires: [...wires.values()] };
}

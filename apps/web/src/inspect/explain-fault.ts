import { lineCount, outputLine, pinLine, type Line, type Netlist } from '@core/netlist';
import { bindTests, type Cycle, type TestSet } from '@core/patterns';
import { traceTest, type TracedCycle, type TracedFault } from '@sim/fault';
import { coneAround, findRoute, type ConeNode, type ConeWire } from './cone.js';
import type { FaultRow } from './fault-rows.js';
import { locateFault } from './fault-site.js';

export interface ValuedWire extends Pick<ConeWire, 'from' | 'to'> {
  /** At the gate's output and at the pin: `1`, `1/0` where the fault changes it, or `0→1` for a path test. */
  readonly values: readonly [string, string];
  /** The fault changes it, or it lies on the faulty path. */
  readonly isAffected: boolean;
  readonly isSite: boolean;
}

export interface Explanation {
  readonly nodes: readonly (ConeNode & { readonly isSite: boolean })[];
  readonly wires: readonly ValuedWire[];
  /** The cycle of the detecting test whose values these are, from 0. */
  readonly moment?: { readonly cycle: number; readonly cycles: number; readonly isSeen: boolean };
}

interface Snapshot {
  readonly cycle: number;
  readonly label: (line: Line) => string;
  readonly differs: (line: Line) => boolean;
  /** The ends at which the tester sees the fault. */
  readonly seen: ReadonlySet<Line>;
}

function differs(values: TracedCycle, line: Line): boolean {
  return ['01', '10'].includes(values.good(line) + values.faulty(line));
}

/** The lines that the tester compares in a cycle. */
function comparedLines(netlist: Netlist, set: TestSet): (cycle: Cycle) => Line[] {
  const { outputs, scan } = bindTests(netlist, { ...set, tests: [] });
  const ends = [
    ...Array.from(outputs, (net) => outputLine(netlist, netlist.outputIndex[net])),
    ...Array.from(scan, (net) => pinLine(netlist, netlist.faninStart[net])),
  ];
  return (cycle) => {
    const expected = cycle.outputs + cycle.capture;
    return ends.filter((_, index) => expected[index] !== 'X');
  };
}

/** The wanted cycle, or else the first that shows the fault. */
function withFault(
  netlist: Netlist,
  set: TestSet,
  test: number,
  fault: TracedFault,
  wanted?: number,
): Snapshot | undefined {
  const [cycles, compared] = [set.tests[test], comparedLines(netlist, set)];
  let cycle = -1;
  for (const values of traceTest(netlist, set, test, fault)) {
    const seen = new Set(compared(cycles[++cycle]).filter((line) => differs(values, line)));
    if (cycle < cycles.length - 1 && (wanted === undefined ? seen.size === 0 : cycle < wanted)) continue;
    const label = (line: Line): string => [...new Set([values.good(line), values.faulty(line)])].join('/');
    return { cycle, seen, label, differs: (line) => differs(values, line) };
  }
  return undefined;
}

/** The wanted cycle, or else the first fast one in which the whole path switches, with the values before it. */
function withPath(
  netlist: Netlist,
  set: TestSet,
  test: number,
  row: FaultRow,
  path: readonly Line[],
  wanted?: number,
): Snapshot | undefined {
  const cycles = set.tests[test];
  const edge = row.fault.endsWith('rise') ? '01' : '10';
  let [cycle, before] = [-1, [] as string[]];
  let best: (Snapshot & { score: number }) | undefined;
  for (const values of traceTest(netlist, set, test)) {
    const [earlier, now] = [before, Array.from({ length: lineCount(netlist) }, (_, line) => values.good(line))];
    before = now;
    const label = (line: Line): string => [...new Set([earlier[line] ?? now[line], now[line]])].join('→');
    const isLaunch = cycles[++cycle].fast === true && earlier[path[0]] + now[path[0]] === edge;
    const switching = path.filter((line) => label(line).length > 1).length;
    const score = wanted === undefined ? (isLaunch ? switching : 0) : Number(cycle === wanted) * path.length;
    if (!best || score > best.score) best = { cycle, label, score, differs: () => false, seen: new Set() };
    if (score === path.length) break;
  }
  return best;
}

/** The way that the fault's effect takes: from the site if it can be, else from a flip-flop that it has upset. */
function routeOf(netlist: Netlist, sites: readonly Line[], snapshot?: Snapshot): Line[] {
  const own = findRoute(netlist, sites) ?? [];
  if (!snapshot) return own;
  const { differs: isOpen, seen } = snapshot;
  const isGoal = (line: Line): boolean => seen.size === 0 || seen.has(line);
  return findRoute(netlist, sites, isOpen, isGoal) ?? findRoute(netlist, [...netlist.flipFlops], isOpen, isGoal) ?? own;
}

/** A fault's cone, with the values of its test if it has one. A fault with no place in the netlist has none. */
export function explainFault(netlist: Netlist, set: TestSet, row: FaultRow, cycle?: number): Explanation | undefined {
  const site = locateFault(netlist, row);
  if (!site) return undefined;
  const { lines, faults } = site;
  const test = row.status !== 'implied' && row.test !== undefined && row.test < set.tests.length ? row.test : -1;
  const isShown = (each: TracedFault): boolean => test >= 0 && !!withFault(netlist, set, test, each)?.seen.size;
  const fault = (faults.length > 1 ? faults.find(isShown) : undefined) ?? faults.at(0);
  const snapshot =
    test < 0
      ? undefined
      : fault
        ? withFault(netlist, set, test, fault, cycle)
        : withPath(netlist, set, test, row, lines, cycle);
  const route = fault
    ? routeOf(netlist, lines, snapshot)
    : lines.flatMap((line) => findRoute(netlist, [line])?.[0] ?? []);
  const { nodes, wires } = coneAround(netlist, fault ? lines : lines.slice(0, 1), route);
  const label = (line: Line): string => snapshot?.label(line) ?? '';
  return {
    nodes: nodes.map((node) => ({ ...node, isSite: !!fault && lines.some((line) => node.id === `n${line}`) })),
    wires: wires.map(({ from, to, net, line }) => ({
      from,
      to,
      values: [label(net), label(line)],
      isAffected: fault ? !!snapshot?.differs(line) : route.includes(line),
      isSite: !!fault && lines.includes(line),
    })),
    moment: snapshot && { cycle: snapshot.cycle, cycles: set.tests[test].length, isSeen: snapshot.seen.size > 0 },
  };
}

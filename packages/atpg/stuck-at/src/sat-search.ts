import { faultLine, stuckValue, type TargetList } from '@core/faults';
import { isSource, lineNet, linePin, outputLine, pinLine, type Netlist } from '@core/netlist';
import { Formula, solve, type Literal, type SolveOptions } from '@core/sat';
import { constantRails, encodeGate, FALSE, type Rails } from '@core/sat/internal';

/** `size` is the formula's literals. */
export type SatOutcome = { readonly size: number } & (
  { readonly status: 'satisfiable'; readonly vector: string } | { readonly status: 'unsatisfiable' | 'unknown' }
);

/** The nets that can be reached from `starts` by `next`, in simulation order. */
function reachable(starts: readonly number[], next: (net: number, visit: (other: number) => void) => void): Int32Array {
  const nets = new Set(starts);
  const visit = (net: number): unknown => nets.add(net);
  for (const net of nets) next(net, visit);
  return Int32Array.from(nets).sort();
}

/**
 * The fault-free and the faulty cone of a target, and a chain of lines that differ from a site to an output, which
 * lets the solver reason along the paths. Larrabee, "Test pattern generation using Boolean satisfiability", 1992.
 */
function encodeTarget(
  formula: Formula,
  netlist: Netlist,
  good: Map<number, Rails>,
  sites: Int32Array,
  required: Int32Array,
): void {
  const { types, faninStart, fanin, fanoutStart, fanoutPins, pinGate, outputIndex } = netlist;
  const stuck = new Map(Array.from(sites, (site) => [faultLine(site), constantRails(stuckValue(site))]));
  const railsInto = (gate: number, railsAt: (pin: number) => Rails): Rails[] => {
    const rails: Rails[] = [];
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1] && !isSource(types[gate]); pin++)
      rails.push(railsAt(pin));
    return rails;
  };
  const branchesOf = (net: number): number[] => {
    const lines = outputIndex[net] < 0 ? [] : [outputLine(netlist, outputIndex[net])];
    for (let index = fanoutStart[net]; index < fanoutStart[net + 1]; index++)
      lines.push(pinLine(netlist, fanoutPins[index]));
    return lines;
  };
  /** The gate that a line changes, or nothing if the tester sees the line. */
  const gateOf = (line: number): number[] => {
    const pin = linePin(netlist, line);
    return line < netlist.size ? [line] : pin < 0 || isSource(types[pinGate[pin]]) ? [] : [pinGate[pin]];
  };

  const cone = reachable([...stuck.keys()].flatMap(gateOf), (net, visit) => {
    for (let index = fanoutStart[net]; index < fanoutStart[net + 1]; index++)
      if (!isSource(types[pinGate[fanoutPins[index]]])) visit(pinGate[fanoutPins[index]]);
  });
  const roots = [
    ...cone,
    ...[...stuck.keys()].map((line) => lineNet(netlist, line)),
    ...required.map((entry) => entry >> 1),
  ];
  const faulty = new Map<number, Rails>();
  const goodOf = (net: number): Rails => good.get(net) ?? [FALSE, FALSE];
  const faultyOf = (line: number, net: number): Rails => stuck.get(line) ?? faulty.get(net) ?? goodOf(net);
  const support = reachable(roots, (gate, visit) => {
    if (isSource(types[gate]) || good.has(gate)) return;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) visit(fanin[pin]);
  });
  const goodAt = (pin: number): Rails => goodOf(fanin[pin]);
  const faultyAt = (pin: number): Rails => faultyOf(pinLine(netlist, pin), fanin[pin]);
  for (const net of support) if (!good.has(net)) good.set(net, encodeGate(formula, types[net], railsInto(net, goodAt)));
  for (const net of cone) faulty.set(net, stuck.get(net) ?? encodeGate(formula, types[net], railsInto(net, faultyAt)));

  const onChain = new Map<number, Literal>();
  const link = (line: number, branches: readonly number[]): Literal => {
    const net = lineNet(netlist, line);
    const [a, b, differs] = [goodOf(net), faultyOf(line, net), formula.variable()];
    formula.addClause([differs ^ 1, a[0], a[1]]);
    formula.addClause([differs ^ 1, b[0], b[1]]);
    formula.addClause([differs ^ 1, a[0], b[0]]);
    formula.addClause([differs ^ 1, a[1], b[1]]);
    const next = branches.map(gateOf);
    if (next.every((gates) => gates.length > 0))
      formula.addClause([differs ^ 1, ...next.map(([gate]) => onChain.get(gate) ?? FALSE)]);
    return differs;
  };
  for (const net of cone.toReversed())
    onChain.set(
      net,
      link(
        net,
        branchesOf(net).filter((line) => !stuck.has(line)),
      ),
    );
  if (sites.length > 0)
    formula.addClause(
      [...stuck.keys()].map((line) => (line < netlist.size ? onChain.get(line) : undefined) ?? link(line, [line])),
    );
  for (const entry of required) formula.addClause([goodOf(entry >> 1)[entry & 1]]);
}

/** Decides by SAT whether one vector meets all the `chosen` targets. It has `X` for the inputs outside their cones. */
export async function solveBySat(
  netlist: Netlist,
  targets: TargetList,
  chosen: readonly number[],
  options: SolveOptions,
): Promise<SatOutcome> {
  const formula = new Formula();
  const good = new Map<number, Rails>();
  for (const target of chosen) {
    const sites = targets.sites.subarray(targets.siteStart[target], targets.siteStart[target + 1]);
    const required = targets.required.subarray(targets.requiredStart[target], targets.requiredStart[target + 1]);
    encodeTarget(formula, netlist, good, sites, required);
  }
  const [result, size] = [await solve(formula, options), formula.literals.length];
  if (result.status !== 'satisfiable') return { status: result.status, size };
  const values = [...netlist.inputs, ...netlist.flipFlops].map((net) => {
    const rails = good.get(net);
    return !rails ? 'X' : result.holds(rails[1]) ? '1' : '0';
  });
  return { status: 'satisfiable', vector: values.join(''), size };
}

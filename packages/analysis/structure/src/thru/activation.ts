import { controllingValue, faninCone, GateType, isInverting, isParity, isSource, type Netlist } from '@core/netlist';
import { Formula, solve } from '@core/sat';
import { constantRails, encodeGate, type Rails } from '@core/sat/internal';

/** Values of inputs and flip-flops, by net. */
export type Values = ReadonlyMap<number, 0 | 1>;

const CONFLICTS = 2000;

/** The inputs and flip-flops that reach some nets through gates. */
export function supportOf(netlist: Netlist, nets: Iterable<number>): number[] {
  const cone = faninCone(netlist, nets);
  return [...netlist.inputs, ...netlist.flipFlops].filter((net) => cone[net] === 1);
}

/**
 * Values for a few of the sources that `isAllowed` accepts, which give the `goals` their values whatever the other
 * sources are. The `held` inputs have theirs for nothing.
 */
export async function activate(
  netlist: Netlist,
  goals: readonly (readonly [net: number, value: 0 | 1])[],
  held: Values,
  isAllowed: (source: number) => boolean,
): Promise<Values | undefined> {
  if (goals.length === 0) return new Map();
  const { types, levels } = netlist;
  const needed = new Set(goals.map(([net]) => net));
  const cone = faninCone(netlist, needed);
  const formula = new Formula();
  const rails: Rails[] = [];
  const isChosen = (net: number): boolean => types[net] <= GateType.FlipFlop && !held.has(net);
  for (let net = 0; net < netlist.size; net++) {
    if (cone[net] === 0) continue;
    const value = held.get(net);
    const inputs = isSource(types[net]) ? [] : Array.from(netlist.faninOf(net), (input) => rails[input]);
    const type = isChosen(net) && !isAllowed(net) ? GateType.Unknown : types[net];
    rails[net] = value === undefined ? encodeGate(formula, type, inputs) : constantRails(value);
  }
  for (const [net, value] of goals) formula.addClause([rails[net][value]]);
  const result = await solve(formula, { conflicts: CONFLICTS });
  if (result.status !== 'satisfiable') return undefined;

  const has = (net: number, value: number): boolean => result.holds(rails[net][value]);
  const values = new Map<number, 0 | 1>();
  for (const net of needed) {
    const type: GateType = types[net];
    if (isChosen(net)) values.set(net, has(net, 1) ? 1 : 0);
    if (isSource(type)) continue;
    const inputs = [...netlist.faninOf(net)];
    const controlling = controllingValue(type);
    const deciding =
      !isParity(type) && has(net, controlling ^ Number(isInverting(type)))
        ? inputs.filter((input) => has(input, controlling)).sort((a, b) => levels[a] - levels[b])
        : [];
    const reason = deciding.find((input) => needed.has(input) || held.has(input)) ?? deciding.at(0);
    for (const input of reason === undefined ? inputs : [reason]) needed.add(input);
  }
  return values;
}

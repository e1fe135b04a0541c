// A circuit in which an input turns each of some defects on. A test tells two of them apart if it detects the fault that
// turns one off and the other on, so the engine can search for it as for any other.
import { GateType, lineNet, NetlistRewriter, pinLine, type Line, type RewrittenNetlist } from '@core/netlist';
import type { Defect, Effect } from '../simulation/defect.js';
import type { TestPlan } from '../simulation/test-plan.js';

export interface Switched extends RewrittenNetlist {
  /** The input of each defect, and the one that says that a cycle is fast. */
  readonly switches: readonly number[];
  readonly fast: number;
}

/** In a test of one cycle, a stuck chain is stuck outputs of the cells behind the break, and stuck inputs of those before it. */
function effectsOf({ netlist, chains }: TestPlan, { effects, breaks }: Defect): Effect[] {
  const shifted = breaks.flatMap(({ chain, gap, drive }) =>
    Array.from(chains[chain].nets, (net, cell): Effect => {
      const line = cell < gap ? pinLine(netlist, netlist.faninStart[net]) : net;
      return { line, drive: drive === chains[chain].inversions[cell] ? 0 : 1 };
    }),
  );
  // Loads come before the fault's own lines, and unloads after them.
  return [
    ...shifted.filter(({ line }) => line < netlist.size),
    ...effects,
    ...shifted.filter(({ line }) => line >= netlist.size),
  ];
}

/** Throws an `InputError` if bridges close a loop. */
export function withDefects(plan: TestPlan, defects: readonly Defect[]): Switched {
  const { netlist } = plan;
  const builder = new NetlistRewriter(netlist);
  builder.copy([...netlist.inputs]);
  const gate = (type: GateType, ...fanin: number[]): number => builder.gate('defect', type, fanin);
  const [fast, switches] = [gate(GateType.Input), defects.map(() => gate(GateType.Input))];
  const onLine = new Map<Line, { effect: Effect; on: number }[]>();
  defects.forEach((defect, index) => {
    for (const effect of effectsOf(plan, defect)) {
      const on = effect.when === 'fast' ? gate(GateType.And, switches[index], fast) : switches[index];
      onLine.set(effect.line, [...(onLine.get(effect.line) ?? []), { effect, on }]);
    }
  });

  const delays: [flipFlop: number, net: number][] = [];
  const affected = (given: number, line: Line): number =>
    (onLine.get(line) ?? []).reduce((value, { effect: { drive, other }, on }) => {
      const off = (): number => gate(GateType.Not, on);
      if (typeof drive === 'number')
        return drive === 1 ? gate(GateType.Or, value, on) : gate(GateType.And, value, off());
      const second = typeof other === 'number' ? other : builder.freshNet('before');
      if (typeof other !== 'number') delays.push([second, lineNet(netlist, line)]);
      const [raised, lowered] = [gate(GateType.And, second, on), gate(GateType.Or, second, off())];
      if (drive === 'and') return gate(GateType.And, value, lowered);
      return gate(GateType.Or, drive === 'or' ? value : gate(GateType.And, value, off()), raised);
    }, given);
  const stems = Int32Array.from(netlist.types.keys(), (net) => affected(net, net));
  const rewire = (net: number, branch: Line): number => affected(stems[net], branch);
  builder.copy(undefined, rewire);
  builder.copyOutputs(rewire);
  for (const [flipFlop, net] of delays) builder.drive(flipFlop, GateType.FlipFlop, [net]);
  const built = builder.finish();
  return { ...built, switches: switches.map((net) => built.ids[net]), fast: built.ids[fast] };
}

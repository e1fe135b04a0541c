import { Sensitization, type PathFault } from '@core/faults';
import { controllingValue, isInverting, isParity, linePin, type GateType, type Netlist } from '@core/netlist';
import type { Goal, GoalBuilder } from './goals.js';

/** The final value of a path's own line behind a parity gate, where the side inputs decide it. */
export const EITHER = 2;

/** What the side inputs of a gate must do for an edge on one pin, which ends at `value`. */
export function sideGoals(
  goals: GoalBuilder,
  netlist: Netlist,
  pin: number,
  value: number,
  kind: Sensitization,
): Goal[] {
  const { types, pinGate, fanin } = netlist;
  const gate = pinGate[pin];
  if (isParity(types[gate])) {
    if (kind === Sensitization.Robust)
      return goals.forSides(pin, 'steady', (side) => goals.any([0, 1].map((bit) => goals.steady(side, bit))));
    return goals.forSides(pin, 'known', (side) => goals.any([0, 1].map((bit) => goals.after(side, bit))));
  }
  const passing = 1 - controllingValue(types[gate]);
  const open = goals.forSides(pin, 'open', (side) => goals.after(side, passing));
  if (kind === Sensitization.NonRobust || value === passing || open.length === 0) return open;
  const closing =
    kind === Sensitization.Robust
      ? goals.forSides(pin, 'steady', (side) => goals.steady(side, passing))
      : goals.forSides(pin, 'ever open', (side) =>
          goals.any([goals.after(side, passing), goals.before(side, passing)]),
        );
  if (value !== EITHER) return closing;
  const [opens, closes] = [passing, 1 - passing].map((bit) => goals.after(fanin[pin], bit));
  return kind === Sensitization.Robust
    ? [...open, goals.any([opens, goals.all(closing)])]
    : [goals.any([goals.all(open), goals.all([closes, ...closing])])];
}

/** The value that an edge ends at behind a gate. */
export function valueBehind(type: GateType, value: number): number {
  return value === EITHER || isParity(type) ? EITHER : value ^ Number(isInverting(type));
}

/** Gives the goals for all the side inputs of a path, and the value that its edge ends at. Paths share their logic. */
export function sidesAlong(
  builder: GoalBuilder,
  netlist: Netlist,
  kind: Sensitization,
): (path: PathFault) => { goals: Goal[]; value: number } {
  const known = new Map<number, readonly Goal[]>();
  return ({ from, branches }) => {
    const goals: Goal[] = [];
    let value = 1 - from;
    for (let step = 0; step < branches.length - 1; step++) {
      const pin = linePin(netlist, branches[step]);
      const own = known.get(3 * pin + value) ?? sideGoals(builder, netlist, pin, value, kind);
      known.set(3 * pin + value, own);
      for (const goal of own) goals.push(goal);
      value = valueBehind(netlist.types[netlist.pinGate[pin]], value);
    }
    return { goals, value };
  };
}

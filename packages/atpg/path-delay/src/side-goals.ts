import { Sensitization } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { controllingValue, isParity } from '@core/netlist/internal';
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

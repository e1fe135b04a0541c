import { FaultPart } from '@core/faults';
import { GateType } from '@core/netlist';
import type { Storage } from '../cell.js';
import type { Register, UnknownCause } from '../circuit.js';
import { logic } from '../expression.js';
import type { Control } from './control.js';
import type { Draft, Scope } from './draft.js';

/** What drives a flip-flop's clock, clear and preset pins. An implicit clock and a missing pin have no control. */
export interface Controls {
  readonly clock?: Control;
  readonly clear?: Control;
  readonly preset?: Control;
}

/** Whether a set or reset is absent, tied, or decided by the inputs alone. */
export function isSteady(control: Control | undefined): boolean {
  return !control || control.kind === 'constant' || control.kind === 'external';
}

/** Why a tester cannot tell what a flip-flop holds, if so. */
export function lossOfControl({ clock, clear, preset }: Controls): UnknownCause | undefined {
  if (clock && clock.kind !== 'clock') return 'uncontrolled-clock';

  return isSteady(clear) && isSteady(preset) ? undefined : 'uncontrolled-reset';
}

export interface FlipFlopNets {
  readonly instance: number;
  /** The netlist's flip-flop, and the value that the cell shows, which an asynchronous pin overrides. */
  readonly state: number;
  readonly shown: number;
  /** The input that clocks it. */
  readonly clock?: number;
}

/**
 * A flip-flop for one cycle: it keeps its value unless its clock pulses, and set and reset act both on what it shows
 * and on what it keeps.
 */
export function lowerFlipFlop(
  draft: Draft,
  scope: Scope,
  storage: Storage,
  controls: Controls,
  nets: FlipFlopNets,
): Register {
  const { name } = scope;
  const idle = controls.clock?.kind === 'clock' ? controls.clock.idle : 0;
  let next = draft.operand(storage.next, scope);
  const high: number[] = [];
  let keeper: number | undefined;
  if (controls.clock) {
    draft.part = FaultPart.Clock;
    const pulse = draft.operand(idle === 1 ? logic.not(storage.clock) : storage.clock, scope);
    const taken = draft.gate(`${name}$take`, GateType.And, [pulse, next]);
    keeper = draft.gate(`${name}$keep`, GateType.And, [draft.gate(`${name}$idle`, GateType.Not, [pulse]), nets.shown]);
    next = draft.gate(`${name}$clocked`, GateType.Or, [taken, keeper]);
    high.push(pulse);
  }

  draft.part = FaultPart.Reset;
  const [clear, preset] = [storage.clear, storage.preset].map(
    (expression) => expression && draft.operand(expression, scope),
  );
  const steps: [GateType, number][] = [];
  if (preset !== undefined) steps.push([GateType.Or, preset]);
  if (clear !== undefined) steps.push([GateType.And, draft.gate(`${name}$run`, GateType.Not, [clear])]);
  // A tied pin only acts under a fault. Letting the live one win then claims no detection that the real cell may lack.
  if (controls.clear?.kind === 'constant') steps.reverse();
  if (
    clear !== undefined &&
    preset !== undefined &&
    ![controls.clear, controls.preset].some((each) => each?.kind === 'constant' && each.value === 0)
  ) {
    const race = draft.unknown({
      cause: 'set-and-reset',
      name,
      instance: nets.instance,
      net: draft.freshNet(`${name}$race`),
      hidden: [],
    });
    steps.push([GateType.Or, draft.gate(`${name}$both`, GateType.And, [clear, preset, race])]);
  }
  steps.reduce((value, [type, control], index) => {
    return draft.builder.drive(index === steps.length - 1 ? nets.shown : draft.freshNet(`${name}$shown`), type, [
      value,
      control,
    ]);
  }, nets.state);
  next = steps.reduce((value, [type, control]) => draft.gate(`${name}$next`, type, [value, control]), next);
  draft.builder.drive(nets.state, GateType.FlipFlop, [next]);
  const low = [clear, preset].filter((net) => net !== undefined);
  return {
    instance: nets.instance,
    net: nets.state,
    clock: nets.clock,
    edge: idle === 1 ? 'falling' : 'rising',
    next,
    high,
    low,
    keeper,
  };
}

import { FaultPart } from '@core/faults';
import { GateType } from '@core/netlist';
import type { Storage } from '../cell.js';
import type { Register, UnknownCause } from '../circuit.js';
import { logic } from '../expression.js';
import type { Control } from './control-algebra.js';
import type { Draft, LatchElement, Scope } from './draft.js';
import type { Unranked } from './priority.js';
import { Phase, viewOf } from './views.js';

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
  if (clock && clock.kind !== 'clock' && !(clock.kind === 'trail' && clock.level === 0)) return 'uncontrolled-clock';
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

type Step = LatchElement['resets'][number];

/** The gates by which a set and a reset act on a stored value, and the nets that are 1 while each is active. */
export function lowerResets(
  draft: Draft,
  scope: Scope,
  storage: Storage,
  controls: Controls,
  instance: number,
): { steps: Step[]; active: number[] } {
  const { name } = scope;
  draft.part = FaultPart.Reset;
  const [clear, preset] = [storage.clear, storage.preset].map(
    (expression) => expression && draft.operand(expression, scope),
  );
  const steps: Step[] = [];
  if (preset !== undefined) steps.push([GateType.Or, preset, Phase.Reset]);
  if (clear !== undefined)
    steps.push([GateType.And, draft.reading(draft.gate(`${name}$run`, GateType.Not, [clear]), Phase.Reset)]);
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
      instance,
      net: draft.freshNet(`${name}$race`),
      hidden: [],
    });
    const both = draft.gate(`${name}$both`, GateType.And, [clear, preset, race]);
    steps.push([GateType.Or, draft.reading(both, Phase.Reset, Phase.Reset)]);
  }
  return { steps, active: [clear, preset].filter((net) => net !== undefined) };
}

/** A stored value after its set and reset. `last`, if it is given, becomes the result. */
export function applyResets(draft: Draft, name: string, value: number, steps: readonly Step[], last?: number): number {
  return steps.reduce((before, [type, control, view], index) => {
    const net = (index === steps.length - 1 ? last : undefined) ?? draft.freshNet(name);
    draft.builder.drive(net, type, [before, control]);
    return view === undefined ? net : draft.reading(net, undefined, view);
  }, value);
}

/**
 * A flip-flop for one cycle: it keeps its value unless its clock pulses, and set and reset act both on what it shows
 * and on what it keeps.
 */
export function lowerFlipFlop(
  draft: Draft,
  scope: Scope,
  { storage, yielding }: Unranked,
  controls: Controls,
  { instance, state, shown, clock }: FlipFlopNets,
): Register {
  const { name } = scope;
  const isInverted = controls.clock?.kind === 'clock' && controls.clock.idle === 1;
  const isTrailing = controls.clock?.kind === 'trail';
  const edge = isInverted || isTrailing ? 'falling' : 'rising';
  let next = draft.operand(storage.next, scope);
  const high: number[] = [];
  let keeper: number | undefined, pulseView: number | undefined, idle: number | undefined;
  if (clock !== undefined) {
    draft.part = FaultPart.Clock;
    pulseView = viewOf(isTrailing ? Phase.Trail : Phase.Pulse, clock);
    const pulse = draft.operand(isInverted ? logic.not(storage.clock) : storage.clock, scope);
    const taken = draft.gate(`${name}$take`, GateType.And, [pulse, next]);
    draft.reading(taken, pulseView, viewOf(edge === 'rising' ? Phase.Rise : Phase.Fall, clock));
    idle = draft.reading(draft.gate(`${name}$idle`, GateType.Not, [pulse]), pulseView);
    keeper = draft.gate(`${name}$keep`, GateType.And, [idle, shown]);
    next = draft.gate(`${name}$clocked`, GateType.Or, [taken, keeper]);
    high.push(pulse);
  }
  const { steps, active } = lowerResets(draft, scope, storage, controls, instance);
  // Both at once leave the state unknown, so an unknown state is all that can mean that a force has had no edge.
  const edgeless = (...conditions: number[]): Step[] =>
    yielding.map((force) => {
      const unsure = draft.gate(`${name}$unsure`, GateType.Xor, [state, state]);
      const late = draft.gate(`${name}$late`, GateType.And, [
        active[Number(force === 'preset')],
        unsure,
        ...conditions,
      ]);
      return [GateType.Xor, draft.reading(late, Phase.Reset, undefined, pulseView)];
    });
  applyResets(draft, `${name}$shown`, state, [...steps, ...edgeless()], shown);
  next = applyResets(draft, `${name}$next`, next, idle === undefined ? steps : [...steps, ...edgeless(idle)]);
  draft.builder.drive(state, GateType.FlipFlop, [next]);
  draft.flipFlops.set(state, { instance, state, next, clock, edge, pulseView });
  return { instance, net: state, clock, edge, next, high, low: active, keeper };
}

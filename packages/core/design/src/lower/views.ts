// A cycle has an order: the inputs change, the outputs are compared, the clocks rise, and the clocks fall. A view is the
// circuit at one of those moments. All clocks are taken to switch within less than the width of a pulse, but in any order.
import { GateType } from '@core/netlist';
import type { UnknownCause } from '../circuit.js';

export enum Phase {
  /** Before the pulses. */
  Low,
  /** What the storage of one clock sees as that clock rises. */
  Rise,
  /** During the pulses. */
  High,
  Fall,
  /** Whether the pulse of one clock arrives at a flip-flop. Anything that could switch meanwhile is unknown. */
  Pulse,
  /** The same for the trailing edge alone, behind a gate that rests at the clock's high level. */
  Trail,
  /** An asynchronous set or reset, which only the inputs may decide. */
  Reset,
  /** What that would be without a fault. */
  Intent,
  /** For logic that nothing observes, where any copy of a net will do. */
  Any,
}

/** A `Phase` in the low four bits, and above them the draft's input of the clock that it belongs to, if any. */
export type View = number;

export function viewOf(phase: Phase, clock: number): View {
  return phase + 16 * (clock + 1);
}

export function phaseOf(view: View): Phase {
  return view % 16;
}

export function clockOf(view: View): number {
  return Math.floor(view / 16) - 1;
}

/** Whether a view decides a flip-flop's clock or reset, where a change at the wrong time is an event of its own. */
export function isControlView(view: View): boolean {
  return phaseOf(view) >= Phase.Pulse && phaseOf(view) <= Phase.Intent;
}

/** A net of the draft in a view. */
export interface Reading {
  readonly net: number;
  readonly view: View;
}

/** An unknown value that stands in for a net of the draft. */
export interface Doubt {
  readonly cause: UnknownCause;
  readonly about: number;
}

export interface Gate {
  readonly type: GateType;
  readonly inputs: readonly Term[];
  /** Its first inputs are the pins of the draft's gate, in their order. */
  readonly keepsPins?: boolean;
  /** It shows something that the leading edge has changed. */
  readonly late?: boolean;
}

/** What a net is in a view. */
export type Term = Reading | Doubt | Gate;

const gate =
  (type: GateType) =>
  (...inputs: Term[]): Gate => ({ type, inputs });

export const [buffer, not, and, or, xor] = [
  gate(GateType.Buffer),
  gate(GateType.Not),
  gate(GateType.And),
  gate(GateType.Or),
  gate(GateType.Xor),
];

export function mux(select: Term, low: Term, high: Term): Gate {
  return or(and(not(select), low), and(select, high));
}

/** `value`, but unknown while `condition` is 1. */
export function unsureIf(condition: Term, value: Term, doubt: Doubt): Gate {
  return xor(value, and(doubt, condition));
}

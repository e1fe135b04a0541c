import { logic, type Expression, type Storage } from '@core/design';

const { and, not, or, pin, state } = logic;

export interface ClockGate {
  readonly clock: string;
  readonly enable: string;
  /** Forces the clock through, ahead of the latch or, with `postControl`, behind it. */
  readonly test?: string;
  readonly postControl?: boolean;
  /** The gated clock idles at 1. */
  readonly falling?: boolean;
}

/** The latch of an integrated clock gate, and its gated clock. */
export function clockGate(gate: ClockGate): { storage: Storage; value: Expression } {
  const forced = (value: Expression): Expression => (gate.test === undefined ? value : or(value, pin(gate.test)));
  const [clock, enable] = [pin(gate.clock), pin(gate.enable)];
  const passes = gate.postControl ? forced(state) : state;
  const next = gate.postControl ? enable : forced(enable);
  return {
    storage: { kind: 'latch', clock: gate.falling ? clock : not(clock), next },
    value: gate.falling ? or(clock, not(passes)) : and(clock, passes),
  };
}

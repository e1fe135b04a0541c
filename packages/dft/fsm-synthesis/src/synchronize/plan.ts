import type { StateMachine } from '@core/fsm';

/** A normal input is a value for every input of the machine. A scan input is one for every scanned state bit. */
export interface SynchronizingStep {
  readonly kind: 'normal' | 'scan';
  readonly bits: string;
}

/**
 * The minimum-length problem. States are numbered as in the machine, and the invalid ones follow up to `size`. A code
 * is `value * blocks + block`: the scanned bits come first, and a scan input keeps the block.
 */
export interface Problem {
  readonly machine: StateMachine;
  readonly size: number;
  readonly blocks: number;
  readonly scanBits: number;
  /** The states in which the sequence may end. */
  readonly ends: readonly number[];
}

/** A next state that the table left open. */
export interface Choice {
  readonly input: string;
  readonly from: number;
  readonly to: number;
}

/** An encoded machine with its sequence. */
export interface Plan {
  readonly stateAt: readonly number[];
  readonly choices: readonly Choice[];
  readonly steps: readonly SynchronizingStep[];
  readonly end: number;
}

/** With master-slave flip-flops, a scan input shares the cycle of the normal input before it. */
export function overlappedLength(kinds: readonly SynchronizingStep['kind'][]): number {
  return kinds.filter((kind, step) => kind === 'normal' || step === 0).length;
}

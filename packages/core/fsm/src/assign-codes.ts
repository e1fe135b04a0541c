import type { StateMachine } from './machine.js';

export function assignCodes(machine: StateMachine, width: number): number[] {
  return machine.states.map((_, state) => state % 2 ** width);
}

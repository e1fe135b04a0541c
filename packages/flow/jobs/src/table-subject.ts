import { InputError } from '@core/diagnostics';
import type { StateMachine } from '@core/fsm';
import type { Subject } from './subject.js';

/** For a method that chooses the state codes. Throws an `InputError` for a design that is gates already. */
export function tableOf({ machine, circuit }: Subject): StateMachine {
  if (machine) return machine.machine;
  throw new InputError({
    code: 'not-applicable',
    message: `${circuit.design.name} is not a state table, so its states cannot be encoded anew`,
    remedy: 'Write its table with "tauforge convert DESIGN table.kiss2", and pass that.',
  });
}

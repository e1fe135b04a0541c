import { InputError, quote, type SourceLocation } from '@core/diagnostics';
import { LIMITS, tooLarge } from '@core/diagnostics/internal';
import type { StateMachine } from './machine.js';

/**
 * - `binary`: the fewest bits, counting through `states`. The reset state is all zeros.
 * - `gray`: the fewest bits, counting through `states` with one change a step.
 * - `one-hot`: bit i is 1 in state i alone.
 * - A map gives each state's code by its name.
 */
export type Encoding = 'binary' | 'gray' | 'one-hot' | ReadonlyMap<string, string>;

/** The given codes in the order of the states. Every state needs one of its own, and all must be equally long. */
export function checkCodes(
  states: readonly string[],
  given: ReadonlyMap<string, string>,
  locate?: (state: string) => SourceLocation,
): string[] {
  const refuse = (state: string, message: string): InputError =>
    new InputError({
      code: 'bad-encoding',
      message,
      remedy: 'Give every state a code of its own, in 0 and 1, and all codes the same length.',
      location: locate?.(state),
    });
  const known = new Set(states);
  const owners = new Map<string, string>();
  const [first = ''] = given.values();
  for (const [state, code] of given) {
    const owner = owners.get(code);
    if (!known.has(state)) throw refuse(state, `${quote(state)} has a code, but is not a state of the machine`);
    if (!/^[01]+$/.test(code)) throw refuse(state, `the code ${quote(code)} is not made of 0 and 1`);
    if (code.length !== first.length) throw refuse(state, `the code ${quote(code)} is not as long as ${quote(first)}`);
    if (owner !== undefined) throw refuse(state, `states ${quote(owner)} and ${quote(state)} have the same code`);
    owners.set(code, state);
  }
  return states.map((state) => {
    const code = given.get(state);
    if (code === undefined) throw refuse(state, `state ${quote(state)} has no code`);
    return code;
  });
}

/** A code for each state, of at least one bit. The default is the machine's own codes, or else `binary`. */
export function encodeStates(machine: StateMachine, encoding?: Encoding): string[] {
  const { states, codes } = machine;
  if (encoding === undefined && codes) return [...codes];
  if (typeof encoding === 'object') return checkCodes(states, encoding);
  if (encoding === 'one-hot' && states.length > LIMITS.oneHotStates) throw tooLarge('oneHotStates', undefined);
  if (encoding === 'one-hot') return states.map((_, state) => '1'.padStart(state + 1, '0').padEnd(states.length, '0'));
  const width = (states.length - 1).toString(2).length;
  const numbers = states.map((_, state) => (encoding === 'gray' ? state ^ (state >> 1) : state));
  return numbers.map((code) => code.toString(2).padStart(width, '0'));
}

// Rewriting the functions of a cell while its model is put together.
import { evaluate, logic, pinsOf, type CellOutput, type Expression, type Storage, type Ternary } from '@core/design';

/** The searches here are exponential in it. */
const MOST_PINS = 10;

/** Replaces the leaves of an expression, and folds the constants that this brings. */
export function substitute(expression: Expression, replace: (leaf: Expression) => Expression): Expression {
  if (!('inputs' in expression)) return replace(expression);
  const { op } = expression;
  const all = expression.inputs.map((input) => substitute(input, replace));
  const constants = all.flatMap((input) => (input.op === 'constant' ? [input.value] : []));
  if (op === 'not') return constants.length > 0 ? logic.constant(constants[0] ? 0 : 1) : logic.not(all[0]);
  const neutral = op === 'and' ? 1 : 0;
  if (op !== 'xor' && constants.some((value) => value !== neutral)) return logic.constant(neutral ? 0 : 1);
  const inputs = all.filter((input) => input.op !== 'constant' || input.value !== neutral);
  return inputs.length > 1 ? { op, inputs } : (inputs.at(0) ?? logic.constant(neutral));
}

export const replacePin = (expression: Expression, name: string, by: Expression): Expression =>
  substitute(expression, (leaf) => (leaf.op === 'pin' && leaf.name === name ? by : leaf));

/** A set or a reset that turns out to be tied off is dropped. */
export function mapStorage(storage: Storage, map: (part: Expression) => Expression): Storage {
  const [clear, preset] = [storage.clear, storage.preset].map((part) => {
    const mapped = part && map(part);
    return mapped?.op === 'constant' && mapped.value === 0 ? undefined : mapped;
  });
  const { kind, clock, next } = storage;
  return { kind, clock: map(clock), next: map(next), ...(clear && { clear }), ...(preset && { preset }) };
}

export const mapOutput = (output: CellOutput, map: (part: Expression) => Expression): CellOutput => ({
  ...output,
  value: map(output.value),
  ...(output.enable && { enable: map(output.enable) }),
});

/** Every expression of some outputs and stored bits. */
export function partsOf(outputs: readonly CellOutput[], stored: readonly Storage[]): Expression[] {
  return [
    ...stored.flatMap(({ clock, next, clear, preset }) => [clock, next, clear, preset]),
    ...outputs.flatMap(({ value, enable }) => [value, enable]),
  ].filter((part) => part !== undefined);
}

/** Whether the values of two expressions are related so for all values of their pins. False if those are too many. */
export function always(one: Expression, other: Expression, holds: (one: Ternary, other: Ternary) => boolean): boolean {
  const pins = [...new Set([...pinsOf(one), ...pinsOf(other)])];
  if (pins.length > MOST_PINS) return false;
  return Array.from({ length: 2 ** pins.length }).every((_, row) => {
    const valueOf = (pin: string): 0 | 1 => ((row >> pins.indexOf(pin)) & 1 ? 1 : 0);
    return holds(evaluate(one, valueOf), evaluate(other, valueOf));
  });
}

export const isLiteral = (expression: Expression): boolean =>
  (expression.op === 'not' ? expression.inputs[0] : expression).op === 'pin';

/** The pin or inverted pin that an expression comes to, or else the expression. */
export function asLiteral(expression: Expression): Expression {
  const literals = [...new Set(pinsOf(expression))].flatMap((name) => [logic.pin(name), logic.not(logic.pin(name))]);
  return literals.find((literal) => always(literal, expression, (one, other) => one === other)) ?? expression;
}

/** An output that drives only one level, and floats in place of the other: an open drain at 0, an open source at 1. */
export function drivingOnly(level: 0 | 1, output: CellOutput): CellOutput {
  const { value, enable = logic.constant(1) } = output;
  const drives = substitute(logic.and(enable, level === 1 ? value : logic.not(value)), (leaf) => leaf);
  return { ...output, value: logic.constant(level), enable: drives };
}

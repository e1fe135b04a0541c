import { controllingValue, GateType, isInverting, isParity } from '@core/netlist';
import { FALSE, TRUE, type Formula, type Literal } from './formula.js';

/**
 * A three-valued signal: the literal for "is 0", then the one for "is 1". Unless an unknown source reaches the signal,
 * each is the other's negation, and one variable serves for both.
 */
export type Rails = readonly [Literal, Literal];

export function constantRails(value: number): Rails {
  return value === 1 ? [FALSE, TRUE] : [TRUE, FALSE];
}

function isTwoValued([zero, one]: Rails): boolean {
  return (zero ^ one) === 1;
}

function twoValued(one: Literal): Rails {
  return [one ^ 1, one];
}

function threeValued(formula: Formula, zero: Literal, one: Literal): Rails {
  formula.addClause([zero ^ 1, one ^ 1]);
  return [zero, one];
}

function encodeXor(formula: Formula, a: Rails, b: Rails): Rails {
  if (isTwoValued(a) && isTwoValued(b)) return twoValued(formula.xor(a[1], b[1]));
  const rail = (value: number): Literal =>
    formula.or([formula.and([a[0], b[value]]), formula.and([a[1], b[1 - value]])]);
  return threeValued(formula, rail(0), rail(1));
}

function encodeAndOr(formula: Formula, controlling: number, inputs: readonly Rails[]): Rails {
  const passed = formula.and(inputs.map((rails) => rails[1 - controlling]));
  if (inputs.every(isTwoValued)) return twoValued(passed ^ controlling);
  const controlled = formula.or(inputs.map((rails) => rails[controlling]));
  return controlling === 0 ? threeValued(formula, controlled, passed) : threeValued(formula, passed, controlled);
}

/** Adds the clauses of one gate or source. Buffers and inverters need none. */
export function encodeGate(formula: Formula, type: GateType, inputs: readonly Rails[]): Rails {
  if (type === GateType.Input || type === GateType.FlipFlop) return twoValued(formula.variable());
  if (type === GateType.Zero || type === GateType.One) return constantRails(type === GateType.One ? 1 : 0);
  if (type === GateType.Unknown) return [FALSE, FALSE];
  const rails =
    isParity(type) || inputs.length === 1
      ? inputs.reduce((a, b) => encodeXor(formula, a, b))
      : encodeAndOr(formula, controllingValue(type), inputs);
  return isInverting(type) ? [rails[1], rails[0]] : rails;
}

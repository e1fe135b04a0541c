/** A Boolean function of a cell's input pins and its stored state. */
export type Expression =
  | { readonly op: 'pin'; readonly name: string }
  | { readonly op: 'state' | 'unknown' }
  | { readonly op: 'constant'; readonly value: 0 | 1 }
  | { readonly op: 'not' | 'and' | 'or' | 'xor'; readonly inputs: readonly Expression[] };

const pin = (name: string): Expression => ({ op: 'pin', name });
const not = (input: Expression): Expression => (input.op === 'not' ? input.inputs[0] : { op: 'not', inputs: [input] });
const and = (...inputs: Expression[]): Expression => ({ op: 'and', inputs });
const or = (...inputs: Expression[]): Expression => ({ op: 'or', inputs });
const xor = (...inputs: Expression[]): Expression => ({ op: 'xor', inputs });

/** An AND or an OR of any number of inputs, with no gate for fewer than two. */
const join = (op: 'and' | 'or', inputs: Expression[]): Expression =>
  inputs.length > 1 ? { op, inputs } : (inputs.at(0) ?? { op: 'constant', value: op === 'and' ? 1 : 0 });

/** Constructors of expressions. */
export const logic = {
  pin,
  not,
  and,
  or,
  xor,
  join,
  mux: (select: Expression, low: Expression, high: Expression): Expression =>
    or(and(not(select), low), and(select, high)),
  constant: (value: 0 | 1): Expression => ({ op: 'constant', value }),
  state: { op: 'state' } as Expression,
  unknown: { op: 'unknown' } as Expression,
};

/** The pins that an expression reads, once for each time that it does. */
export function pinsOf(expression: Expression): string[] {
  if (expression.op === 'pin') return [expression.name];
  return 'inputs' in expression ? expression.inputs.flatMap(pinsOf) : [];
}

export type Ternary = 0 | 1 | 'X';

/** The value of an expression in three-valued logic, given those of the pins and of the stored bit. */
export function evaluate(expression: Expression, pins: (name: string) => Ternary, state: Ternary = 'X'): Ternary {
  if (expression.op === 'pin') return pins(expression.name);
  if (expression.op === 'constant') return expression.value;
  if (!('inputs' in expression)) return expression.op === 'state' ? state : 'X';
  const values = expression.inputs.map((input) => evaluate(input, pins, state));
  if (expression.op === 'and' && values.includes(0)) return 0;
  if (expression.op === 'or' && values.includes(1)) return 1;
  if (values.includes('X')) return 'X';
  if (expression.op === 'xor') return values.filter(Boolean).length % 2 === 1 ? 1 : 0;
  return expression.op === 'and' || (expression.op === 'not' && values[0] === 0) ? 1 : 0;
}

/** The one pin of a function, and the level at which that makes it 1. */
export function literalOf(expression: Expression | undefined): { pin: string; level: 0 | 1 } | undefined {
  const [pin, ...others] = new Set(expression ? pinsOf(expression) : []);
  if (!expression || others.length > 0) return undefined;
  const [low, high] = ([0, 1] as const).map((bit) => evaluate(expression, () => bit));
  return low === 'X' || high === 'X' || low === high ? undefined : { pin, level: high };
}

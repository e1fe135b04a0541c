import { logic, type Cell, type CellOutput, type Expression } from '@core/design';

/** How to spell what a cell's expressions read. */
export interface Spelling {
  pin(name: string): string;
  readonly state: string;
  /** The name for a new wire. */
  wire(role: string): string;
}

const OPERATORS = { and: ' & ', or: ' | ', xor: ' ^ ' };
export const same = (one: Expression, other: Expression): boolean => JSON.stringify(one) === JSON.stringify(other);

function asConditional(expression: Expression): Expression[] | undefined {
  if (expression.op !== 'or' || expression.inputs.length !== 2) return undefined;
  const [low, high] = expression.inputs.map((term) =>
    term.op === 'and' && term.inputs.length === 2 ? term.inputs : [],
  );
  return low.length > 0 && high.length > 0 && same(low[0], logic.not(high[0])) ? [high[0], high[1], low[1]] : undefined;
}

export function spell(expression: Expression, spelling: Spelling, nested = false): string {
  if (expression.op === 'pin') return spelling.pin(expression.name);
  if (expression.op === 'constant') return `1'b${expression.value}`;
  if (!('inputs' in expression)) return expression.op === 'state' ? spelling.state : "1'bx";
  const { op, inputs } = expression;
  if (inputs.length === 0) return op === 'and' ? "1'b1" : "1'b0";
  const conditional = asConditional(expression);
  const parts = (conditional ?? inputs).map((input) => spell(input, spelling, true));
  if (op === 'not') return parts[0].startsWith('~') ? `~(${parts[0]})` : `~${parts[0]}`;
  const text = conditional ? `${parts[0]} ? ${parts[1]} : ${parts[2]}` : parts.join(OPERATORS[op]);
  return nested ? `(${text})` : text;
}

export function assignOutput(target: string, { value, enable, weak }: CellOutput, spelling: Spelling): string {
  // A resistor overcomes a keeper.
  const strength = value.op === 'constant' ? '(pull0, pull1) ' : '(weak0, weak1) ';
  const start = `assign ${weak ? strength : ''}${target}`;
  // Icarus Verilog drops an assignment of a net to itself, so a keeper needs a gate.
  if (weak && !enable && spell(value, spelling) === target) return `${start} = ${target} & ${target};`;
  if (!enable) return `${start} = ${spell(value, spelling)};`;
  // It also loses the strength of an assignment whose condition is tied.
  if (weak) return `bufif1 ${strength}(${target}, ${spell(value, spelling)}, ${spell(enable, spelling)});`;
  return `${start} = ${spell(enable, spelling, true)} ? ${spell(value, spelling, true)} : 1'bz;`;
}

/** The gate primitive that does what a cell does, and the pins that it reads. */
export function asPrimitive({ outputs, storage, origin }: Cell): { gate: string; pins: string[] } | undefined {
  if (outputs.length !== 1 || storage || origin === 'wiring') return undefined;
  const [{ value, enable, weak }] = outputs;
  if (weak)
    return value.op === 'constant' && !enable ? { gate: value.value ? 'pullup' : 'pulldown', pins: [] } : undefined;
  const plain = (expression: Expression): Expression => (expression.op === 'not' ? expression.inputs[0] : expression);
  const [inner, inverted] = [plain(value), value.op === 'not'];
  let gate = inverted ? 'not' : 'buf';
  let operands: readonly Expression[] = [inner];
  if (enable) {
    gate += enable.op === 'not' ? 'if0' : 'if1';
    operands = [inner, plain(enable)];
  } else if (inner.op === 'and' || inner.op === 'or' || inner.op === 'xor') {
    gate = inverted ? { and: 'nand', or: 'nor', xor: 'xnor' }[inner.op] : inner.op;
    operands = inner.inputs;
  }
  const pins = operands.flatMap((operand) => (operand.op === 'pin' ? [operand.name] : []));
  return pins.length > 0 && pins.length === operands.length ? { gate, pins } : undefined;
}

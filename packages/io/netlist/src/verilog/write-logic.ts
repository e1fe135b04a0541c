import { logic, type Cell, type CellOutput, type Expression, type Storage } from '@core/design';

/** How to spell what a cell's expressions read. */
export interface Spelling {
  pin(name: string): string;
  readonly state: string;
  /** The name for a new wire. */
  wire(role: string): string;
}

const OPERATORS = { and: ' & ', or: ' | ', xor: ' ^ ' };
const same = (one: Expression, other: Expression): boolean => JSON.stringify(one) === JSON.stringify(other);

function asConditional(expression: Expression): Expression[] | undefined {
  if (expression.op !== 'or' || expression.inputs.length !== 2) return undefined;
  const [low, high] = expression.inputs.map((term) =>
    term.op === 'and' && term.inputs.length === 2 ? term.inputs : [],
  );
  return low.length > 0 && high.length > 0 && same(low[0], logic.not(high[0])) ? [high[0], high[1], low[1]] : undefined;
}

function spell(expression: Expression, spelling: Spelling, nested = false): string {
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

export function assignOutput(target: string, { value, enable }: CellOutput, spelling: Spelling): string {
  if (!enable) return `assign ${target} = ${spell(value, spelling)};`;
  return `assign ${target} = ${spell(enable, spelling, true)} ? ${spell(value, spelling, true)} : 1'bz;`;
}

/** The `always` block of a flip-flop or a latch, after the wires that it needs. */
export function storageLines({ kind, clock, next, clear, preset }: Storage, spelling: Spelling): string[] {
  const lines: string[] = [];
  const control = (expression: Expression, role: string): { edge: string; test: string } => {
    const inverted = expression.op === 'not';
    const inner = inverted ? expression.inputs[0] : expression;
    let signal = spell(inner, spelling);
    if (inner.op !== 'pin' || /^1'b/.test(signal)) {
      const wire = spelling.wire(role);
      lines.push(`wire ${wire} = ${signal};`);
      signal = wire;
    }
    return { edge: `${inverted ? 'negedge' : 'posedge'} ${signal}`, test: `${inverted ? '!' : ''}${signal}` };
  };
  const assign = (value: string): string => `${spelling.state} <= ${value};`;
  // The end of a reset must be an edge of a set that outlasts it, or the block would not run.
  const masked = clear && preset && kind === 'flip-flop' ? logic.and(preset, logic.not(clear)) : preset;
  const trigger = control(clock, 'clock');
  const forced = [
    ...(clear ? [{ ...control(clear, 'clear'), value: "1'b0" }] : []),
    ...(masked ? [{ ...control(masked, 'preset'), value: "1'b1" }] : []),
  ];
  const arms = forced.map(({ test, value }) => `if (${test}) ${assign(value)} else `).join('');
  const load = assign(spell(next, spelling));
  if (kind === 'latch') return [...lines, `always @* ${arms}if (${trigger.test}) ${load}`];
  return [...lines, `always @(${[trigger, ...forced].map(({ edge }) => edge).join(' or ')}) ${arms}${load}`];
}

/** The gate primitive that does what a cell does, and the pins that it reads. */
export function asPrimitive({ outputs, storage, origin }: Cell): { gate: string; pins: string[] } | undefined {
  if (outputs.length !== 1 || storage || origin === 'wiring') return undefined;
  const [{ value, enable }] = outputs;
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

import { gateCell } from '@core/design';
import { quote } from '@core/diagnostics';
import { GateType } from '@core/netlist';
import { MUX, type Bit, type Body, type Constant, type Gate } from './body.js';
import { BUFIF0, BUFIF1 } from './primitives.js';
import { widthOf, type Node } from './syntax.js';

/** What gives the names in an expression their meaning. */
export type Scope = Pick<Body, 'module' | 'sources'>;
type Operator = Node & { kind: 'operator' };

const GATES: Partial<Record<string, GateType>> = {
  '&': GateType.And,
  '|': GateType.Or,
  '^': GateType.Xor,
  '~&': GateType.Nand,
  '~|': GateType.Nor,
  '~^': GateType.Xnor,
  '^~': GateType.Xnor,
};
const INVERSES = { 0: '1', 1: '0', x: 'x', z: 'x' } as const;

export const NOT = gateCell(GateType.Not, 1);
const not = (bit: Bit): Bit => (typeof bit === 'string' ? INVERSES[bit] : { cell: NOT, inputs: [bit] });

function gate(type: GateType, inputs: Bit[]): Bit {
  if (inputs.length !== 1) return { cell: gateCell(type, inputs.length), inputs };
  return type === GateType.Nand || type === GateType.Nor || type === GateType.Xnor ? not(inputs[0]) : inputs[0];
}

/** A comparison with a constant needs no gate of its own, which would only add faults that cannot be tested. */
function equal(one: Bit, other: Bit): Bit {
  if (other === '0' || other === '1') return other === '1' ? one : not(one);
  return one === '0' || one === '1' ? equal(other, one) : gate(GateType.Xnor, [one, other]);
}

const isThreeState = (bit: Bit): bit is Gate => typeof bit === 'object' && (bit.cell === BUFIF1 || bit.cell === BUFIF0);

function enableOf(bit: Bit): Bit {
  if (!isThreeState(bit)) return bit === 'z' ? '0' : '1';
  return bit.cell === BUFIF1 ? bit.inputs[1] : not(bit.inputs[1]);
}

function choose(select: Bit, low: Bit, high: Bit): Bit {
  if (select === '0' || select === '1') return select === '1' ? high : low;
  if (isThreeState(low) || isThreeState(high)) {
    const [lowValue, highValue] = [low, high].map((bit) => (isThreeState(bit) ? bit.inputs[0] : bit));
    const value = low === 'z' ? highValue : high === 'z' ? lowValue : choose(select, lowValue, highValue);
    return { cell: BUFIF1, inputs: [value, choose(select, enableOf(low), enableOf(high))] };
  }
  if (low === 'z') return high === 'z' ? 'z' : { cell: BUFIF1, inputs: [high, select] };
  return high === 'z' ? { cell: BUFIF0, inputs: [low, select] } : { cell: MUX, inputs: [select, low, high] };
}

/** The operands that are as wide as the result. An operator that has none gives one bit. */
export function wideOperands({ operator, operands }: Operator): readonly Node[] {
  if (operator === '?') return operands.slice(1);
  return (operands.length === 1 ? operator === '~' : GATES[operator] !== undefined) ? operands : [];
}

/** The width that an expression has by itself. */
export function naturalWidth(body: Scope, node: Node): number {
  if (node.kind === 'name') return widthOf(body.module.declarations.get(node.name)?.range);
  if (node.kind === 'select') return body.sources.check(node.at, 'width', widthOf(node.range));
  if (node.kind === 'number') return node.sized ? node.digits.length : Math.max(32, node.digits.length);
  if (node.kind === 'operator')
    return wideOperands(node).reduce((most, part) => Math.max(most, naturalWidth(body, part)), 1);
  const once = node.operands.reduce((sum, part) => sum + naturalWidth(body, part), 0);
  return body.sources.check(node.at, 'width', node.times * once);
}

function isSigned(body: Body, node: Node): boolean {
  if (node.kind === 'name') return body.module.declarations.get(node.name)?.signed ?? false;
  if (node.kind !== 'operator') return node.kind === 'number' && node.signed;
  const operands = wideOperands(node);
  return operands.length > 0 && operands.every((operand) => isSigned(body, operand));
}

/** Whether any bit of a value is 1. */
export const truthOf = (body: Body, node: Node): Bit => gate(GateType.Or, bitsOf(body, node));

function oneBit(body: Body, { at, operator, operands }: Operator): Bit {
  const reduction = GATES[operator];
  if (reduction !== undefined) return gate(reduction, bitsOf(body, operands[0]));
  if (operator === '!') return gate(GateType.Nor, bitsOf(body, operands[0]));
  if (operator === '&&' || operator === '||') {
    const truths = operands.map((operand) => truthOf(body, operand));
    return gate(operator === '&&' ? GateType.And : GateType.Or, truths);
  }
  if (operator !== '==' && operator !== '!=') throw body.sources.notStructural(at, `the operator ${quote(operator)}`);
  const width = Math.max(...operands.map((operand) => naturalWidth(body, operand)));
  const signed = operands.every((operand) => isSigned(body, operand));
  const [left, right] = operands.map((operand) => bitsOf(body, operand, width, signed));
  const matches = left.map((bit, index) => equal(bit, right[index])).filter((match) => match !== '1');
  return gate(operator === '==' ? GateType.And : GateType.Nand, matches.length > 0 ? matches : ['1']);
}

function operate(body: Body, node: Operator, width: number, signed: boolean): Bit[] {
  const values = wideOperands(node).map((operand) => bitsOf(body, operand, width, signed));
  if (values.length === 0) return [oneBit(body, node)];
  if (node.operator === '~') return values[0].map(not);
  const type = GATES[node.operator];
  const column = (index: number): Bit[] => values.map((value) => value[index]);
  if (type !== undefined) return values[0].map((_, index) => gate(type, column(index)));
  const select = truthOf(body, node.operands[0]);
  return values[0].map((high, index) => choose(select, values[1][index], high));
}

/** The bits of an expression, the lowest first, cut or extended to a width by Verilog's rules. */
export function bitsOf(body: Body, node: Node, width = naturalWidth(body, node), signed = isSigned(body, node)): Bit[] {
  let bits: Bit[];
  if (node.kind === 'operator') {
    bits = operate(body, node, width, signed);
  } else if (node.kind === 'number') {
    bits = Array.from(node.digits) as Constant[];
    if (!node.sized && node.digits.length < 32) bits.push('0');
  } else if (node.kind === 'concatenation') {
    const once = node.operands.toReversed().flatMap((operand) => bitsOf(body, operand));
    bits = Array.from({ length: Math.min(width, node.times * once.length) }, (_, index) => once[index % once.length]);
  } else {
    bits = body.netsOf(node);
  }
  if (bits.length >= width) return bits.length === width ? bits : bits.slice(0, width);
  const top = bits[bits.length - 1];
  const fill = signed || (node.kind === 'number' && !node.sized && (top === 'x' || top === 'z')) ? top : '0';
  while (bits.length < width) bits.push(fill);
  return bits;
}

/** The nets that the target of an assignment or an output stands for, the lowest bit first. */
export function targetsOf(body: Body, node: Node): number[] {
  if ('name' in node) return body.netsOf(node);
  if (node.kind === 'concatenation') {
    const once = node.operands.toReversed().flatMap((operand) => targetsOf(body, operand));
    return Array.from({ length: naturalWidth(body, node) }, (_, index) => once[index % once.length]);
  }
  const remedy = 'Connect outputs only to nets, or leave them open.';
  throw body.sources.error(node.at, 'bad-connection', 'a constant or an expression cannot be driven', remedy);
}

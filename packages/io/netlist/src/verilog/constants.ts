// The values of constant expressions, which the parameters of a cell's model are made of.
import type { Sources } from './sources.js';
import type { Node } from './syntax.js';
import { isSigned, naturalWidth, wideOperands, type Operator, type Scope } from './widths.js';

export type NumberNode = Node & { kind: 'number' };

/** Products and quotients take more than linear time. */
const MAX_ARITHMETIC_BITS = 1024;

const reversed = (digits: string): string => Array.from(digits).reverse().join('');
const ones = (value: bigint): number => value.toString(2).replaceAll('0', '').length;

/** The value of some digits, the lowest first. There is none if one is `x` or `z`. */
function valueOf(digits: string | undefined, signed: boolean): bigint | undefined {
  if (digits === undefined || /[xz]/.test(digits)) return undefined;
  const value = BigInt(`0b0${reversed(digits)}`);
  return signed ? BigInt.asIntN(digits.length, value) : value;
}

const digitsOfValue = (value: bigint, width: number): string =>
  reversed(BigInt.asUintN(width, value).toString(2)).padEnd(width, '0');

function power(base: bigint, exponent: bigint, width: number): bigint | undefined {
  const bits = exponent.toString(2);
  if (exponent < 0n || bits.length > 32) return undefined;
  return Array.from(bits).reduce(
    (result, bit) => BigInt.asUintN(width, result * result * (bit === '1' ? base : 1n)),
    1n,
  );
}

type Operation = (left: bigint, right: bigint, width: number) => bigint | boolean | undefined;

const shiftLeft: Operation = (left, right, width) => (right < width ? left << right : 0n);
const BINARY: Partial<Record<string, Operation>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => (right === 0n ? undefined : left / right),
  '%': (left, right) => (right === 0n ? undefined : left % right),
  '**': power,
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '~^': (left, right) => ~(left ^ right),
  '^~': (left, right) => ~(left ^ right),
  '<<': shiftLeft,
  '<<<': shiftLeft,
  '>>': (left, right, width) => (right < width ? BigInt.asUintN(width, left) >> right : 0n),
  '>>>': (left, right, width) => left >> (right < width ? right : BigInt(width)),
  '&&': (left, right) => left !== 0n && right !== 0n,
  '||': (left, right) => left !== 0n || right !== 0n,
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

const UNARY: Partial<Record<string, (value: bigint, width: number) => bigint | boolean>> = {
  '+': (value) => value,
  '-': (value) => -value,
  '~': (value) => ~value,
  '!': (value) => value === 0n,
  '&': (value, width) => ones(value) === width,
  '~&': (value, width) => ones(value) !== width,
  '|': (value) => value !== 0n,
  '~|': (value) => value === 0n,
  '^': (value) => ones(value) % 2 === 1,
  '~^': (value) => ones(value) % 2 === 0,
  '^~': (value) => ones(value) % 2 === 0,
};

function operate(scope: Scope, node: Operator, width: number, signed: boolean): string | undefined {
  const { operator, operands } = node;
  const alone = (operand: Node, sign = false): bigint | undefined => valueOf(digitsOf(scope, operand), sign);
  if (operator === '?') {
    const condition = alone(operands[0]);
    return condition === undefined ? undefined : digitsOf(scope, operands[condition === 0n ? 2 : 1], width, signed);
  }
  let values: (bigint | undefined)[];
  if (/^(?:[=!]==?|[<>]=?)$/.test(operator)) {
    const widest = Math.max(...operands.map((operand) => naturalWidth(scope, operand)));
    const sign = operands.every((operand) => isSigned(scope, operand));
    const [left, right] = operands.map((operand) => digitsOf(scope, operand, widest, sign));
    if (left === undefined || right === undefined) return undefined;
    if (operator.length === 3) return ((left === right) === (operator === '===') ? '1' : '0').padEnd(width, '0');
    values = [left, right].map((digits) => valueOf(digits, sign));
  } else {
    if (/^[*/%]/.test(operator) && width > MAX_ARITHMETIC_BITS) return undefined;
    const { length } = wideOperands(node);
    values = operands.map((operand, index) =>
      index < length
        ? valueOf(digitsOf(scope, operand, width, signed), signed)
        : alone(operand, operator === '**' && isSigned(scope, operand)),
    );
  }
  if (!values.every((value) => value !== undefined)) return undefined;
  let result = operands.length === 1 ? UNARY[operator]?.(values[0], naturalWidth(scope, operands[0])) : values[0];
  for (const value of values.slice(1))
    result = result === undefined ? undefined : BINARY[operator]?.(BigInt(result), value, width);
  return result === undefined ? undefined : digitsOfValue(BigInt(result), width);
}

/** The digits of an expression at some width, the lowest first, if it is constant. */
export function digitsOf(
  scope: Scope,
  node: Node,
  width = naturalWidth(scope, node),
  signed = isSigned(scope, node),
): string | undefined {
  if ('name' in node) return undefined;
  scope.sources.addPins(node.at, width);
  if (node.kind === 'operator') return operate(scope, node, width, signed);
  if (node.kind === 'concatenation') {
    const parts = node.operands.toReversed().map((operand) => digitsOf(scope, operand));
    if (parts.includes(undefined)) return undefined;
    scope.sources.addPins(node.at, naturalWidth(scope, node));
    return parts.join('').repeat(node.times).slice(0, width).padEnd(width, '0');
  }
  const digits = node.sized ? node.digits : node.digits.padEnd(32, '0');
  const top = digits.slice(-1);
  return digits.slice(0, width).padEnd(width, signed || (!node.sized && top >= 'x') ? top : '0');
}

const NO_NETS = { declarations: new Map<never, never>() };

/** An expression as a number, if it is constant. With a `width`, it is the value that a vector of so many bits gets. */
export function constantOf(sources: Sources, node: Node, width?: number): NumberNode | undefined {
  const scope = { module: NO_NETS, sources };
  const digits = digitsOf(scope, node, Math.max(width ?? 0, naturalWidth(scope, node)))?.slice(0, width);
  return digits ? { kind: 'number', at: node.at, digits, sized: true, signed: isSigned(scope, node) } : undefined;
}

/** `NaN` if the expression is not constant, or has unknown bits. */
export function integerValue(sources: Sources, node: Node): number {
  const constant = constantOf(sources, node);
  return Number(valueOf(constant?.digits, constant?.signed ?? false) ?? NaN);
}

/** A number as Verilog text. */
export const literalOf = ({ digits, signed }: NumberNode): string =>
  `${digits.length}'${signed ? 's' : ''}b${reversed(digits)}`;

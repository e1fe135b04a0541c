import { gateCell } from '@core/design';
import { quote } from '@core/diagnostics';
import { GateType } from '@core/netlist';
import { MUX, type Bit, type Body, type Constant, type Gate } from './body.js';
import { digitsOf } from './constants.js';
import { BUFIF0, BUFIF1 } from './primitives.js';
import { namesIn, placeOf, type Node } from './syntax.js';
import { isSigned, naturalWidth, SHIFTS, wideOperands, type Operator } from './widths.js';

const GATES: Partial<Record<string, GateType>> = {
  '&': GateType.And,
  '|': GateType.Or,
  '^': GateType.Xor,
  '~&': GateType.Nand,
  '~|': GateType.Nor,
  '~^': GateType.Xnor,
  '^~': GateType.Xnor,
};
const MAX_MODEL_PINS = 2 ** 17;
const LOGICAL = new Set(['~', '!', '&&', '||', '==', '!=', '?']);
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

/** Whether any bit of a value is 1. */
export const truthOf = (body: Body, node: Node): Bit => gate(GateType.Or, bitsOf(body, node));

/** Counts multiplexers before they are made, since a few characters can ask for millions. */
function addMultiplexers(body: Body, at: number, count: number): void {
  body.addPins(count);
  if (body.pins <= MAX_MODEL_PINS) return;
  const message = `the model has more than ${MAX_MODEL_PINS.toLocaleString('en-US')} pins`;
  throw body.sources.error(at, 'too-large', message, 'Give it with the design, so that it is synthesized.');
}

/** The bit of a vector at an index that is not constant, as a tree of multiplexers. Outside its range it is unknown. */
function pickBit(body: Body, { at, operands: [vector, index], range: own }: Operator): Bit {
  const [bits, selects] = [bitsOf(body, vector), bitsOf(body, index)];
  const range = own ?? ('name' in vector ? body.module.declarations.get(vector.name)?.range : undefined);
  if (!range || Math.min(...range) < 0 || isSigned(body, index))
    throw body.sources.notStructural(at, 'a variable index that is signed, or not into a vector,');
  const count = body.sources.check(at, 'width', Math.max(...range) + 1);
  addMultiplexers(body, at, count + selects.length);
  let choices = Array.from({ length: count }, (_, value): Bit => {
    const place = placeOf(range, value);
    return place >= 0 && place < bits.length ? bits[place] : 'x';
  });
  for (const select of selects) {
    const pairs = choices;
    choices = Array.from({ length: Math.ceil(pairs.length / 2) }, (_, pair) => {
      const [low, high] = [pairs[2 * pair], pairs.at(2 * pair + 1) ?? 'x'];
      return low === high ? low : choose(select, low, high);
    });
  }
  return choices[0];
}

/** A barrel shifter, of which nothing is left for the bits of the distance that are constant. */
function shift(body: Body, { at, operator, operands }: Operator, width: number, signed: boolean): Bit[] {
  const value = bitsOf(body, operands[0], width, signed);
  const fill = operator === '>>>' && signed ? value[width - 1] : '0';
  return bitsOf(body, operands[1]).reduce((bits: Bit[], select, stage) => {
    if (select === '0') return bits;
    addMultiplexers(body, at, width);
    const distance = (operator.startsWith('<') ? -1 : 1) * 2 ** stage;
    return bits.map((bit, index) => {
      const from = index + distance;
      return choose(select, bit, from >= 0 && from < width ? bits[from] : fill);
    });
  }, value);
}

function oneBit(body: Body, node: Operator): Bit {
  const { at, operator, operands } = node;
  if (operator === '[]') return pickBit(body, node);
  const reduction = GATES[operator];
  if (reduction !== undefined) return gate(reduction, bitsOf(body, operands[0]));
  if (operator === '!') return gate(GateType.Nor, bitsOf(body, operands[0]));
  if (operator === '&&' || operator === '||') {
    const truths = operands.map((operand) => truthOf(body, operand));
    return gate(operator === '&&' ? GateType.And : GateType.Or, truths);
  }
  const width = Math.max(...operands.map((operand) => naturalWidth(body, operand)));
  const signed = operands.every((operand) => isSigned(body, operand));
  const [left, right] = operands.map((operand) => bitsOf(body, operand, width, signed));
  if (operator.length === 3 && [...left, ...right].some((bit) => bit === 'x' || bit === 'z'))
    throw body.sources.notStructural(at, 'a comparison with x or z');
  const matches = left.map((bit, index) => equal(bit, right[index])).filter((match) => match !== '1');
  return gate(operator.startsWith('=') ? GateType.And : GateType.Nand, matches.length > 0 ? matches : ['1']);
}

/** What only the model of a cell may use. A design that does is left to synthesis. */
const isForModels = (operator: string): boolean => /^(?:[=!]==|\[\])$/.test(operator) || SHIFTS.has(operator);

function operate(body: Body, node: Operator, width: number, signed: boolean): Bit[] {
  const { at, operator } = node;
  const digits = body.module.model && namesIn(node).length === 0 ? digitsOf(body, node, width, signed) : undefined;
  if (digits) return Array.from(digits) as Constant[];
  if (!GATES[operator] && !LOGICAL.has(operator)) {
    if (!body.module.model || !isForModels(operator))
      throw body.sources.notStructural(at, `the operator ${quote(operator)}`);
    if (SHIFTS.has(operator)) return shift(body, node, width, signed);
  }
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
    // Only in a model can high bits reach low ones, by a shift or a division.
    bits = operate(body, node, body.module.model ? Math.max(width, naturalWidth(body, node)) : width, signed);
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

import { quote } from '@core/diagnostics';
import { integerValue, type NumberNode } from './constants.js';
import { BASED, DECIMAL, NAME, type Lexer } from './lexer.js';
import { placeOf, widthOf, type Node, type Range } from './syntax.js';

const LEVELS = ['||', '&&', '|', '^ ~^ ^~', '&', '== != === !==', '< <= > >=', '<< >> <<< >>>', '+ -', '* / %', '**'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index])));
const ASSOCIATIVE = new Set(['||', '&&', '|', '^', '&']);
const UNARY = new Set(['~', '!', '&', '|', '^', '~&', '~|', '~^', '^~', '+', '-']);
const BASES: Partial<Record<string, { bits: number; digits: RegExp }>> = {
  b: { bits: 1, digits: /^[01xz]+$/ },
  o: { bits: 3, digits: /^[0-7xz]+$/ },
  h: { bits: 4, digits: /^[\da-fxz]+$/ },
};
const ARITHMETIC: Partial<Record<string, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => Math.trunc(left / right),
};

/** The binary digits of a number, the highest first. */
function binaryDigits(base: string, text: string): string | undefined {
  const radix = BASES[base];
  if (!radix) return /^\d+$/.test(text) ? BigInt(text).toString(2) : /^[xz]$/.exec(text)?.[0];
  if (!radix.digits.test(text)) return undefined;
  return text.replace(/./g, (digit) =>
    digit >= 'x' ? digit.repeat(radix.bits) : parseInt(digit, 16).toString(2).padStart(radix.bits, '0'),
  );
}

function parseNumber(lexer: Lexer): Node {
  const { at, sources } = lexer;
  const decimal = lexer.is(DECIMAL) ? lexer.next().replaceAll('_', '') : '';
  if (!lexer.is(BASED) && /^\d{1,9}$/.test(decimal)) {
    let digits = '';
    for (let rest = Number(decimal); rest > 0; rest >>= 1) digits += rest & 1 ? '1' : '0';
    return { kind: 'number', at, digits, sized: false, signed: true };
  }
  const based = lexer.is(BASED) ? lexer.next() : '';
  if (/\D/.test(decimal)) throw sources.notStructural(at, 'a real number');
  const text = (based || `'sd${decimal}`).toLowerCase().replace(/[\s_]/g, '').replaceAll('?', 'z');
  sources.check(at, 'width', text.length - 3);
  const signed = text[1] === 's';
  const binary = binaryDigits(text[signed ? 2 : 1], text.slice(signed ? 3 : 2));
  const sized = based !== '' && decimal !== '';
  if (binary === undefined || (sized && Number(decimal) === 0)) {
    throw sources.error(at, 'syntax', `${quote(decimal + based)} is not a number`, 'Correct its size or its digits.');
  }
  const width = sources.check(at, 'width', sized ? Number(decimal) : Math.max(32, binary.length + (based ? 0 : 1)));
  const digits = Array.from(binary.slice(-width)).reverse().join('');
  return { kind: 'number', at, digits: digits.padEnd(width, binary[0] >= 'x' ? binary[0] : '0'), sized, signed };
}

function integerOf(node: Node): number {
  if (node.kind === 'number') {
    let value = 0;
    for (let index = node.digits.length - 1; index >= 0; index--) value = 2 * value + Number(node.digits[index]);
    return node.signed && node.sized && node.digits.endsWith('1') ? value - 2 ** node.digits.length : value;
  }
  if (node.kind !== 'operator') return NaN;
  const values = node.operands.map(integerOf);
  if (values.length === 1) return node.operator === '-' ? 0 - values[0] : NaN;
  return ARITHMETIC[node.operator]?.(values[0], values[1]) ?? NaN;
}

function constantOf(lexer: Lexer, node: Node): number {
  const value = lexer.scope ? integerValue(lexer.sources, node) : integerOf(node);
  if (Number.isNaN(value)) throw lexer.sources.notStructural(node.at, 'an index or a size that is not a plain number');
  if (Math.abs(value) < 2 ** 31) return value;
  throw lexer.sources.error(node.at, 'too-large', 'the number does not fit in 32 bits', 'Use a smaller one.');
}

/** `[left:right]`, if it is there. */
export function parseRange(lexer: Lexer): Range | undefined {
  const { at } = lexer;
  if (!lexer.accept('[')) return undefined;
  const left = constantOf(lexer, parseExpression(lexer));
  lexer.expect(':');
  const range = [left, constantOf(lexer, parseExpression(lexer))] as const;
  lexer.expect(']');
  lexer.sources.check(at, 'width', widthOf(range));
  return range;
}

function parseName(lexer: Lexer, depth: number): Node {
  const { at } = lexer;
  const name = lexer.next();
  if (lexer.is('(')) throw lexer.sources.notStructural(at, 'a function call');
  // After a space, a dot is far more likely the next pin after a lost parenthesis.
  if (lexer.is('.') && lexer.at === at + name.length) throw lexer.sources.notStructural(at, 'a hierarchical name');
  const parameter = lexer.scope?.read(name);
  const whole: Node = parameter ? { ...parameter.value, at } : { kind: 'name', at, name };
  if (!lexer.accept('[')) return whole;
  const index = parseExpression(lexer, depth + 1);
  if (lexer.scope && lexer.is(']') && Number.isNaN(integerValue(lexer.sources, index))) {
    lexer.next();
    return { kind: 'operator', at, operator: '[]', operands: [whole, index], range: parameter?.range };
  }
  const left = constantOf(lexer, index);
  if (lexer.is('+:') || lexer.is('-:')) throw lexer.sources.notStructural(at, 'an indexed part-select');
  const right = lexer.accept(':') ? constantOf(lexer, parseExpression(lexer, depth + 1)) : left;
  lexer.expect(']');
  if (lexer.is('[')) throw lexer.sources.notStructural(at, 'an array');
  if (!parameter) return { kind: 'select', at, name, range: [left, right] };
  const [high, low] = [left, right].map((bit) => placeOf(parameter.range, bit));
  if (low >= 0 && low <= high && high < widthOf(parameter.range))
    return { ...parameter.value, at, digits: parameter.value.digits.slice(low, high + 1), signed: false };
  const message = `the parameter ${quote(name)} has no such bits: it is declared [${parameter.range.join(':')}]`;
  throw lexer.sources.error(at, 'bad-connection', message, 'Correct the index or the declaration.');
}

/** A string is a number with eight bits for each character. */
function parseString(lexer: Lexer): NumberNode {
  const { at, sources } = lexer;
  const text = lexer.next().slice(1, -1);
  if (/[^ -[\]-~]/.test(text)) throw sources.notStructural(at, 'a string with special characters');
  sources.check(at, 'width', 8 * text.length);
  const binary = text.replace(/./g, (character) => character.charCodeAt(0).toString(2).padStart(8, '0'));
  return {
    kind: 'number',
    at,
    digits: Array.from(binary).reverse().join('').padEnd(8, '0'),
    sized: true,
    signed: false,
  };
}

function parseConcatenation(lexer: Lexer, depth: number): Node {
  const { at } = lexer;
  lexer.next();
  const operands = [parseExpression(lexer, depth + 1)];
  let times = 1;
  if (lexer.is('{')) {
    times = constantOf(lexer, operands[0]);
    if (times < 0) throw lexer.sources.error(at, 'syntax', 'a replication count is negative', 'Correct the count.');
    operands[0] = parseOperand(lexer, depth + 1);
  } else {
    while (lexer.accept(',')) operands.push(parseExpression(lexer, depth + 1));
  }
  lexer.expect('}', '"," or "}"');
  return { kind: 'concatenation', at, times, operands };
}

/** An expression with no binary operator outside brackets, such as the target of an assignment. */
export function parseOperand(lexer: Lexer, depth = 0): Node {
  lexer.sources.check(lexer.at, 'nesting', depth);
  const { at, token } = lexer;
  if (token === NAME) return parseName(lexer, depth);
  if (token === DECIMAL || token === BASED) return parseNumber(lexer);
  if (token === '{') return parseConcatenation(lexer, depth);
  if (UNARY.has(token)) {
    return { kind: 'operator', at, operator: lexer.next(), operands: [parseOperand(lexer, depth + 1)] };
  }
  if (lexer.scope && /^".*"$/.test(lexer.text)) return parseString(lexer);
  if (/^[$"']/.test(lexer.text)) throw lexer.sources.notStructural(at, quote(lexer.text));
  lexer.expect('(', 'a net or a constant');
  const inner = parseExpression(lexer, depth + 1);
  lexer.expect(')');
  return inner;
}

function parseBinary(lexer: Lexer, lowest: number, depth: number): Node {
  let left = parseOperand(lexer, depth);
  for (let level; (level = PRECEDENCE.get(lexer.token) ?? -1) >= lowest;) {
    const { at, token: operator } = lexer;
    const operands = [left];
    lexer.next();
    depth++;
    do operands.push(parseBinary(lexer, level + 1, depth));
    while (ASSOCIATIVE.has(operator) && lexer.accept(operator));
    left = { kind: 'operator', at, operator, operands };
  }
  return left;
}

export function parseExpression(lexer: Lexer, depth = 0): Node {
  const condition = parseBinary(lexer, 0, depth);
  const { at } = lexer;
  if (!lexer.accept('?')) return condition;
  const high = parseExpression(lexer, depth + 1);
  lexer.expect(':');
  return { kind: 'operator', at, operator: '?', operands: [condition, high, parseExpression(lexer, depth + 1)] };
}

export function skipDelay(lexer: Lexer): void {
  if (!lexer.accept('#')) return;
  if (lexer.is('(')) lexer.skipParentheses();
  else if (!lexer.accept(NAME)) lexer.expect(DECIMAL, 'a delay');
}

import { quote } from '@core/diagnostics';
import { NAME, type Lexer } from './lexer.js';
import { parseExpression, parseOperand, parseRange, skipDelay } from './parse-expression.js';
import type { Declaration, Direction, Module } from './syntax.js';

export const DIRECTIONS = new Set(['input', 'output', 'inout']);
export const NET_TYPES = new Set(['wire', 'tri', 'tri0', 'tri1', 'reg', 'trireg', 'supply0', 'supply1']);
const OTHER_TYPES = new Set(['wand', 'wor', 'triand', 'trior', 'integer', 'real', 'time']);

type Kind = Omit<Declaration, 'at'>;

function supplyIn(attributes: string): Kind['supply'] {
  const type = /\bpg_type\s*=\s*"\w*(power|ground|none)"/.exec(attributes)?.[1];
  if (type === undefined || type === 'none') return type;
  return type === 'power' ? 1 : 0;
}

function parseKind(lexer: Lexer): Kind {
  const supply = lexer.attributes ? supplyIn(lexer.attributes) : undefined;
  const direction = DIRECTIONS.has(lexer.token) ? (lexer.next() as Direction) : undefined;
  if (OTHER_TYPES.has(lexer.token)) throw lexer.sources.notStructural(lexer.at, quote(lexer.text));
  const type = NET_TYPES.has(lexer.token) ? lexer.next() : undefined;
  if (type === 'trireg' && lexer.is('(')) lexer.skipParentheses();
  if (!lexer.accept('vectored')) lexer.accept('scalared');
  const signed = lexer.accept('signed');
  const range = parseRange(lexer);
  if (lexer.is('[')) throw lexer.sources.notStructural(lexer.at, 'an array');
  skipDelay(lexer);
  return { direction, type, range, signed, supply };
}

function declare(lexer: Lexer, module: Module, { direction, type, range, signed, supply }: Kind): string {
  const { at, sources } = lexer;
  const name = lexer.expect(NAME, 'the name of a net');
  if (lexer.is('[')) throw sources.notStructural(at, 'an array');
  const earlier = module.declarations.get(name);
  const block = lexer.scope?.block;
  if (!earlier) {
    module.declarations.set(name, { at, direction, type, range, signed, supply, block });
  } else if (earlier.block !== block) {
    throw sources.notStructural(at, `declaring ${quote(name)} in two scopes`);
  } else if (
    (direction && earlier.direction && direction !== earlier.direction) ||
    (String(range) !== String(earlier.range) && ((range && earlier.range) || (type && earlier.type)))
  ) {
    const message = `${quote(name)} is declared differently on line ${sources.locate(earlier.at).line ?? 1}`;
    throw sources.error(at, 'duplicate-name', message, 'Make the declarations agree, or rename one net.');
  } else {
    earlier.direction ??= direction;
    earlier.type = type ?? earlier.type;
    earlier.range ??= range;
    earlier.signed ||= signed;
  }
  if (lexer.accept('=')) {
    const target = { kind: 'name', at, name } as const;
    const value =
      type === 'reg' && lexer.scope ? lexer.scope.aside(() => parseExpression(lexer))[0] : parseExpression(lexer);
    if (type === 'reg') module.initialized.push(target);
    else if (direction !== 'input') module.assignments.push({ target, value });
    // A cell's open pin is unknown, which claims less than its default would.
    else if (!lexer.scope) throw sources.notStructural(at, 'the default value of a port');
  }
  return name;
}

export function parseDeclaration(lexer: Lexer, module: Module): void {
  const kind = parseKind(lexer);
  do declare(lexer, module, kind);
  while (lexer.accept(','));
  lexer.expect(';', '"," or ";"');
}

export function parsePorts(lexer: Lexer, module: Module): void {
  if (!lexer.accept('(')) return;
  let kind: Kind | undefined;
  do {
    const { at } = lexer;
    if (DIRECTIONS.has(lexer.token)) kind = parseKind(lexer);
    if (lexer.is(')')) break;
    if (kind) {
      module.ports.push({ at, name: declare(lexer, module, kind) });
    } else if (lexer.accept('.')) {
      const name = lexer.expect(NAME, 'the name of a port');
      lexer.expect('(');
      const value = parseOperand(lexer);
      lexer.expect(')');
      module.ports.push(value.kind === 'name' && value.name === name ? { at, name } : { at, name, value });
    } else {
      module.ports.push({ at, name: lexer.expect(NAME, 'the name of a port') });
      if (lexer.is('[') || lexer.is('.')) throw lexer.sources.notStructural(at, 'this kind of port');
    }
  } while (lexer.accept(','));
  lexer.expect(')', '"," or ")"');
}

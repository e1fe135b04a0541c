import { NAME, type Lexer } from './lexer.js';
import { parseExpression, parseRange, skipDelay } from './parse-expression.js';
import type { Instantiation, Module, Node } from './syntax.js';

const STRENGTH = /^(?:supply|strong|pull|weak|highz)[01]$/;

/** Skips a drive strength after its opening parenthesis. Weak ones change which driver wins, so they are not gates. */
export function skipStrength(lexer: Lexer): boolean {
  if (lexer.is(NAME) || !STRENGTH.test(lexer.token)) return false;
  do {
    if (!/^(?:supply|strong)[01]$/.test(lexer.token)) throw lexer.sources.notStructural(lexer.at, 'a drive strength');
    lexer.next();
  } while (lexer.accept(','));
  lexer.expect(')');
  return true;
}

function parseConnections(lexer: Lexer): Pick<Instantiation, 'pins' | 'values'> {
  const values: (Node | undefined)[] = [];
  const pins: string[] | undefined = lexer.is('.') ? [] : undefined;
  if (lexer.accept(')')) return { pins, values };
  do {
    if (!pins) {
      values.push(lexer.is(',') || lexer.is(')') ? undefined : parseExpression(lexer));
    } else if (!lexer.is(')')) {
      const { at } = lexer;
      lexer.expect('.', 'a pin, as in ".A(net)"');
      if (lexer.is('*')) throw lexer.sources.notStructural(at, 'a connection by ".*"');
      const name = lexer.expect(NAME, 'the name of a pin');
      pins.push(name);
      if (lexer.is(',') || lexer.is(')')) {
        values.push({ kind: 'name', at, name });
      } else {
        lexer.expect('(');
        values.push(lexer.is(')') ? undefined : parseExpression(lexer));
        lexer.expect(')');
      }
    }
  } while (lexer.accept(','));
  lexer.expect(')', '"," or ")"');
  // An array that has grown keeps spare room, which a million instances cannot afford.
  return { pins: pins?.slice(), values: values.slice() };
}

export function parseInstances(lexer: Lexer, module: Module): void {
  let { at } = lexer;
  const primitive = !lexer.is(NAME);
  const type = lexer.next();
  if (!primitive) module.uses.add(type);
  let opened = lexer.accept('(');
  if (opened && skipStrength(lexer)) opened = false;
  if (!opened) skipDelay(lexer);
  do {
    const name = !opened && lexer.is(NAME) ? lexer.next() : undefined;
    const array = name === undefined ? undefined : parseRange(lexer);
    if (!opened) lexer.expect('(');
    const { pins, values } = parseConnections(lexer);
    module.instances.push({ at, type, primitive, name, array, pins, values });
    opened = false;
  } while (lexer.accept(',') && (at = lexer.at) > 0);
  lexer.expect(';');
}

import { NAME, type Lexer } from './lexer.js';
import { parseExpression, parseRange, skipDelay } from './parse-expression.js';
import { parseSettings } from './parse-parameters.js';
import type { Drive, Instantiation, Module, Node } from './syntax.js';

const STRENGTH = /^(?:supply|strong|pull|weak|highz)[01]$/;

const STRONG: Drive = { weak: false };

const isStrength = (lexer: Lexer): boolean => STRENGTH.test(lexer.token);

/** A drive strength after its opening parenthesis. There is none for a driver that is strong at both levels. */
export function parseStrength(lexer: Lexer): Drive | undefined {
  const { at } = lexer;
  const words: string[] = [];
  do {
    if (!isStrength(lexer)) throw lexer.unexpected('a drive strength');
    words.push(lexer.next());
  } while (lexer.accept(','));
  lexer.expect(')');
  const driven = words.filter((word) => !word.startsWith('highz'));
  const weak = driven.filter((word) => /^(?:pull|weak)/.test(word));
  if (driven.length === 0 || (weak.length > 0 && weak.length < driven.length))
    throw lexer.sources.notStructural(at, 'this drive strength');
  if (driven.length < words.length) return { weak: weak.length > 0, only: driven[0].endsWith('1') ? 1 : 0 };
  return weak.length > 0 ? { weak: true } : undefined;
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
  const hasStrength = opened && isStrength(lexer);
  // A pull is weak unless it says otherwise.
  const drive = hasStrength
    ? (parseStrength(lexer) ?? (type.startsWith('pull') && primitive ? STRONG : undefined))
    : undefined;
  if (hasStrength) opened = false;
  if (!opened && primitive) skipDelay(lexer);
  const settings = opened || primitive ? undefined : parseSettings(lexer);
  do {
    const name = !opened && lexer.is(NAME) ? lexer.next() : undefined;
    const array = name === undefined ? undefined : parseRange(lexer);
    if (!opened) lexer.expect('(');
    const { pins, values } = parseConnections(lexer);
    const instance = { at, type, primitive, drive, name, array, pins, values };
    module.instances.push(settings ? { ...instance, settings } : instance);
    opened = false;
  } while (lexer.accept(',') && (at = lexer.at) > 0);
  lexer.expect(';');
}

// Parameters, as a module declares them and as an instance sets them.
import { InputError, quote } from '@core/diagnostics';
import { constantOf, literalOf, type NumberNode } from './constants.js';
import { BASED, DECIMAL, END, Lexer, NAME } from './lexer.js';
import { ModelScope } from './model-scope.js';
import { parseExpression, parseRange } from './parse-expression.js';
import { NotStructural, Sources } from './sources.js';
import { widthOf, type Module, type Node, type Range, type Setting } from './syntax.js';

const KEYWORDS = /^(?:parameter|localparam|specparam)$/;
const TYPE_WIDTHS: Partial<Record<string, number>> = { integer: 32, time: 64 };

/** The text of a value, up to the comma or the bracket that ends it. It need not be one that logic could use. */
function valueText(lexer: Lexer): { text: string; hasNames: boolean } {
  let [text, hasNames] = ['', false];
  for (let depth = 0; !lexer.is(';') && (depth > 0 || !(lexer.is(',') || lexer.is(')')));) {
    if (lexer.is(END) || lexer.is('endmodule')) throw lexer.unexpected('the end of the value');
    depth += Number(/^[([{]$/.test(lexer.token)) - Number(/^[)\]}]$/.test(lexer.token));
    hasNames ||= lexer.is(NAME);
    text += (text === '' || lexer.is(BASED) ? '' : ' ') + (lexer.is(NAME) ? `\\${lexer.next()} ` : lexer.next());
  }
  return { text, hasNames };
}

/** The expression that a text spells, with the parameters that `outer` knows replaced. There is none for a real number. */
function expressionOf(outer: Pick<Lexer, 'sources' | 'at' | 'scope'>, text: string): Node | undefined {
  try {
    const lexer = new Lexer(outer.sources, [{ text, at: outer.at, expanded: true, inCell: false }]);
    lexer.scope = outer.scope;
    const node = parseExpression(lexer);
    return lexer.is(END) ? node : undefined;
  } catch (error) {
    if (error instanceof NotStructural || (error instanceof InputError && error.diagnostic.code === 'syntax'))
      return undefined;
    throw error;
  }
}

/** The number that the value of a parameter is, if it is one. */
export function constantOfText(text: string): NumberNode | undefined {
  const sources = new Sources();
  const node = expressionOf({ sources, at: sources.add({ file: 'parameter', text }), scope: new ModelScope() }, text);
  return node && constantOf(sources, node);
}

/** Gives each parameter its value: the instance's, or else its default. One without a usable value stays a name. */
function bindParameters(lexer: Lexer, scope: ModelScope, module: Module, close: string): void {
  let [keyword, type, signed] = ['parameter', '', false];
  let range: Range | undefined;
  if (lexer.accept(close)) return;
  do {
    if (KEYWORDS.test(lexer.token)) {
      keyword = lexer.next();
      type = /^(?:integer|time|real|realtime)$/.test(lexer.token) ? lexer.next() : '';
      signed = lexer.accept('signed') || type === 'integer';
      range = parseRange(lexer);
    }
    const { at, sources } = lexer;
    const name = lexer.expect(NAME, 'the name of a parameter');
    if (scope.block !== undefined) throw sources.notStructural(at, 'a parameter in a generate block');
    if (module.parameters.has(name))
      throw sources.error(at, 'duplicate-name', `${quote(name)} is declared twice`, 'Rename one.');
    lexer.expect('=');
    const { text } = valueText(lexer);
    const position = keyword === 'parameter' ? scope.settable.push(name) - 1 : -1;
    const given = position < 0 ? undefined : scope.valueFor(name, position);
    const [node, isDerived] = scope.aside(() => expressionOf(lexer, given ?? text));
    const width = range ? widthOf(range) : TYPE_WIDTHS[type];
    const value = node && !type.startsWith('real') ? constantOf(sources, node, width) : undefined;
    module.parameters.add(name);
    if (!value) continue;
    scope.constants.set(name, {
      value: { ...value, signed: signed || (width === undefined && value.signed) },
      range: range ?? [value.digits.length - 1, 0],
      isOpen: position >= 0 || isDerived,
    });
  } while (lexer.accept(','));
  lexer.expect(close);
}

/** Reads declarations of parameters, up to and including `close`. In a design only synthesis can use their values. */
export function parseParameters(lexer: Lexer, module: Module, close: string): void {
  if (lexer.scope) return bindParameters(lexer, lexer.scope, module, close);
  for (let depth = 0; depth > 0 || !lexer.accept(close);) {
    if (lexer.is(END) || lexer.is('endmodule')) throw lexer.unexpected(`"${close}"`);
    depth += Number(lexer.is('(')) - Number(lexer.is(')'));
    const text = lexer.next();
    if (lexer.is('=')) module.parameters.add(text);
  }
}

function parseSetting(lexer: Lexer, name: string | undefined, text: string, hasNames: boolean): Setting {
  if (!hasNames) return { name, value: text };
  const [node, isOpen] = lexer.scope?.aside(() => expressionOf(lexer, text)) ?? [];
  const constant = node && constantOf(lexer.sources, node);
  return { name, value: constant && literalOf(constant), isOpen };
}

/** The values after the `#` of an instance, if it has any. For a primitive they are delays. */
export function parseSettings(lexer: Lexer): Setting[] | undefined {
  if (!lexer.accept('#')) return undefined;
  const settings: Setting[] = [];
  const add = (name: string | undefined, { text, hasNames }: ReturnType<typeof valueText>): void => {
    if (text !== '') settings.push(parseSetting(lexer, name, text, hasNames));
  };
  if (lexer.accept('(')) {
    do {
      const name = lexer.accept('.') ? lexer.expect(NAME, 'the name of a parameter') : undefined;
      if (name !== undefined) lexer.expect('(');
      add(name, valueText(lexer));
      if (name !== undefined) lexer.expect(')');
    } while (lexer.accept(','));
    lexer.expect(')', '"," or ")"');
  } else {
    const hasNames = lexer.is(NAME);
    add(undefined, { text: hasNames ? `\\${lexer.next()} ` : lexer.expect(DECIMAL, 'a delay'), hasNames });
  }
  return settings.length > 0 ? settings : undefined;
}

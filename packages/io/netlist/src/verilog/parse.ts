import type { CellParameter } from '@core/design';
import { InputError, quote } from '@core/diagnostics';
import { recognizeFormat } from '../recognize.js';
import { PRIMITIVES, SYSTEM_VERILOG } from './keywords.js';
import { END, Lexer, NAME } from './lexer.js';
import { ModelScope } from './model-scope.js';
import { DIRECTIONS, NET_TYPES, parseDeclaration, parsePorts } from './parse-declaration.js';
import { parseExpression, parseOperand, skipDelay } from './parse-expression.js';
import { parseChoice } from './parse-generate.js';
import { parseInstances, parseStrength } from './parse-instance.js';
import { parseParameters } from './parse-parameters.js';
import { parseAlways, parseInitial } from './parse-process.js';
import type { Segment } from './preprocess.js';
import { NotStructural, type SourceFile, type Sources } from './sources.js';
import type { Module, Node } from './syntax.js';

const OPENERS = new Set(['module', 'macromodule', 'primitive']);
const BEHAVIOURAL =
  /^(?:begin|case[xz]?|defparam|event|for|function|generate|genvar|if|integer|localparam|parameter|real(?:time)?|r?tran(?:if[01])?|task|time|tri(?:and|or)|wand|wor)$/;

const noContents = (): Omit<Module, 'at' | 'name' | 'isCell' | 'isBlackBox'> => ({
  ports: [],
  declarations: new Map(),
  parameters: new Set(),
  assignments: [],
  instances: [],
  processes: [],
  initialized: [],
  uses: new Set(),
});

function parseAssignments(lexer: Lexer, module: Module): void {
  const drive = lexer.accept('(') ? parseStrength(lexer) : undefined;
  skipDelay(lexer);
  do {
    const target = parseOperand(lexer);
    lexer.expect('=');
    module.assignments.push({ target, value: parseExpression(lexer), drive });
  } while (lexer.accept(','));
  lexer.expect(';', 'an operator or ";"');
}

/** Timing is skipped, but a timing check may drive delayed copies of its two signals, which the logic then reads. */
function parseSpecify(lexer: Lexer, module: Module): void {
  const delayed = new Set<string>();
  while (!lexer.accept('endspecify')) {
    if (lexer.is(END) || lexer.is('endmodule')) throw lexer.unexpected('"endspecify"');
    if (!/^\$(?:setuphold|recrem)$/.test(lexer.next())) continue;
    const signals: (Node | undefined)[] = [];
    for (let [depth, index] = [0, 0]; !lexer.is(';') && !lexer.is(END);) {
      depth += Number(lexer.is('(')) - Number(lexer.is(')'));
      if (depth === 1 && lexer.is(',')) index++;
      if (lexer.is(NAME) && !signals[index] && (index < 2 || index > 6)) signals[index] = parseOperand(lexer);
      else lexer.next();
    }
    for (const index of [0, 1]) {
      const [value, target] = [signals[index], signals[index + 7]];
      const key = JSON.stringify({ ...target, at: 0 });
      if (value && target && !delayed.has(key)) module.assignments.push({ target, value });
      delayed.add(key);
    }
  }
}

function parseTable(lexer: Lexer): string[] {
  let text = '';
  while (!lexer.accept('endtable')) {
    if (lexer.is(END)) throw lexer.unexpected('"endtable"');
    text += lexer.next();
  }
  return text.toLowerCase().split(';').filter(Boolean);
}

function parseItem(lexer: Lexer, module: Module, depth = 0): void {
  const { token, scope } = lexer;
  if (scope && (lexer.accept('generate') || lexer.accept('endgenerate'))) return;
  if (scope && (token === 'if' || token === 'case')) {
    lexer.sources.check(lexer.at, 'nesting', depth);
    return parseChoice(lexer, scope, (taken) =>
      parseItem(lexer, taken ? module : { ...module, ...noContents() }, depth + 1),
    );
  }
  if (token === NAME || PRIMITIVES.has(token)) parseInstances(lexer, module);
  else if (NET_TYPES.has(token) || DIRECTIONS.has(token)) parseDeclaration(lexer, module);
  else if (lexer.accept('assign')) parseAssignments(lexer, module);
  else if (token === 'always') module.processes.push(parseAlways(lexer));
  else if (token === 'initial') for (const target of parseInitial(lexer)) module.initialized.push(target);
  else if (lexer.accept('specify')) parseSpecify(lexer, module);
  else if (lexer.accept('table')) module.table = parseTable(lexer);
  else if (/^(?:parameter|localparam|specparam)$/.test(token)) parseParameters(lexer, module, ';');
  else if (BEHAVIOURAL.test(token) || lexer.text[0] === '$')
    throw lexer.sources.notStructural(lexer.at, quote(lexer.text));
  else lexer.expect(';', 'a declaration, an instance or "endmodule"');
}

function attempt(step: () => void): Module['problem'] {
  try {
    step();
    return undefined;
  } catch (error) {
    if (error instanceof InputError || error instanceof NotStructural) return error;
    throw error;
  }
}

/** Skips what is left of a module, but for its ports: as a black box it needs no more. */
function skipBody(lexer: Lexer, module: Module, close: string): void {
  for (let inRoutine = false; !lexer.accept(close) && !lexer.is(END) && !OPENERS.has(lexer.token);) {
    if (/^(?:end)?(?:function|task)$/.test(lexer.token)) inRoutine = !lexer.token.startsWith('end');
    if (lexer.is(NAME)) module.uses.add(lexer.text);
    if (inRoutine || !DIRECTIONS.has(lexer.token)) lexer.next();
    else if (attempt(() => parseDeclaration(lexer, module))) module.portsUnknown = true;
  }
}

function parseModule(lexer: Lexer, systemVerilog: boolean): Module {
  const { at, inCell } = lexer;
  const isBlackBox = /\b(?:syn_)?black_?box\b(?!\s*=\s*0)/.test(lexer.attributes.replace(/"[^"]*"/g, ''));
  const close = lexer.next() === 'primitive' ? 'endprimitive' : 'endmodule';
  const module: Module = {
    at,
    name: lexer.expect(NAME, 'the name of the module'),
    isCell: inCell,
    isBlackBox,
    ...noContents(),
    portsUnknown: true,
  };
  module.problem = attempt(() => {
    if (lexer.accept('#') && lexer.accept('(')) parseParameters(lexer, module, ')');
    parsePorts(lexer, module);
    lexer.expect(';');
    while (!lexer.is(close)) {
      module.portsUnknown = DIRECTIONS.has(lexer.token);
      parseItem(lexer, module);
    }
    module.portsUnknown = false;
    lexer.next();
  });
  if (module.problem) skipBody(lexer, module, close);
  if (lexer.accept(':')) lexer.accept(NAME);
  if (module.problem instanceof InputError && module.problem.diagnostic.code === 'syntax') {
    const sign = lexer.systemVerilog;
    if (sign && sign.at > at) module.problem = lexer.sources.notStructural(sign.at, quote(sign.word));
    else if (systemVerilog) module.problem = lexer.sources.notStructural(at, 'SystemVerilog');
  }
  return module;
}

/** A module of a library. It is parsed again for each set of values that its parameters are given. */
function parseModel(first: Lexer, segments: readonly Segment[], systemVerilog: boolean): Module {
  const { sources, place, passed, attributes } = first;
  const variants = new Map<string, Module>();
  const parse = (lexer: Lexer, values?: readonly CellParameter[]): Module => {
    const scope = (lexer.scope = new ModelScope(values));
    const module = parseModule(lexer, systemVerilog);
    return { ...module, model: { settable: scope.settable, isOpen: scope.isOpen, withValues } };
  };
  const withValues = (values: readonly CellParameter[]): Module => {
    const key = JSON.stringify(values);
    if (!variants.has(key)) sources.addReread(plain.at, length + key.length);
    const variant =
      variants.get(key) ?? parse(Object.assign(new Lexer(sources, segments, place), { attributes }), values);
    variants.set(key, variant);
    return variant;
  };
  const plain = parse(first);
  const length = first.passed - passed;
  return plain;
}

/** The modules of a file. A mistake inside one is kept as its `problem`, and the next is read all the same. */
export function parseModules(
  sources: Sources,
  segments: readonly Segment[],
  { file, text }: SourceFile,
  isLibrary = false,
): Module[] {
  const lexer = new Lexer(sources, segments);
  const systemVerilog = /\.svh?(?:\.gz)?$/i.test(file);
  const modules: Module[] = [];
  while (!lexer.is(END)) {
    if (OPENERS.has(lexer.token)) {
      modules.push(isLibrary ? parseModel(lexer, segments, systemVerilog) : parseModule(lexer, systemVerilog));
    } else if (!lexer.accept(';')) {
      if (SYSTEM_VERILOG.has(lexer.text) || BEHAVIOURAL.test(lexer.token)) {
        throw sources.notStructural(lexer.at, quote(lexer.text));
      }
      const format = modules.length === 0 ? recognizeFormat(text) : undefined;
      if (format === undefined || format === 'Verilog') throw lexer.unexpected('"module"');
      throw sources.error(
        lexer.at,
        'wrong-format',
        `this is not Verilog: it looks like ${format}`,
        'Give a Verilog file.',
      );
    }
  }
  return modules;
}

import { quote, type SourceLocation } from '@core/diagnostics';
import { linesOf } from '@core/diagnostics/internal';
import { unescapeName } from '@core/netlist';
import { recognizeFormat } from '../recognize.js';
import { emptyModel, errorAt, type Latch, type Model, type Reference, type Table } from './model.js';

interface Statement {
  readonly keyword: string;
  readonly words: readonly string[];
  readonly location: SourceLocation;
  /** The lines up to the next keyword. */
  readonly rows: { readonly words: readonly string[]; readonly location: SourceLocation }[];
}

/** Timing, layout and annotations, none of which changes the logic. */
const IGNORED =
  /^\.(area|delay|wire|wire_load_slope|cycle|clock_event|attr|attrib|param|no_merge|and_gate_delay|(default_)?(input_(arrival|drive|required)|output_(arrival|load|required)|max_input_load))$/;

function netName(word: string): string {
  return unescapeName(word.endsWith('%5C') ? `${word.slice(0, -3)}\\` : word);
}

/** The words of each line, and of those that a backslash joins to it. */
function* joinedLines(text: string, file: string): Generator<Statement['rows'][number]> {
  let open: { words: string[]; location: SourceLocation } | undefined;
  let previous = 0;
  for (const [whole, line] of linesOf(text)) {
    if (open && line > previous + 1) {
      yield open;
      open = undefined;
    }
    previous = line;
    const code = whole.replace(/#.*/s, '').trimEnd();
    const continues = code.endsWith('\\');
    const words = (continues ? code.slice(0, -1) : code).match(/\S+/g) ?? [];
    if (open) for (const word of words) open.words.push(word);
    else open = { words, location: { file, line } };
    if (continues) continue;
    yield open;
    open = undefined;
  }
  if (open) yield open;
}

function* splitStatements(text: string, file: string): Generator<Statement> {
  let open: Statement | undefined;
  for (const { words, location } of joinedLines(text, file)) {
    if (words.length === 0) continue;
    if (words[0].startsWith('.')) {
      if (open) yield open;
      open = { keyword: words[0].toLowerCase(), words: words.slice(1), location, rows: [] };
    } else if (open) open.rows.push({ words, location });
    else {
      const format = recognizeFormat(text);
      const remedy = 'Give a netlist made of lines such as .model, .inputs, .outputs and .names.';
      if (format && format !== 'BLIF')
        throw errorAt({ location }, 'wrong-format', `this looks like ${format}, not BLIF`, remedy);
      throw errorAt({ location }, 'syntax', `expected .model, found ${quote(words[0])}`, remedy);
    }
  }
  if (open) yield open;
}

function parseTable(statement: Statement): Table<string> {
  const inputs = statement.words.map(netName);
  const output = inputs.pop();
  if (output === undefined)
    throw errorAt(statement, 'syntax', '.names has no nets', 'List its inputs, then its output.');
  const value = statement.rows[0]?.words.join('').at(-1);
  const cubes = statement.rows.map((row) => {
    const text = row.words.join('');
    if (text.length !== inputs.length + 1 || !/^[01-]*[01]$/.test(text)) {
      const message = `${quote(row.words.join(' '))} is not a row of the table of ${quote(output)}`;
      throw errorAt(row, 'syntax', message, `Give ${inputs.length} of 0, 1 and -, then 0 or 1 for the output.`);
    }
    if (text.at(-1) !== value) {
      const message = `the table of ${quote(output)} has rows for both 0 and 1`;
      throw errorAt(row, 'syntax', message, 'Keep the rows of one value: the other is implied.');
    }
    return text.slice(0, -1);
  });
  return { inputs, output, cover: { cubes, inverted: value === '0' }, location: statement.location };
}

function parseLatch(statement: Statement): Latch<string> {
  const { words, location } = statement;
  const initial = words.length % 2 === 1 ? words[words.length - 1] : '3';
  const [type, clock] = words.length > 3 ? [words[2].toLowerCase(), words[3]] : ['re', 'NIL'];
  if (words.length < 2 || words.length > 5 || !/^[0-3]$/.test(initial) || !/^(re|fe|ah|al|as)$/.test(type)) {
    const remedy = 'Write .latch INPUT OUTPUT, then perhaps re, fe, ah or al and a clock, then perhaps 0, 1, 2 or 3.';
    throw errorAt(statement, 'syntax', `${quote(`.latch ${words.join(' ')}`)} is not a latch`, remedy);
  }
  if (type === 'as' || (type.startsWith('a') && clock === 'NIL')) {
    const message = `nothing says when the latch ${quote(words[1])} is open`;
    throw errorAt(statement, 'syntax', message, 'Give it the type re, fe, ah or al, and a clock.');
  }
  return {
    input: netName(words[0]),
    output: netName(words[1]),
    type: type as Latch<string>['type'],
    clock: clock === 'NIL' ? undefined : netName(clock),
    initial: initial === '0' ? 0 : initial === '1' ? 1 : undefined,
    location,
  };
}

function parseReference(statement: Statement, index: number): Reference<string> {
  const [model, ...connections] = statement.words.join(' ').replace(/ ?= ?/g, '=').split(' ');
  const remedy = `Write ${statement.keyword} NAME, then PIN=NET once for each pin.`;
  if (!model) throw errorAt(statement, 'syntax', `${statement.keyword} names no model or cell`, remedy);
  const pins = new Map<string, string>();
  for (const connection of connections) {
    const [, pin, net] = /^([^=]+)=(.+)$/.exec(connection) ?? [];
    if (!pin) throw errorAt(statement, 'syntax', `expected PIN=NET, found ${quote(connection)}`, remedy);
    if (pins.has(netName(pin))) throw errorAt(statement, 'syntax', `pin ${quote(pin)} is connected twice`, remedy);
    pins.set(netName(pin), netName(net));
  }
  return { model: netName(model), name: `${netName(model)}_${index}`, pins, location: statement.location };
}

function addToStateTable(model: Model, { keyword, words, location, rows }: Statement): void {
  (model.kiss ??= []).push({ words: [keyword, ...words], location });
  for (const row of rows) model.kiss.push(row);
}

function addStatement(model: Model, statement: Statement): void {
  const { keyword, words, location } = statement;
  const declare = (list: Model['inputs']): void => words.forEach((word) => list.push({ net: netName(word), location }));
  if (keyword === '.inputs' || keyword === '.input') declare(model.inputs);
  else if (keyword === '.outputs' || keyword === '.output') declare(model.outputs);
  else if (keyword === '.clock') declare(model.clocks);
  else if (keyword === '.names') model.tables.push(parseTable(statement));
  else if (keyword === '.latch') model.latches.push(parseLatch(statement));
  else if (keyword === '.subckt' || keyword === '.gate')
    model.references.push(parseReference(statement, model.references.length));
  else if (keyword === '.latch_order') declare((model.latchOrder ??= []));
  else if (keyword === '.code') addToStateTable(model, statement);
  else if (keyword === '.blackbox') model.blackBox = true;
  else if (keyword === '.conn' || keyword === '.barbuf') {
    if (words.length !== 2) throw errorAt(statement, 'syntax', `${keyword} takes two nets`, 'Give the driver first.');
    model.tables.push(parseTable({ ...statement, rows: [{ words: ['1', '1'], location }] }));
  } else if (keyword !== '.cname' && !IGNORED.test(keyword)) {
    const remedy =
      keyword === '.search'
        ? 'Remove the line, and name that file after this one on the command line.'
        : 'Describe the logic with .names, .latch, .subckt and .gate.';
    throw errorAt(statement, 'syntax', `${quote(keyword)} is not understood`, remedy);
  }
}

/** The models of a BLIF file, in order. One that has no `.model` line has an empty name. */
export function parseBlif(text: string, file: string): Model[] {
  const models: Model[] = [];
  let model: Model | undefined;
  /** The external don't-cares last until the end of their model. */
  let section: '.exdc' | '.start_kiss' | undefined;
  /** The instance that a `.cname` or a `.param` is about. */
  let latest: Reference<string> | undefined;
  for (const statement of splitStatements(text, file)) {
    const { keyword, words, location, rows } = statement;
    if (keyword === '.model' || (section === '.exdc' ? keyword === '.end' : keyword === '.end_kiss'))
      section = undefined;
    else if (!section && (keyword === '.exdc' || keyword === '.start_kiss')) section = keyword;
    if (section === '.start_kiss') {
      if (!model) models.push((model = emptyModel('', location)));
      addToStateTable(model, statement);
    }
    if (section || keyword === '.end_kiss') continue;
    if (keyword === '.end') model = undefined;
    else {
      if (keyword === '.model' || !model)
        models.push((model = emptyModel(keyword === '.model' ? netName(words.join(' ')) : '', location)));
      if (keyword !== '.model') addStatement(model, statement);
      // Yosys gives an instance's name on a line after it.
      if (keyword === '.cname' && latest && words[0]) latest.name = netName(words[0]);
      if (keyword === '.param' && latest && words.length > 1)
        (latest.parameters ??= Object.create(null) as Record<string, string>)[words[0]] = words
          .slice(1)
          .join(' ')
          .replace(/^"(.*)"$/, '$1');
    }
    if (!IGNORED.test(keyword))
      latest = keyword === '.subckt' || keyword === '.gate' ? model?.references.at(-1) : undefined;
    if (keyword !== '.names' && rows.length > 0) {
      const message = `${quote(rows[0].words.join(' '))} belongs to no table`;
      throw errorAt(rows[0], 'syntax', message, 'Put .names before it, or end the line above with a backslash.');
    }
  }
  if (models.length === 0)
    throw errorAt(
      { location: { file } },
      'empty-file',
      'the file holds no circuit',
      'Check that it was saved in full.',
    );
  return models;
}

// The format in which the ISCAS'85 circuits were published. Each line of the circuit has an address, a name and a type. A gate
// then has its counts of readers and inputs, and the addresses of those inputs; a branch has the name of its stem.
import { InputError, quote, type DiagnosticCode, type SourceLocation } from '@core/diagnostics';
import { designName, LIMITS, linesOf, tooLarge } from '@core/diagnostics/internal';
import { GateType, NetlistBuilder } from '@core/netlist';
import { gateType } from '../bench/keywords.js';
import { outputWarnings } from '../plain.js';
import type { ReadNetlist } from '../source.js';

const FORM =
  'Write a line such as "3 3gat nand 1 2", then the addresses of its inputs; or a branch, as "4 4fan from 3gat".';

interface Word {
  readonly text: string;
  readonly line: number;
}

interface Node {
  readonly address: string;
  readonly name: string;
  readonly location: SourceLocation;
  /** A branch has the name of its stem instead. */
  readonly type?: GateType;
  readonly stem?: string;
  readonly readers: number;
  readonly inputs: readonly Word[];
}

function errorAt(location: SourceLocation, code: DiagnosticCode, message: string, remedy = FORM): InputError {
  return new InputError({ code, message, remedy, location });
}

/** Without comments, and without the marks of the faults that the authors chose. */
function* wordsOf(text: string): Generator<Word, undefined> {
  for (const [whole, line] of linesOf(text))
    for (const [word] of whole.split('*', 1)[0].matchAll(/>[^\s>]*|[^\s>]+/g))
      if (!/^>sa[01]$/i.test(word)) yield { text: word, line };
}

function* nodesOf(text: string, file: string): Generator<Node> {
  const words = wordsOf(text);
  for (let first = words.next().value; first; first = words.next().value) {
    const location = { file, line: first.line };
    const check = (word: Word | undefined, what: string, pattern: RegExp): Word => {
      if (word && pattern.test(word.text)) return { ...word, text: word.text.replace(/^0+(?=\d+$)/, '') };
      const message = `expected ${what}, found ${word ? quote(word.text) : 'the end of the file'}`;
      throw errorAt({ file, line: word?.line ?? location.line }, 'syntax', message);
    };
    const take = (what: string, pattern = /^\d+$/): Word => check(words.next().value, what, pattern);
    const address = check(first, 'an address', /^\d+$/).text;
    const [name, keyword] = [take('a name', /./).text, take('a type', /^[a-z]+$/i).text.toLowerCase()];
    if (keyword === 'from') {
      yield { address, name, location, stem: take('the name of a stem', /./).text, readers: 1, inputs: [] };
      continue;
    }
    const type = keyword === 'inpt' ? GateType.Input : gateType(keyword);
    if (type === undefined) {
      const remedy = 'Use inpt, from, and, nand, or, nor, xor, xnor, not, buff or dff.';
      throw errorAt(location, 'unknown-gate', `unknown gate ${quote(keyword)}`, remedy);
    }
    const [readers, count] = ['the count of readers', 'the count of inputs'].map((what) => Number(take(what).text));
    if (count > LIMITS.pins) throw tooLarge('pins', location);
    const takesOne = type === GateType.FlipFlop || type === GateType.Buffer || type === GateType.Not;
    if (type >= GateType.And ? count === 0 : count !== Number(takesOne))
      throw errorAt(
        location,
        'gate-inputs',
        `${keyword} cannot have ${count} inputs`,
        'Correct its type, or the count.',
      );
    const inputs: Word[] = [];
    while (inputs.length < count) inputs.push(take(`the address of an input of ${quote(name)}`));
    yield { address, name, location, type, readers, inputs };
  }
}

/** Reads an ISCAS'85 `.isc` file. A line that has no readers is an output. Throws a located `InputError`. */
export function readIsc(text: string, file: string): ReadNetlist {
  const [byAddress, stems] = [new Map<string, Node>(), new Map<string, Node>()];
  for (const node of nodesOf(text, file)) {
    const other = byAddress.get(node.address) ?? (node.stem === undefined ? stems.get(node.name) : undefined);
    if (other) {
      const what = other.address === node.address ? `the address ${node.address}` : `the name ${quote(node.name)}`;
      const message = `${what} is used twice: here and on line ${other.location.line}`;
      throw errorAt(node.location, 'duplicate-name', message, 'Change one of them.');
    }
    if (byAddress.size === LIMITS.nets) throw tooLarge('nets', node.location);
    byAddress.set(node.address, node);
    if (node.stem === undefined) stems.set(node.name, node);
  }
  if (stems.size === 0)
    throw errorAt({ file }, 'empty-file', 'the file holds no circuit', 'Check that it was saved in full.');

  const read = new Set<Node>();
  const stemOf = ({ text: address, line }: Word): Node => {
    const node = byAddress.get(address);
    if (!node) throw errorAt({ file, line }, 'syntax', `no line has the address ${quote(address)}`);
    const stem = node.stem === undefined ? node : stems.get(node.stem);
    if (!stem) throw errorAt(node.location, 'syntax', `no gate or input is called ${quote(node.stem ?? '')}`);
    read.add(stem);
    return stem;
  };
  const builder = new NetlistBuilder();
  const nodes = [...stems.values()];
  for (const { name } of nodes) builder.net(name);
  for (const { name, type = GateType.Input, inputs } of nodes)
    builder.drive(
      builder.net(name),
      type,
      inputs.map((input) => builder.net(stemOf(input).name)),
    );
  for (const node of nodes) {
    if (node.readers === 0) builder.output(builder.net(node.name));
    // The outputs come last, so this is how a file that was cut short shows.
    else if (!read.has(node)) {
      const remedy = 'Check that the file is whole. An output has 0 for its count of readers.';
      throw errorAt(node.location, 'syntax', `${quote(node.name)} should have readers, but no gate reads it`, remedy);
    }
  }
  const { netlist } = builder.build(designName(file), (net) => nodes[net].location);
  return { netlist, warnings: outputWarnings(netlist, file, 'Give each one 0 for its count of readers.') };
}

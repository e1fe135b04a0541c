// The .pat files of FAN_ATPG: the inputs, the flip-flops and the outputs, a kind of scan, a count, and a line for each pattern.
import type { Circuit } from '@core/design';
import { quote, type Diagnostic } from '@core/diagnostics';
import { GateType } from '@core/netlist';
import type { Cycle, TestAccess, TestProtocol, TestSet } from '@core/patterns';
import { flipFlopsByName } from '@io/netlist/internal';
import { signalNames } from '../signals.js';
import { errorAt, linesOfWords, noPatterns, valuesOf, type Word } from '../words.js';
import { checkSize } from './size.js';
import { withUnlistedInputs, type IdleInputs } from './unlisted.js';

const WORD = /\||[^\s|]+/g;
const KIND = /^(BASIC_SCAN|LAUNCH_ON_CAPTURE|LAUNCH_ON_SHIFT)$/i;
const FIELDS = ['inputs', 'second inputs', 'flip-flops', 'scan inputs', 'outputs', 'second outputs', 'captures'];
const REMEDY = 'Give the file as write_pattern of FAN_ATPG wrote it.';

/** The count follows the kind of scan. */
export function isFanPatterns(text: string): boolean {
  return /^[ \t]*(BASIC_SCAN|LAUNCH_ON_\w+)\s+_num_of_pattern_/im.test(
    text.slice(0, Math.max(text.search(/_num_of_pattern_/i), 0) + 16),
  );
}

/** The words between the bars. */
function fieldsOf(words: readonly Word[]): Word[][] {
  const fields: Word[][] = [[]];
  for (const word of words) {
    if (word.text === '|') fields.push([]);
    else fields[fields.length - 1].push(word);
  }
  return fields;
}

function unescaped(word: Word): Word {
  return { ...word, text: word.text.replace(/^\\/, '') };
}

function readHeader(header: readonly Word[], kind: Word, circuit: Circuit): TestAccess {
  const lists = fieldsOf(header.map(unescaped));
  if (lists.length !== 3)
    throw errorAt(header.at(0) ?? kind, 'syntax', 'expected inputs, flip-flops and outputs, with "|" between', REMEDY);
  const { netlist } = circuit;
  const flipFlops = flipFlopsByName(circuit);
  const scanned = lists[1].map((word) => {
    const net = flipFlops.get(word.text);
    return net !== undefined && netlist.types[net] === GateType.FlipFlop ? { ...word, text: netlist.names[net] } : word;
  });
  return {
    inputs: signalNames(lists[0], 'inputs', circuit),
    scan: signalNames(scanned, 'scan', circuit),
    outputs: signalNames(lists[2], 'outputs', circuit),
  };
}

/** The values of each of `FIELDS`. Those of an empty one are unknown. */
function readFields([name, ...words]: readonly Word[], { inputs, outputs, scan }: TestAccess): string[] {
  const fields = fieldsOf(words);
  if (!/^_pattern_\d+$/i.test(name.text) || fields.length !== FIELDS.length || fields.some(({ length }) => length > 1))
    throw errorAt(name, 'syntax', `expected _pattern_N and ${FIELDS.length} fields, with "|" between`, REMEDY);
  const widths = [inputs, inputs, scan, [''], outputs, outputs, scan].map(({ length }) => length);
  return fields.map((field, index) => {
    const values = field.length > 0 ? valuesOf(field[0]) : 'X'.repeat(widths[index]);
    if (values.length === widths[index]) return values;
    const message = `${values.length} values for ${widths[index]} ${FIELDS[index]}`;
    throw errorAt(field[0], 'pattern-width', message, REMEDY);
  });
}

/** The inputs that the file leaves out and that a last shift needs, with their values in that shift and after it. */
function shiftColumns(
  kind: Word,
  { inputs }: TestAccess,
  { chains, shift }: TestProtocol,
  idle: IdleInputs,
): { names: string[]; during: string; after: string } {
  if (chains.length !== 1 || inputs.includes(chains[0].input)) {
    const message = `${quote(kind.text)} needs one scan chain with an input of its own`;
    throw errorAt(kind, 'unknown-signal', message, 'Check that the patterns were made for this design.');
  }
  const names = [...shift.keys()].filter((name) => idle.has(name) && !inputs.includes(name));
  return {
    names: [chains[0].input, ...names],
    during: names.map((name) => shift.get(name)).join(''),
    after: `X${names.map((name) => idle.get(name)).join('')}`,
  };
}

/** A pattern with a second vector is a launch and a fast capture. Throws a located `InputError`. */
export function readFanPatterns(
  text: string,
  file: string,
  circuit: Circuit,
  protocol: TestProtocol,
  idle: IdleInputs,
): { tests: TestSet; hasResponses: boolean; warnings: Diagnostic[] } {
  const lines = linesOfWords(text, file, WORD);
  const header: Word[] = [];
  let words = lines.next().value;
  for (; words && !KIND.test(words[0].text); words = lines.next().value) for (const word of words) header.push(word);
  if (!words) throw noPatterns(file);
  const [kind, count = lines.next().value?.[0] ?? kind] = words as [Word, Word?];
  const promised = Number(/^_num_of_pattern_(\d+)$/i.exec(count.text)?.[1]);
  if (Number.isNaN(promised)) throw errorAt(count, 'syntax', 'expected _num_of_pattern_N', REMEDY);
  const { netlist } = circuit;
  checkSize(promised, netlist.inputs.length + netlist.outputs.length + 2 * netlist.flipFlops.length, count.location);
  const access = readHeader(header, kind, circuit);
  const shift = /SHIFT/i.test(kind.text) ? shiftColumns(kind, access, protocol, idle) : undefined;
  const [unknown, kept] = ['X', '-'].map((value) => value.repeat(access.scan.length));
  const tests: Cycle[][] = [];
  for (const line of lines) {
    const [inputs, secondInputs, load, scanInput, outputs, secondOutputs, capture] = readFields(line, access);
    if (tests.length === promised)
      throw errorAt(line[0], 'syntax', `the file has more than the ${promised} patterns that it declares`, REMEDY);
    // FAN_ATPG calls its transition tests BASIC_SCAN too, unless it is told their kind.
    if (/BASIC/i.test(kind.text) && fieldsOf(line)[1].length === 0) tests.push([{ inputs, load, outputs, capture }]);
    else
      tests.push([
        { inputs: inputs + (shift ? scanInput + shift.during : ''), load, outputs, capture: unknown },
        { inputs: secondInputs + (shift?.after ?? ''), load: kept, outputs: secondOutputs, capture, fast: true },
      ]);
  }
  if (tests.length < promised) {
    const message = `the file declares ${promised} patterns, but has ${tests.length}`;
    throw errorAt(count, 'syntax', message, 'If it is complete, correct this line.');
  }
  const set = { ...access, inputs: [...access.inputs, ...(shift?.names ?? [])], tests };
  return {
    ...withUnlistedInputs(set, circuit, idle, (header.at(0) ?? kind).location),
    hasResponses: tests.flat().some(({ outputs, capture }) => /[01]/.test(outputs + capture)),
  };
}

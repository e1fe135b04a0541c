import type { Waveform } from '../periods.js';
import { stilName } from '../stil/names.js';
import type { TesterPin, TesterStream } from '../stream.js';
import { headline, picoseconds, rowMaker } from './text.js';

const DIRECTIONS = { input: 'input', output: 'output', inout: 'bidir' };
const DRIVEN: Readonly<Partial<Record<string, string>>> = { 0: '0', 1: '1', P: '1', X: 'X' };
const EXPECTED: Readonly<Partial<Record<string, string>>> = { L: '0', H: '1' };

/** Readers differ on whether a backslash escapes the quote after it. */
const quoted = (name: string): string => `"${stilName(name).replaceAll('\\', '%5C')}"`;
const timeplateOf = ({ speed, suffix }: Waveform): string => `${speed}_cycle${suffix}`;

function at(time: number): string {
  const exact = picoseconds(time);
  return exact % 1000 === 0 ? `${exact / 1000}ns` : `${exact}ps`;
}

/** `S` and `Q` stand for the vector's value. A clock returns to `D`, low, so that a 1 pulses it. */
function tracksOf({ direction, isClock }: TesterPin, { strobe, rise, fall }: Waveform): string[] {
  const input = isClock ? `input[0ns:D, ${at(rise)}:S, ${at(fall)}:D]` : 'input[0ns:S]';
  const output = `output[0ns:X, ${at(strobe)}:Q'edge]`;
  return { input: [input], output: [output], inout: [input, output] }[direction];
}

/** A bidirectional pin has a column for each direction, and `-` in the one that is off. */
function statesOf(value: string, { direction }: TesterPin): string {
  const [driven, expected = 'X'] = [DRIVEN[value], EXPECTED[value]];
  if (direction === 'inout') return driven ? `${driven} -` : `- ${expected}`;
  return direction === 'input' ? (driven ?? 'Z') : expected;
}

/** The Waveform Generation Language, piece by piece: a timeplate for each kind of cycle, and a vector for each cycle. */
export function* writeWgl(stream: TesterStream): Generator<string> {
  const { design, pins, waveforms } = stream;
  const names = pins.map(({ written }) => quoted(written));
  const columns = names.map((name, pin) => (pins[pin].direction === 'inout' ? `${name}:I, ${name}:O` : name));
  yield [
    `# ${headline(stream)}`,
    `waveform ${quoted(design)}`,
    '',
    'signal',
    ...pins.map(({ direction }, pin) => `  ${names[pin]} : ${DIRECTIONS[direction]};`),
    'end',
    '',
    ...waveforms.flatMap((waveform) => [
      `timeplate ${timeplateOf(waveform)} period ${at(waveform.period)}`,
      ...pins.flatMap((pin, index) => tracksOf(pin, waveform).map((track) => `  ${names[index]} := ${track};`)),
      'end',
      '',
    ]),
    `pattern tests (\n  ${columns.join(',\n  ')}\n)\n`,
  ].join('\n');
  const rowOf = rowMaker(stream, ' ', statesOf);
  let [cycle, begun] = [0, -1];
  for (const { values, waveform, test } of stream.cycles()) {
    if (test !== begun) yield `  { pattern ${test}, tester cycle ${cycle} }\n`;
    yield `  vector(+, ${timeplateOf(waveform)}) := [ ${rowOf(values)} ];\n`;
    [cycle, begun] = [cycle + 1, test];
  }
  yield 'end\n\nend\n';
}

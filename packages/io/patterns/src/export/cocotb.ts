import type { Design } from '@core/design';
import type { TesterPin, TesterStream } from '../stream.js';
import { PLAYER, PROLOGUE } from './cocotb-player.js';
import { harnessOf, wiringOf, type WiredPort } from './harness.js';
import { COUNT_BITS, LAYOUT_BITS, packCycles } from './pack.js';
import { groupsOf, headline, loggedName, pausesOf } from './text.js';

/** A multiple of three, so that only the last line of base64 is padded. */
const BYTES_PER_LINE = 87;

/** Python reads every escape of JSON in the same way. */
const literal = (text: string): string => JSON.stringify(text);
const list = (name: string, items: readonly string[]): string[] => [
  `${name} = [`,
  ...items.map((item) => `    ${item},`),
  ']',
];

/**
 * The ports that need no harness. cocotb writes a port as a whole, and over the design's own driver, so the bits of such a
 * port are all inputs or all outputs. It finds only plain names, and takes a leading underscore for one of its own.
 */
function listPorts(ports: readonly WiredPort[], pins: readonly TesterPin[]): string[] {
  const reached = ports.filter((port) => port.pins.some((pin) => pin !== undefined));
  const [inputs, outputs] = ['input', 'output'].map((direction) =>
    reached
      .filter(({ identifier }) => /^[a-z]/i.test(identifier))
      .filter((port) => port.pins.every((pin) => pin !== undefined && pins[pin].direction === direction))
      .map((port) => `(${literal(port.identifier)}, [${port.pins.join(', ')}])`),
  );
  return [
    '# Each port, with the places of its bits among the PINS.',
    ...list('INPUTS', inputs),
    ...list('OUTPUTS', outputs),
    `NEEDS_HARNESS = ${inputs.length + outputs.length < reached.length ? 'True' : 'False'}`,
  ];
}

/** A cocotb test in one Python file, piece by piece. `design` is that of the stream, and tells how its pins form ports. */
export function* writeCocotbTest(stream: TesterStream, design: Design): Generator<string> {
  const { pins, waveforms } = stream;
  const [{ layouts, waveformBits, bytes }, wiring, first] = [
    packCycles(stream),
    wiringOf(design, pins),
    headline(stream),
  ];
  const names = pins.map(({ name }) => literal(loggedName(name)));
  const pauses = waveforms.map((waveform) => `(${pausesOf(waveform).join(', ')})`);
  const alphabets = layouts.map((layout) => literal(layout.join(' ')));
  yield [
    `# ${first}`,
    PROLOGUE,
    '',
    `HEADLINE = ${literal(first)}`,
    `CYCLES = ${stream.length}`,
    ...list('PINS', names),
    '',
    ...listPorts(wiring.ports, pins),
    'HARNESS = (',
    ...harnessOf(wiring, pins).map((line) => `    ${literal(`${line}\n`)}`),
    ')',
    '',
    '# For each kind of cycle, the picoseconds from the inputs to the strobe, the rising edge, the falling edge and the',
    '# end, each from the step before.',
    ...list('PAUSES', pauses),
    '',
    '# The table is blocks of cycles. A block names a layout, and that gives each pin an alphabet. A value is stored as',
    '# its place in the alphabet.',
    `LAYOUT_BITS, WAVEFORM_BITS, COUNT_BITS = ${LAYOUT_BITS}, ${waveformBits}, ${COUNT_BITS}`,
    ...list('LAYOUTS', alphabets),
    'TABLE = """\n',
  ].join('\n');
  for (const line of groupsOf(bytes, BYTES_PER_LINE)) yield `${btoa(String.fromCharCode(...line))}\n`;
  yield `"""\n\n${PLAYER}\n`;
}

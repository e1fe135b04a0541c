import { NameScope } from '@io/netlist/internal';
import type { TesterPin, TesterStream } from '../stream.js';
import { FAST_CYCLES, PLAYER, PROLOGUE, USAGE } from './c-player.js';
import { bitsFor, COUNT_BITS, LAYOUT_BITS, packCycles, type PackedCycles } from './pack.js';
import { groupsOf, headline, loggedName, pausesOf } from './text.js';

const NUMBERS_PER_LINE = 24;

/** A question mark is escaped because two of them begin a trigraph. */
function literal(text: string): string {
  const characters = Array.from(new TextEncoder().encode(text), (byte) => {
    const character = String.fromCharCode(byte);
    return /[^ -~]|["\\?]/.test(character) ? `\\${byte.toString(8).padStart(3, '0')}` : character;
  });
  return `"${characters.join('')}"`;
}

function listPins(pins: readonly TesterPin[]): string[] {
  const scope = new NameScope();
  const constant = (name: string): string =>
    scope.claim(['TAUFORGE_PIN', ...(name.match(/[a-z\d]+/gi) ?? [])].join('_'));
  const role = ({ direction, isClock }: TesterPin): string =>
    ({ input: 'input', output: 'output', inout: 'bidirectional' })[direction] + (isClock ? ', a clock' : '');
  return [
    '/* The directions are those of the chip. */',
    'enum {',
    ...pins.map((pin, index) => `  ${constant(pin.name)} = ${index}, /* ${role(pin)} */`),
    `  TAUFORGE_PINS = ${pins.length}`,
    '};',
    '',
    'static const char *const tauforge_pin_names[TAUFORGE_PINS] = {',
    ...pins.map(({ name }) => `  ${literal(loggedName(name))},`),
    '};',
  ];
}

function describeTable({ waveforms }: TesterStream, { layouts, waveformBits }: PackedCycles): string[] {
  const alphabets = [...new Set(layouts.flat())];
  const rowsOf = (layout: readonly string[]): string[] =>
    Array.from(groupsOf(layout, NUMBERS_PER_LINE), (row) => row.map((each) => alphabets.indexOf(each)).join(', '));
  const waits = waveforms.map((waveform) => pausesOf(waveform).map((pause) => Math.ceil(pause / 1000)));
  return [
    '/* For each kind of cycle, the nanoseconds from the inputs to the strobe, the rising edge, the falling edge',
    ' * and the end, each from the step before. */',
    'static const uint32_t tauforge_waits[][4] = {',
    ...waits.map((own, index) => `  {${own.join(', ')}}, /* ${waveforms[index].speed}${waveforms[index].suffix} */`),
    '};',
    '',
    '/* The table is blocks of cycles. A block names a layout, and that gives each pin an alphabet. A value is',
    ' * stored as its place in the alphabet: 0 and 1 drive, P pulses, X is free, L and H compare, Z releases. */',
    `enum { TAUFORGE_LAYOUT_BITS = ${LAYOUT_BITS}, TAUFORGE_WAVEFORM_BITS = ${waveformBits}, TAUFORGE_COUNT_BITS = ${COUNT_BITS} };`,
    '',
    'typedef struct {',
    '  uint8_t bits;',
    '  char values[8];',
    '} tauforge_alphabet;',
    '',
    'static const tauforge_alphabet tauforge_alphabets[] = {',
    ...alphabets.map((alphabet) => `  {${bitsFor(alphabet.length)}, "${alphabet}"},`),
    '};',
    '',
    'static const uint8_t tauforge_layouts[][TAUFORGE_PINS] = {',
    ...layouts.map((layout) => `  {${rowsOf(layout).join(',\n   ')}},`),
    '};',
  ];
}

/** A C header for a microcontroller, piece by piece: the packed cycles, and a player that calls three pin functions. */
export function* writeCHeader(stream: TesterStream): Generator<string> {
  const [packed, first] = [packCycles(stream), headline(stream)];
  yield [
    `/* ${first}`,
    ' *',
    USAGE,
    ...(stream.waveforms.length > 1 ? [FAST_CYCLES] : []),
    ' */',
    '#ifndef TAUFORGE_TESTS_H',
    '#define TAUFORGE_TESTS_H',
    '',
    PROLOGUE,
    '',
    `#define TAUFORGE_DESIGN ${literal(stream.design)}`,
    `#define TAUFORGE_HEADLINE ${literal(first)}`,
    `#define TAUFORGE_CYCLES ${stream.length}u`,
    '',
    ...listPins(stream.pins),
    '',
    ...describeTable(stream, packed),
    '',
    'static const uint8_t tauforge_table[] TAUFORGE_ROM = {\n',
  ].join('\n');
  let size = 0;
  for (const bytes of groupsOf(packed.bytes, NUMBERS_PER_LINE)) {
    size += bytes.length;
    yield `  ${bytes.join(',')},\n`;
  }
  yield `};\n#define TAUFORGE_TABLE_BYTES ${size}\n\n${PLAYER}\n\n#endif\n`;
}

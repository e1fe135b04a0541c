import { verilogName } from '@io/netlist/internal';
import type { TesterStream } from '../stream.js';
import { headline, picoseconds } from './text.js';

const [FIRST_CODE, CODES] = ['%'.charCodeAt(0), 90];
/** The pins' identifier codes start above these, and above the `$` of keywords. */
const [CYCLE, STROBE] = ['!', '"'];
const LEVELS: Readonly<Record<string, string>> = { 0: '0', 1: '1', P: '0', L: '0', H: '1', X: 'x', Z: 'z' };

function codeOf(index: number): string {
  const digit = String.fromCharCode(FIRST_CODE + (index % CODES));
  return index < CODES ? digit : codeOf(Math.floor(index / CODES)) + digit;
}

const identifier = (name: string): string => verilogName(name).trimEnd();

function declarations(stream: TesterStream): string[] {
  const { design, pins } = stream;
  const scalars = new Set(pins.map(({ written }) => written));
  const reference = (name: string): string => {
    const [, bus, index] = /^(.+)(\[-?\d+\])$/.exec(name) ?? [];
    return bus && !scalars.has(bus) ? `${identifier(bus)} ${index}` : identifier(name);
  };
  const wire = (code: string, name: string): string => `$var wire 1 ${code} ${name} $end`;
  return [
    `$comment ${headline(stream)} $end`,
    '$timescale 1ps $end',
    '$scope module tester $end',
    `$var integer 32 ${CYCLE} tester_cycle $end`,
    wire(STROBE, 'tester_strobe'),
    ...pins.flatMap(({ written, direction }, pin) =>
      direction === 'inout' ? wire(codeOf(pins.length + pin), identifier(`${written}$drive`)) : [],
    ),
    `$scope module ${identifier(design)} $end`,
    ...pins.map(({ written }, pin) => wire(codeOf(pin), reference(written))),
    '$upscope $end',
    '$upscope $end',
    '$enddefinitions $end',
  ];
}

/**
 * A value change dump (IEEE 1364) of the pins, piece by piece. An output shows throughout a cycle what is expected at its
 * strobe. The scope above the design's has the cycle's number, the strobe, and which bidirectional pins the tester drives.
 */
export function* writeVcd(stream: TesterStream): Generator<string> {
  const { pins } = stream;
  const codes = Array.from({ length: 2 * pins.length }, (_, index) => codeOf(index));
  const clocks = [...pins.keys()].filter((pin) => pins[pin].isClock);
  const shown = codes.map(() => '');
  const change = (variable: number, level: string): string =>
    shown[variable] === level ? '' : `${(shown[variable] = level)}${codes[variable]}\n`;
  yield `${declarations(stream).join('\n')}\n`;
  let [cycle, start, before] = [0, 0, ''];
  for (const { values, waveform } of stream.cycles()) {
    let changes = `b${cycle.toString(2)} ${CYCLE}\n0${STROBE}\n`;
    for (let pin = 0; pin < pins.length; pin++) {
      if (values.charCodeAt(pin) === before.charCodeAt(pin)) continue;
      changes += change(pin, LEVELS[values[pin]]);
      if (pins[pin].direction === 'inout')
        changes += change(pins.length + pin, 'LHZ'.includes(values[pin]) ? '0' : '1');
    }
    const pulsed = clocks.filter((pin) => values[pin] === 'P');
    const edge = (level: string): string => pulsed.map((pin) => change(pin, level)).join('');
    const events = [
      [0, cycle === 0 ? `$dumpvars\n${changes}$end\n` : changes],
      [picoseconds(waveform.strobe), `1${STROBE}\n`],
      [picoseconds(waveform.rise), edge('1')],
      [picoseconds(waveform.fall), edge('0')],
    ] as const;
    // A fast cycle has its strobe at its clock edge, and a time must not come twice.
    const stamp = (time: number, index: number): string =>
      index > 0 && time === events[index - 1][0] ? '' : `#${start + time}\n`;
    yield events.map(([time, text], index) => text && stamp(time, index) + text).join('');
    [cycle, start, before] = [cycle + 1, start + picoseconds(waveform.period), values];
  }
  yield `#${start}\n`;
}

import type { ScanCodec, TestProtocol } from '@core/patterns';
import type { Pins } from '../pins.js';
import { shiftInputs } from '../schedule.js';
import { constant, indent, isChosen, range, task } from './text.js';

/** What a log calls the value of an output in each cycle of a compressed scan, channel by channel. */
export function compactedSignals({ outputs }: Pins, { chains }: TestProtocol, { length }: ScanCodec): string[] {
  return chains.flatMap(({ output }) => {
    const name = outputs.find(({ signal }) => signal === output)?.name ?? output;
    return Array.from({ length }, (_, shift) => `shift ${shift} of ${name}`);
  });
}

/** Declares `task scan_compressed`. With `+parallel` it is `scan`, and so leaves the codec out. */
export function compressedScanTask(pins: Pins, protocol: TestProtocol, codec: ScanCodec, cells: number): string[] {
  const [{ inputs, outputs }, { chains }] = [pins, protocol];
  const inputOf = (name: string): number => inputs.findIndex(({ signal }) => signal === name);
  const at = (channel: number): string => `${channel * codec.length} + step`;
  const step = [
    `values[${inputOf(codec.enable)}] = step > 0;`,
    ...chains.map(({ input }, channel) => `values[${inputOf(input)}] = bits_in[${at(channel)}];`),
    'stimulus = values & ~CLOCKS;',
    '#(strobe);',
    ...chains.map(({ output }, channel) => {
      const actual = `response[${outputs.findIndex(({ signal }) => signal === output)}]`;
      return `if (captured) check(${outputs.length + cells} + ${at(channel)}, bits_out[${at(channel)}], ${actual});`;
    }),
    'pulse(values);',
  ];
  const [states, streams] = [range(cells), range(chains.length * codec.length)];
  return [
    '// The same through the decompressor and the compactor, with the bits of one channel after those of the other.',
    ...task(
      'scan_compressed',
      ['integer next_pattern', `${states} expected`, `${states} load`, `${streams} bits_out`, `${streams} bits_in`],
      [
        `values = ${constant(shiftInputs(pins, protocol))};`,
        'if (parallel) scan(next_pattern, expected, load);',
        `else if (captured || ${isChosen('next_pattern')})`,
        ...indent([`for (step = 0; step < ${codec.length}; step = step + 1) begin`, ...indent(step), 'end']),
      ],
    ),
  ];
}

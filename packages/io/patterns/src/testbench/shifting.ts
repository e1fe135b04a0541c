import type { TestProtocol } from '@core/patterns';
import type { Pins } from '../pins.js';
import { longestChain, shiftInputs } from '../schedule.js';
import type { StateAccess } from './access.js';
import type { ParallelLoad } from './parallel.js';
import { constant, indent, range, task } from './text.js';

/** Reaches the flip-flops through the chains, from the ports alone, or with `+parallel` all at once. */
export function accessByShifting(pins: Pins, protocol: TestProtocol, parallel: ParallelLoad): StateAccess {
  const { chains } = protocol;
  const length = longestChain(chains);
  const cells = chains.flatMap((chain) => chain.cells);
  const flags = (inverted: readonly boolean[]): string => constant(inverted.map(Number).join(''));
  const entering: string[] = [];
  const leaving: string[] = [];
  let first = 0;
  for (const {
    input,
    output,
    cells: { length: size },
  } of chains) {
    const [from, to] = [
      pins.inputs.findIndex((pin) => pin.signal === input),
      pins.outputs.findIndex((pin) => pin.signal === output),
    ];
    entering.push(`values[${from}] = step >= ${length - size} ? entering[${first + length - 1} - step] : 1'b0;`);
    leaving.push(`if (step < ${size}) unloaded[${first + size - 1} - step] = response[${to}];`);
    first += size;
  }
  const outFlags = chains.flatMap((chain) => chain.cells.map((cell) => cell.inverted !== chain.inverted));
  const step = [...entering, 'stimulus = values & ~CLOCKS;', '#(strobe);', ...leaving, 'pulse(values);'];
  const lines = [
    '// The cells whose values are inverted on the way in, and on the way out.',
    `localparam ${range(cells.length)} INVERTED_IN = ${flags(cells.map((cell) => cell.inverted))};`,
    `localparam ${range(cells.length)} INVERTED_OUT = ${flags(outFlags)};`,
    `reg ${range(cells.length)} entering;`,
    `reg ${range(pins.inputs.length)} values;`,
    'integer step;',
    '',
    ...parallel.lines,
    ...task(
      'exchange',
      [`${range(cells.length)} load`],
      [
        `values = ${constant(shiftInputs(pins, protocol))};`,
        'if (parallel) exchange_at_once(load);',
        'else shift(load);',
      ],
    ),
    ...task(
      'shift',
      [`${range(cells.length)} load`],
      [
        'entering = load ^ INVERTED_IN;',
        `for (step = 0; step < ${length}; step = step + 1) begin`,
        ...indent(step),
        'end',
        'unloaded = unloaded ^ INVERTED_OUT;',
      ],
    ),
  ];
  return { cells: cells.map((cell) => cell.name), lines, settle: [], start: parallel.start };
}

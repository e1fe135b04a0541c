import type { ScanChain, ScanCodec } from '@core/patterns';
import { PULSES_BEFORE_DATA } from '../jtag/operations.js';
import type { Pins } from '../pins.js';
import type { Shift } from '../steps.js';
import { constant, indent, isChosen, range, task } from './text.js';

/** The pulses of a scan after its data. */
const PULSES_AFTER_DATA = 2;
/** In the place of a pattern: for none, and for all. */
const [NONE, ALL] = [-1, -2];

/** Reaches the flip-flops through a JTAG port. */
export class PortAccess {
  /** The cells of the chain, from TDO on. */
  readonly cells: readonly string[];
  readonly start = ['if (parallel) $display("Shifting, because the chain is behind a JTAG port.");', 'parallel = 0;'];
  readonly #pins: Pins;
  readonly #chain: ScanChain;
  readonly #width: number;
  readonly #hasCodec: boolean;

  constructor(pins: Pins, chain: ScanChain, codec?: ScanCodec) {
    this.cells = chain.cells.map(({ name }) => name).reverse();
    this.#pins = pins;
    this.#chain = chain;
    this.#width = PULSES_BEFORE_DATA + Math.max(chain.cells.length, codec?.length ?? 0) + PULSES_AFTER_DATA;
    this.#hasCodec = codec !== undefined;
  }

  /** Declares the tasks that `call` uses. `held` are the inputs meanwhile, and `tms` is the name of that pin. */
  tasks(held: string, tms: string): string[] {
    const [{ inputs, outputs }, { cells, input, output, inverted }] = [this.#pins, this.#chain];
    const [mode, from] = [tms, input].map((name) => inputs.findIndex(({ signal }) => signal === name));
    const to = outputs.findIndex(({ signal }) => signal === output);
    const flags = cells.map((cell) => Number(cell.inverted !== inverted)).reverse();
    const vectors = ['tms', 'tdi', 'expected'].map((name) => `${range(this.#width)} ${name}`);
    const compacted = [
      'if (compressed && captured)',
      `  check(${outputs.length + cells.length} + (at < 0 ? 0 : at), expected[step], response[${to}]);`,
    ];
    const pulse = [
      `values[${mode}] = tms[step];`,
      `values[${from}] = tdi[step];`,
      'stimulus = values & ~CLOCKS;',
      '#(strobe);',
      `at = step - ${PULSES_BEFORE_DATA};`,
      ...(this.#hasCodec ? compacted : []),
      `${this.#hasCodec ? 'else ' : ''}if (captured && response[${to}] !== expected[step])`,
      `  check(${outputs.length} + at, expected[step] ^ INVERTED[at], response[${to}] ^ INVERTED[at]);`,
      'pulse(values);',
    ];
    return [
      '// The cells whose values are inverted on the way out.',
      `localparam ${range(cells.length)} INVERTED = ${constant(flags.join(''))};`,
      `reg ${range(inputs.length)} values;`,
      'integer step;',
      ...(this.#hasCodec ? ['reg compressed = 0;'] : []),
      '',
      ...task('reset_port', [`${range(inputs.length)} inputs`], ['stimulus = inputs;', '#(period);']),
      `// Pulses TCK. Capture-DR applies a cycle of its_pattern, and the data is for next_pattern: ${NONE} for none, ${ALL} for all.`,
      ...task(
        'scan',
        ['integer next_pattern', 'integer its_pattern', 'integer its_cycle', 'integer length', ...vectors],
        [
          `captured = its_pattern != ${NONE} && ${isChosen('its_pattern')};`,
          `if (captured && its_cycle == 0${this.#hasCodec ? ' && !compressed' : ''}) applied = applied + 1;`,
          'pattern = its_pattern;',
          'cycle = its_cycle;',
          `values = ${constant(held)};`,
          `if (captured || next_pattern == ${ALL} || ${isChosen('next_pattern')})`,
          ...indent(['for (step = 0; step < length; step = step + 1) begin', ...indent(pulse), 'end']),
        ],
      ),
    ];
  }

  call({ length, inputs, chains, load = NONE, unload, isSetup, isCompressed }: Shift): string {
    if (chains.length === 0) return `reset_port(${constant(inputs)});`;
    const [tms, { entering, leaving = '' }] = chains;
    const vectors = [tms.entering.padEnd(this.#width, '0'), entering, leaving].map((values) =>
      constant(values.padEnd(this.#width, 'X')),
    );
    const call = `scan(${[isSetup ? ALL : load, unload?.test ?? NONE, unload?.cycle ?? 0, length, ...vectors].join(', ')});`;
    return isCompressed ? `compressed = 1; ${call} compressed = 0;` : call;
  }
}

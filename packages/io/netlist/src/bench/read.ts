import { InputError, quote, type Diagnostic } from '@core/diagnostics';
import { designName, LIMITS, plainText, tooLarge } from '@core/diagnostics/internal';
import { GateType, isSource, NetlistBuilder, unescapeName } from '@core/netlist';
import { lowerTable } from '../logic/truth-table.js';
import { outputWarnings } from '../plain.js';
import { recognizeFormat } from '../recognize.js';
import type { ReadNetlist } from '../source.js';
import { gateType, isConstant } from './keywords.js';
import { Scanner } from './scanner.js';

const NO_DRIVER = -1;

/**
 * Reads the ISCAS bench format, with ABC's `LUT` and `DFFRSE`. The design is named after `file`. Throws a located
 * `InputError` for a bad file; a net with no driver gets a warning and an unknown value.
 */
export function readBench(text: string, file: string): ReadNetlist {
  return new BenchReader(plainText(text), file).read();
}

class BenchReader {
  readonly #text: string;
  readonly #file: string;
  readonly #scanner: Scanner;
  readonly #builder = new NetlistBuilder();
  /** For each net, the offsets of its first mention and of its driver. */
  readonly #mentionAt: number[] = [];
  readonly #driverAt: number[] = [];
  readonly #tables: { output: number; inputs: number[]; table: bigint }[] = [];

  constructor(text: string, file: string) {
    this.#text = text;
    this.#file = file;
    this.#scanner = new Scanner(text, file);
  }

  read(): ReadNetlist {
    const [scanner, builder] = [this.#scanner, this.#builder];
    if (scanner.done)
      throw scanner.error(0, 'empty-file', 'the file holds no circuit', 'Check that it was saved in full.');
    this.#firstStatement();
    while (!scanner.done) this.#statement();
    // Tables wait until every name in the file is known, so that their inner nets take none of them.
    for (const { output, inputs, table } of this.#tables) lowerTable(builder, output, inputs, table);
    const warnings = builder.undriven().flatMap((net) => this.#undriven(net));
    const { netlist } = builder.build(designName(this.#file), (net) =>
      net < this.#driverAt.length ? scanner.locate(this.#driverAt[net]) : { file: this.#file },
    );
    return {
      netlist,
      warnings: [...warnings, ...outputWarnings(netlist, this.#file, 'Declare each one with OUTPUT(name).')],
    };
  }

  #firstStatement(): void {
    const start = this.#scanner.offset;
    try {
      this.#statement();
    } catch (error) {
      const format = error instanceof InputError && recognizeFormat(this.#text);
      if (!format) throw error;
      const remedy = 'Give a netlist made of lines such as INPUT(a), OUTPUT(y) and y = AND(a, b).';
      throw this.#scanner.error(start, 'wrong-format', `this looks like ${format}, not a bench netlist`, remedy);
    }
  }

  #statement(): void {
    const scanner = this.#scanner;
    const start = scanner.offset;
    const word = scanner.word('a net name, INPUT or OUTPUT');
    if (scanner.accept('=')) return this.#gate(this.#claim(this.#net(word, start), start));
    const keyword = word.toUpperCase();
    if (keyword !== 'INPUT' && keyword !== 'OUTPUT') return scanner.expect('=', `"=" after ${quote(word)}`);
    scanner.expect('(');
    do {
      const offset = scanner.offset;
      const net = this.#nextNet();
      if (keyword === 'OUTPUT') this.#builder.output(net);
      else this.#builder.drive(this.#claim(net, offset), GateType.Input);
    } while (scanner.accept(','));
    scanner.expect(')');
  }

  #gate(output: number): void {
    const scanner = this.#scanner;
    const start = scanner.offset;
    const keyword = scanner.word('a gate type');
    const type = gateType(keyword);
    if (type === undefined) {
      if (keyword.toUpperCase() === 'LUT') return this.#lookUpTable(output);
      if (keyword.toUpperCase() === 'DFFRSE') return this.#abcFlipFlop(output);
      const remedy = 'Use AND, NAND, OR, NOR, XOR, XNOR, NOT, BUFF, DFF, LUT, gnd, vdd or UNKNOWN().';
      throw scanner.error(start, 'unknown-gate', `unknown gate ${quote(keyword)}`, remedy);
    }
    const takesNone = isSource(type) && type !== GateType.FlipFlop;
    if (!takesNone) scanner.expect('(');
    const inputs = !takesNone || scanner.accept('(') ? this.#inputs() : [];
    const fits = type >= GateType.And ? inputs.length > 0 : inputs.length === (takesNone ? 0 : 1);
    if (!fits) {
      const wanted = takesNone ? 'no inputs' : type >= GateType.And ? 'at least one input' : 'one input';
      const remedy =
        type === GateType.FlipFlop ? 'Give only the data input: the clock is implicit.' : `Give it ${wanted}.`;
      throw scanner.error(start, 'gate-inputs', `${keyword} takes ${wanted}, not ${inputs.length}`, remedy);
    }
    this.#builder.drive(output, type, inputs);
  }

  #lookUpTable(output: number): void {
    const scanner = this.#scanner;
    const start = scanner.offset;
    const digits = scanner.word('a truth table such as 0x8');
    if (!/^0x[\da-f]+$/i.test(digits))
      throw scanner.error(
        start,
        'syntax',
        `${quote(digits)} is not a truth table`,
        'Write it in hexadecimal, as in LUT 0x8 (a, b).',
      );
    scanner.expect('(');
    const inputs = this.#inputs();
    if (inputs.length > LIMITS.tableInputs) throw tooLarge('tableInputs', scanner.locate(start));
    const rows = 2 ** inputs.length;
    const significant = digits.slice(2).replace(/^0+/, '');
    const table = significant.length <= rows ? BigInt(`0x0${significant}`) : undefined;
    if (table === undefined || table >> BigInt(rows) !== 0n) {
      const message = `the truth table has more than the ${rows} rows that its inputs select`;
      throw scanner.error(start, 'gate-inputs', message, 'Add the missing inputs, or shorten the table.');
    }
    this.#tables.push({ output, inputs, table });
  }

  /** ABC writes a plain flip-flop as `DFFRSE(d, gnd, gnd, gnd, gnd)`. Nothing defines any other use of those pins. */
  #abcFlipFlop(output: number): void {
    const scanner = this.#scanner;
    scanner.expect('(');
    const data = this.#nextNet();
    while (scanner.accept(',')) {
      const start = scanner.offset;
      const control = scanner.word('gnd');
      if (gateType(control) === GateType.Zero) continue;
      const message = `a control pin of DFFRSE is ${quote(control)}, and only gnd is understood`;
      throw scanner.error(start, 'gate-inputs', message, 'Write the set, reset or enable as gates in front of a DFF.');
    }
    scanner.expect(')');
    this.#builder.drive(output, GateType.FlipFlop, [data]);
  }

  /** The nets after an opening bracket, and the closing one. */
  #inputs(): number[] {
    const inputs: number[] = [];
    if (this.#scanner.accept(')')) return inputs;
    do inputs.push(this.#nextNet());
    while (this.#scanner.accept(','));
    this.#scanner.expect(')', '"," or ")"');
    return inputs;
  }

  #nextNet(): number {
    const offset = this.#scanner.offset;
    return this.#net(this.#scanner.word('a net name'), offset);
  }

  #net(word: string, offset: number): number {
    const net = this.#builder.net(unescapeName(word));
    if (net === this.#mentionAt.length) {
      if (net === LIMITS.nets) throw tooLarge('nets', this.#scanner.locate(offset));
      this.#mentionAt.push(offset);
      this.#driverAt.push(NO_DRIVER);
    }
    return net;
  }

  #claim(net: number, offset: number): number {
    if (this.#driverAt[net] !== NO_DRIVER) {
      const { line } = this.#scanner.locate(this.#driverAt[net]);
      const message = `net ${quote(this.#builder.nameOf(net))} is driven twice: here and on line ${line}`;
      throw this.#scanner.error(offset, 'multiple-drivers', message, 'Rename or remove one of the drivers.');
    }
    this.#driverAt[net] = offset;
    return net;
  }

  #undriven(net: number): Diagnostic[] {
    const name = this.#builder.nameOf(net);
    const type = gateType(name);
    if (isConstant(type)) {
      this.#builder.drive(net, type);
      return [];
    }
    const message = `net ${quote(name)} has no driver, so its value is unknown`;
    const remedy = 'Check its spelling, declare it with INPUT, or tie it to gnd or vdd.';
    const location = this.#scanner.locate(this.#mentionAt[net]);
    return [{ severity: 'warning', code: 'undriven-net', message, remedy, location }];
  }
}

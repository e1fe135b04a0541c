import { logic, type Cell, type Expression } from '@core/design';
import { quote } from '@core/diagnostics';
import type { Module } from './syntax.js';
import { NEVER_KNOWN, storageOfTable } from './udp-storage.js';
import { cover, parseRow, Table, type Level, type Row } from './udp-table.js';

const MAX_INPUTS = 10;
/** Each way of tying a table's inputs costs a search of all its states. */
const MAX_USES = 64;

function combinational(table: Table): Expression {
  const pins = table.pins.map(logic.pin);
  const outputs = table.vectors.map((vector) => table.step(vector, '0'));
  const on = cover(pins, (vector) => outputs[vector] === '1');
  if (!outputs.includes('x')) return on;
  const unknown = cover(pins, (vector) => outputs[vector] === 'x');
  return logic.or(on, logic.and(unknown, logic.unknown));
}

const udps = new WeakMap<Cell, Udp>();
const flaws = new WeakMap<Cell, string>();

/** The user-defined primitive that a cell stands for. */
export const udpOf = (cell: Cell): Udp | undefined => udps.get(cell);

/** Why a cell only stands in for a table, with an unknown output. It matters only if something reads that. */
export const flawOf = (cell: Cell): string | undefined => flaws.get(cell);

/** A user-defined primitive, and the cells that it is when some of its inputs are held. */
export class Udp {
  readonly isSequential: boolean;
  readonly #output: string;
  readonly #inputs: readonly string[];
  readonly #rows: readonly Row[];
  readonly #unreadable: string | undefined;
  readonly #notifiers: readonly boolean[];
  readonly #cells = new Map<string, Cell>();
  #isHelper = false;

  constructor(
    readonly module: Module,
    texts: readonly string[],
  ) {
    const [output, ...inputs] = module.ports.map(({ name }) => name);
    const parsed = inputs.length > MAX_INPUTS ? [] : texts.map((row) => parseRow(row, inputs.length));
    const rows = parsed.filter((row) => row !== undefined);
    if (inputs.length === 0) this.#unreadable = 'has no input';
    else if (inputs.length > MAX_INPUTS) this.#unreadable = `has more than ${MAX_INPUTS} inputs`;
    else if (rows.length < texts.length)
      this.#unreadable = `has a mistake in the row ${quote(texts[parsed.indexOf(undefined)])}`;
    [this.#output, this.#inputs, this.#rows] = [output, inputs, rows];
    this.isSequential = module.declarations.get(output)?.type === 'reg';
    // A notifier only ever makes the state unknown, after a timing violation.
    this.#notifiers = inputs.map((_, input) =>
      rows.every(({ levels, edge, output }) => (edge?.input === input ? output === 'x' : levels[input] === '01x')),
    );
  }

  /** Whether it acts only on unknown values, as one does that remembers the level which a clock had before an `x`. */
  get isHelper(): boolean {
    this.cell();
    return this.#isHelper;
  }

  /** The one level of an input at which the output can be known, as a supply has. */
  workingLevel(input: number): Level | undefined {
    const known = this.#rows.filter(({ output }) => output !== 'x');
    const levels = (['0', '1'] as const).filter((level) => known.some((row) => row.levels[input].includes(level)));
    return levels.length === 1 ? levels[0] : undefined;
  }

  /** What it does while some inputs keep the levels in `held`. The cell has every input, and reads only the others. */
  cell(held: readonly (Level | undefined)[] = []): Cell {
    const key = this.#inputs.map((_, input) => held[input] ?? '-').join('');
    const known = this.#cells.get(key);
    if (known) return known;
    const model = this.#cells.size < MAX_USES ? this.#model(held) : `is used in more than ${MAX_USES} ways`;
    const { value, storage } = typeof model === 'string' ? { value: logic.unknown, storage: undefined } : model;
    const cell: Cell = {
      name: this.module.name,
      origin: 'module',
      inputs: this.#inputs,
      portOrder: [this.#output, ...this.#inputs],
      outputs: [{ name: this.#output, value }],
      ...(storage && { storage }),
    };
    if (typeof model === 'string') flaws.set(cell, `the table of ${quote(cell.name)} ${model}`);
    if (model === NEVER_KNOWN && !held.some(Boolean)) this.#isHelper = true;
    udps.set(cell, this);
    this.#cells.set(key, cell);
    return cell;
  }

  #model(held: readonly (Level | undefined)[]): (Pick<Cell, 'storage'> & { value: Expression }) | string {
    if (this.#unreadable) return this.#unreadable;
    if (!this.isSequential) return { value: combinational(new Table(this.#rows, this.#inputs)) };
    const resting = this.#notifiers.map((isNotifier, input) => (isNotifier ? 'x' : held[input]));
    const storage = storageOfTable(new Table(this.#rows, this.#inputs, resting));
    return typeof storage === 'string' ? storage : { value: logic.state, storage };
  }
}

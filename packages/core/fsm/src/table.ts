import { flipBit, lowestBit, noBits, type Bits } from './bits.js';

/** A row of a truth table, as two cubes of 0, 1 and `-`. Whatever no row specifies is a don't care. */
export interface TableRow {
  readonly input: string;
  readonly output: string;
}

/** A product, and the outputs that it feeds. Literal 2i asks for 0 on input i, and literal 2i + 1 for 1. */
export interface Term {
  readonly literals: Bits;
  readonly outputs: Bits;
}

const ZERO = '0'.charCodeAt(0);

/** A table turned on its side, so that one word compares a term with 32 rows. */
export class Table {
  readonly inputCount: number;
  readonly outputCount: number;
  /** Each row's cube, and the outputs that it sets to 1. */
  readonly rows: Term[] = [];
  /** For each literal, the rows that have it. A term misses a row that has the opposite of one of its literals. */
  readonly rowsWith: Bits[] = [];
  /** For each output, the rows that set it to 0. */
  readonly offRows: Bits[] = [];

  constructor(rows: readonly TableRow[]) {
    this.inputCount = rows[0]?.input.length ?? 0;
    this.outputCount = rows[0]?.output.length ?? 0;
    for (let literal = 0; literal < 2 * this.inputCount; literal++) this.rowsWith.push(noBits(rows.length));
    for (let output = 0; output < this.outputCount; output++) this.offRows.push(noBits(rows.length));
    rows.forEach((row, index) => this.#add(row, index));
  }

  #add({ input, output }: TableRow, row: number): void {
    if (input.length !== this.inputCount || output.length !== this.outputCount)
      throw new RangeError(`row ${row} is not as wide as the first`);
    const term = { literals: noBits(2 * input.length), outputs: noBits(output.length) };
    for (let column = 0; column < input.length; column++) {
      const value = input.charCodeAt(column) - ZERO;
      if (value !== 0 && value !== 1) continue;
      flipBit(term.literals, 2 * column + value);
      flipBit(this.rowsWith[2 * column + value], row);
    }
    for (let column = 0; column < output.length; column++) {
      const value = output.charCodeAt(column) - ZERO;
      if (value === 1) flipBit(term.outputs, column);
      else if (value === 0) flipBit(this.offRows[column], row);
    }
    this.rows.push(term);
  }

  /** Whether the smallest term that contains both of these stays clear of every 0 of its outputs. */
  canMerge(a: Term, b: Term): boolean {
    const { offRows, rowsWith } = this;
    for (let block = 0; 32 * block < this.rows.length; block++) {
      let met = -1;
      for (let word = 0; word < a.literals.length; word++)
        for (let rest = a.literals[word] & b.literals[word]; rest !== 0 && met !== 0; rest &= rest - 1)
          met &= ~rowsWith[(32 * word + lowestBit(rest)) ^ 1][block];
      if (met === 0) continue;
      for (let word = 0; word < a.outputs.length; word++)
        for (let rest = a.outputs[word] | b.outputs[word]; rest !== 0; rest &= rest - 1)
          if ((met & offRows[32 * word + lowestBit(rest)][block]) !== 0) return false;
    }
    return true;
  }

  /** The rows that have all of these literals, and so lie inside their product. */
  rowsInside(literals: Bits): Bits {
    const inside = noBits(this.rows.length);
    for (let block = 0; block < inside.length; block++) {
      const left = this.rows.length - 32 * block;
      let rows = left < 32 ? ~(-1 << left) : -1;
      for (let word = 0; word < literals.length; word++)
        for (let rest = literals[word]; rest !== 0 && rows !== 0; rest &= rest - 1)
          rows &= this.rowsWith[32 * word + lowestBit(rest)][block];
      inside[block] = rows;
    }
    return inside;
  }
}

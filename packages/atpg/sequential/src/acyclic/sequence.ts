import type { Random } from '@core/execution';
import type { Layout } from './model.js';

const [ZERO, UNKNOWN] = [0x30, 0x58];
const decoder = new TextDecoder();

/** A test sequence in the making: a row of `0`, `1` and `X` for each cycle. Past its end, everything is `X`. */
export class Sequence {
  /** The cycles up to the last response that matters. */
  length = 0;
  readonly #layout: Layout;
  readonly #inputCount: number;
  #cells = new Uint8Array(0);
  #filled = 0;

  /** The columns after the first `inputCount` are scanned in. */
  constructor(layout: Layout, inputCount = layout.width) {
    this.#layout = layout;
    this.#inputCount = inputCount;
  }

  /** Lengthens the sequence to hold the responses of the pattern that starts in a cycle. */
  include(start: number): void {
    this.length = Math.max(this.length, start + this.#layout.span);
  }

  /** Transforms a pattern into the cycles from `start` on. Its `X` leave their cells as they are. */
  place(start: number, pattern: string): void {
    const { width, span, cells } = this.#layout;
    this.#reserve(start + span);
    this.include(start);
    cells.forEach((own, index) => {
      const value = pattern.charCodeAt(index);
      if (value !== UNKNOWN) for (const cell of own) this.#cells[start * width + cell] = value;
    });
  }

  /** The reverse transformation: the pattern that starts in a cycle. None does if the cells of one value differ. */
  extract(start: number): string | undefined {
    const { width, span, cells } = this.#layout;
    this.#reserve(start + span);
    const window = this.#cells.subarray(start * width);
    const pattern = new Uint8Array(cells.length);
    for (let index = 0; index < cells.length; index++) {
      const own = cells[index];
      pattern[index] = own.length > 0 ? window[own[0]] : UNKNOWN;
      for (let other = 1; other < own.length; other++) if (window[own[other]] !== pattern[index]) return undefined;
    }
    return decoder.decode(pattern);
  }

  /** The patterns that start in the cycles from `first` up to `end`. */
  patternsFrom(first: number, end: number): { start: number; pattern: string }[] {
    const found = [];
    for (let start = first; start < end; start++) {
      const pattern = this.extract(start);
      if (pattern !== undefined) found.push({ start, pattern });
    }
    return found;
  }

  /** Gives the `X` before a cycle random values. A cycle that loads nothing is left so, which saves a shift. */
  fill(end: number, random: Random): void {
    const { width } = this.#layout;
    this.#reserve(end);
    for (; this.#filled < end; this.#filled++) {
      const row = this.#cells.subarray(this.#filled * width, (this.#filled + 1) * width);
      const loads = row.subarray(this.#inputCount).some((value) => value !== UNKNOWN);
      for (let column = 0; column < (loads ? width : this.#inputCount); column++) {
        if (row[column] === UNKNOWN) row[column] = ZERO + (random.word() & 1);
      }
    }
  }

  /** Fills as `fill` does, several times over, and keeps the fill with the highest `score`. */
  fillBest(end: number, random: Random, tries: number, score: () => number): void {
    if (tries === 1) return this.fill(end, random);
    const [cells, filled] = [this.#cells, this.#filled];
    let best = { cells, score: -Infinity };
    for (let attempt = 0; attempt < tries; attempt++) {
      [this.#cells, this.#filled] = [cells.slice(), filled];
      this.fill(end, random);
      const own = score();
      if (own > best.score) best = { cells: this.#cells, score: own };
    }
    this.#cells = best.cells;
  }

  rows(): string[] {
    const { width } = this.#layout;
    this.#reserve(this.length);
    return Array.from({ length: this.length }, (_, cycle) =>
      decoder.decode(this.#cells.subarray(cycle * width, (cycle + 1) * width)),
    );
  }

  #reserve(cycles: number): void {
    const size = cycles * this.#layout.width;
    if (size <= this.#cells.length) return;
    const cells = new Uint8Array(2 * size).fill(UNKNOWN);
    cells.set(this.#cells);
    this.#cells = cells;
  }
}

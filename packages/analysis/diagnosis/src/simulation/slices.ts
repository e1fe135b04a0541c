// Behind a compactor an even number of wrong cells cancel, and an unknown one makes its whole slice unknown.
import { WORDS, type BlockCycle } from './blocks.js';
import type { BoundCodec } from './bound-codec.js';
import type { Break } from './defect.js';

/** Gathers what changes in the cells in one cycle, and gives what then changes at the outputs. */
export class Slices {
  readonly #codec: BoundCodec;
  /** For each word of each scan column that stands for a slice. */
  readonly #flipped: Int32Array;
  readonly #unknown: Int32Array;
  readonly #changed = new Set<number>();

  constructor(codec: BoundCodec) {
    this.#codec = codec;
    [this.#flipped, this.#unknown] = [0, 1].map(() => new Int32Array(WORDS * codec.sliceOf.length));
  }

  /** `ones` and `zeros` are the lanes in which the two rails of a cell change. */
  addCell(now: BlockCycle, column: number, word: number, ones: number, zeros: number): void {
    const { sliceOf, maskOf } = this.#codec;
    const shown = now.showing[maskOf[column]][word];
    this.#add(sliceOf[column], word, shown & ones & zeros, shown & (ones ^ zeros));
  }

  /** A short chain that has no cell for the last slice gives it a 0, which has passed all its gaps. */
  addFill(now: BlockCycle, chain: number, breaks: readonly Break[], word: number, lanes: number): void {
    const [cuts, columns] = [this.#codec.cuts[chain], this.#codec.compactor.columns[chain]];
    for (let mask = 1; mask < cuts.length; mask++) {
      const [start, end] = [cuts[mask - 1], cuts[mask]];
      if (end - Math.max(start, 1) >= columns.length - 1) continue;
      const passes = ({ gap, part = 'tail' }: Break): boolean =>
        gap === start ? part === 'head' || gap === 0 : gap === end ? part === 'tail' : gap > start && gap < end;
      const drive = breaks.findLast((each) => passes(each) && each.drive !== 'and')?.drive ?? 0;
      const shown = drive === 0 ? 0 : lanes & now.showing[mask][word];
      this.#add(columns[columns.length - 1], word, drive === 1 ? shown : 0, drive === 1 ? 0 : shown);
    }
  }

  /** Tells of the changed slices as of cells, and forgets them. */
  flush(tell: (column: number, word: number, ones: number, zeros: number) => void): void {
    for (const at of this.#changed) {
      const [flipped, unknown] = [this.#flipped[at], this.#unknown[at]];
      tell(Math.floor(at / WORDS), at % WORDS, flipped | unknown, flipped & ~unknown);
      this.#flipped[at] = this.#unknown[at] = 0;
    }
    this.#changed.clear();
  }

  #add(column: number, word: number, flipped: number, unknown: number): void {
    if ((flipped | unknown) === 0) return;
    const at = column * WORDS + word;
    this.#flipped[at] ^= flipped;
    this.#unknown[at] |= unknown;
    this.#changed.add(at);
  }
}

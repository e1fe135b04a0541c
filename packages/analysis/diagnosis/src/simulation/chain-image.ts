import type { Overlay } from '@sim/kernel/internal';
import { onesOf, zerosOf, type Break } from './defect.js';
import type { BoundChain } from './test-plan.js';

const isAbsolute = ({ drive, other }: Break): boolean =>
  typeof drive === 'number' || (drive === 'dominant' && other === 'unknown');

/** One word of lanes for each cell of a chain, at the polarity of the chain's input. */
export class ChainImage {
  readonly #ones: Int32Array;
  readonly #zeros: Int32Array;

  constructor(readonly chain: BoundChain) {
    [this.#ones, this.#zeros] = [0, 1].map(() => new Int32Array(chain.nets.length));
  }

  /** `offsets` says where the kernel has each cell's value. */
  read({ words, rowWords }: Overlay, offsets: Int32Array, word: number): void {
    const { inversions } = this.chain;
    for (let cell = 0; cell < offsets.length; cell++) {
      this.#ones[cell] = words[offsets[cell] + word + inversions[cell] * rowWords];
      this.#zeros[cell] = words[offsets[cell] + word + (1 - inversions[cell]) * rowWords];
    }
  }

  /** The lanes in which a cell has a value, at its own polarity. */
  lanesOf(cell: number, value: number): number {
    return (value ^ this.chain.inversions[cell] ? this.#ones : this.#zeros)[cell];
  }

  flip(cell: number, ones: number, zeros: number): void {
    const isInverted = this.chain.inversions[cell] === 1;
    this.#ones[cell] ^= isInverted ? zeros : ones;
    this.#zeros[cell] ^= isInverted ? ones : zeros;
  }

  /** A load reaches the cells behind a break through it. With `cuts`, each short chain has its own load. */
  load(breaks: readonly Break[], cuts?: readonly number[]): void {
    if (!cuts) return this.#load(breaks, 0, this.#ones.length);
    for (let chain = 1; chain < cuts.length; chain++) {
      const [start, end] = [cuts[chain - 1], cuts[chain]];
      const isInside = ({ gap, part }: Break): boolean =>
        gap < end && (gap > start || (gap === start && part === 'head'));
      this.#load(breaks.filter(isInside), start, end);
    }
  }

  /**
   * An unload takes the cells before a break through it. With `cuts`, the first shift takes all of them one place along the
   * bypass, and then each leaves through the short chain that it has come to.
   */
  unload(breaks: readonly Break[], cuts?: readonly number[]): void {
    if (!cuts) {
      for (const each of breaks.slice(Math.max(breaks.findLastIndex(isAbsolute), 0)))
        this.#pass(each, 0, each.gap, 0, each.gap);
      return;
    }
    for (const each of breaks) {
      const { gap, part = 'tail' } = each;
      const start = part === 'tail' || !cuts.includes(gap) ? (cuts.findLast((cut) => cut < gap) ?? 0) : gap;
      const from = Math.max(start - 1, 0);
      this.#pass(each, from, gap, from, gap);
    }
  }

  #load(breaks: readonly Break[], start: number, length: number): void {
    let end = length;
    // Behind a break that replaces every bit, the earlier ones make no difference.
    const spans = breaks.toReversed().map((each) => {
      const span = { each, end };
      if (isAbsolute(each)) end = each.gap;
      return span;
    });
    for (const span of spans.reverse()) this.#pass(span.each, span.each.gap, span.end, start, length);
  }

  /** The bit of a cell passes a gap just after that of the next cell. Only those of the cells from `start` up to `end` do. */
  #pass({ drive, other }: Break, from: number, to: number, start: number, end: number): void {
    const [ones, zeros] = [this.#ones, this.#zeros];
    const step = other === 'after' ? -1 : 1;
    for (let cell = step > 0 ? from : to - 1; cell >= from && cell < to; cell += step) {
      const neighbour = cell + step;
      const isKnown = other !== 'unknown' && neighbour >= start && neighbour < end;
      ones[cell] = onesOf(drive, ones[cell], isKnown ? ones[neighbour] : 0);
      zeros[cell] = zerosOf(drive, zeros[cell], isKnown ? zeros[neighbour] : 0);
    }
  }
}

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

  /** A load reaches the cells behind a break through it. */
  load(breaks: readonly Break[]): void {
    let end = this.#ones.length;
    // Behind a break that replaces every bit, the earlier ones make no difference.
    const spans = breaks.toReversed().map((each) => {
      const span = { each, end };
      if (isAbsolute(each)) end = each.gap;
      return span;
    });
    for (const span of spans.reverse()) this.#pass(span.each, span.each.gap, span.end, this.#ones.length);
  }

  /** An unload takes the cells before a break through it. */
  unload(breaks: readonly Break[]): void {
    for (const each of breaks.slice(Math.max(breaks.findLastIndex(isAbsolute), 0)))
      this.#pass(each, 0, each.gap, each.gap);
  }

  /** The bit of a cell passes a gap just after that of the next cell. Those of the cells from `end` on never do. */
  #pass({ drive, other }: Break, from: number, to: number, end: number): void {
    const [ones, zeros] = [this.#ones, this.#zeros];
    const step = other === 'after' ? -1 : 1;
    for (let cell = step > 0 ? from : to - 1; cell >= from && cell < to; cell += step) {
      const neighbour = cell + step;
      const isKnown = other !== 'unknown' && neighbour >= 0 && neighbour < end;
      ones[cell] = onesOf(drive, ones[cell], isKnown ? ones[neighbour] : 0);
      zeros[cell] = zerosOf(drive, zeros[cell], isKnown ? zeros[neighbour] : 0);
    }
  }
}

/** Nets that wait to be evaluated, in sweeps over their ids. What is added behind a sweep waits for the next. */
export class Pending {
  readonly #words: Int32Array;
  readonly #last: number | undefined;
  #count = 0;

  constructor(size: number, order: 'forward' | 'backward') {
    this.#words = new Int32Array((size + 31) >> 5);
    this.#last = order === 'backward' ? size - 1 : undefined;
  }

  add(net: number): void {
    const place = this.#flipped(net);
    if ((this.#words[place >> 5] >>> place) & 1) return;
    this.#words[place >> 5] |= 1 << place;
    this.#count++;
  }

  /** Visits nets until none waits, or drops the rest after `limit` visits. */
  drain(visit: (net: number) => void, limit: number): void {
    const words = this.#words;
    for (let word = 0; this.#count > 0; word = (word + 1) % words.length) {
      while (words[word] !== 0) {
        const lowest = words[word] & -words[word];
        words[word] ^= lowest;
        this.#count--;
        if (limit-- > 0) visit(this.#flipped(32 * word + 31 - Math.clz32(lowest)));
      }
    }
  }

  #flipped(index: number): number {
    return this.#last === undefined ? index : this.#last - index;
  }
}

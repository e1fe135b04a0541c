import type { Random } from '@core/execution';

/** Chances in 64ths. */
const WEIGHTS = [0, 1, 8, 32, 32, 55, 62, 63];
const ALWAYS = 63;
const HOLDS = [0, 0, 0, 32, 48, 60];
const PLANES = 6;

/** A way to draw cycles: for each free bit the chance of a 1, and last the chance that a bit keeps its value. */
export type Style = Uint8Array;

/** Changes a few of a style's chances, or many. */
export function mutate(random: Random, style: Style): Style {
  const odds = random.pick([3, 8, style.length, style.length]);
  return style.map((chance, index) =>
    random.below(odds) > 0 ? chance : random.pick(index + 1 < style.length ? WEIGHTS : HOLDS),
  );
}

/** The next generation: the fittest stay, and the others are their children. */
export function breed(random: Random, styles: readonly Style[], fitness: Float64Array, plain: Style): Style[] {
  const parents = [...styles.keys()]
    .sort((a, b) => fitness[b] - fitness[a])
    .slice(0, styles.length / 4)
    .map((index) => styles[index]);
  return styles.map((_, index) => {
    if (index < parents.length) return parents[index];
    const [mother, father] = [random.pick(parents), random.below(8) === 0 ? plain : random.pick(parents)];
    return mutate(
      random,
      index % 16 === 0 ? plain : mother.map((chance, bit) => (random.below(2) ? chance : father[bit])),
    );
  });
}

/** Draws rows of bits, with one style in each lane. */
export class StyleRows {
  readonly #random: Random;
  readonly #words: number;
  /** The chances, sliced: for each bit of a style and word of lanes, a word for each binary digit, then one for "always". */
  readonly #planes: Int32Array;

  constructor(random: Random, styles: readonly Style[]) {
    this.#random = random;
    this.#words = styles.length / 32;
    this.#planes = new Int32Array(styles[0].length * this.#words * (PLANES + 1));
    styles.forEach((style, lane) =>
      style.forEach((chance, bit) => {
        const base = (bit * this.#words + (lane >> 5)) * (PLANES + 1);
        for (let plane = 0; plane < PLANES; plane++) this.#planes[base + plane] |= ((chance >> plane) & 1) << lane;
        if (chance === ALWAYS) this.#planes[base + PLANES] |= 1 << lane;
      }),
    );
  }

  /** The rows of one cycle, one after the other. Without `previous`, nothing is held. */
  next(previous?: Int32Array): Int32Array {
    const words = this.#words;
    const rows = new Int32Array(this.#planes.length / (PLANES + 1) - words);
    const holds = Int32Array.from({ length: words }, (_, word) => this.#draw(rows.length + word));
    for (let word = 0; word < rows.length; word++) {
      // A bit holds together with the others, or on its own.
      const hold = !previous
        ? 0
        : (holds[word % words] & 0x55555555) | (this.#draw(rows.length + (word % words)) & ~0x55555555);
      rows[word] = ((previous?.[word] ?? 0) & hold) | (this.#draw(word) & ~hold);
    }
    return rows;
  }

  /** Compares a random number with the chance, digit by digit, in 32 lanes at once. */
  #draw(word: number): number {
    const base = word * (PLANES + 1);
    let below = 0;
    for (let plane = 0; plane < PLANES; plane++) {
      const [digits, coin] = [this.#planes[base + plane], this.#random.word()];
      below = (digits & (coin | below)) | (coin & below);
    }
    return below | this.#planes[base + PLANES];
  }
}

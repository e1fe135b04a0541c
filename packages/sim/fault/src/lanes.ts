/** The lowest lane in a row that is known to have one. */
export function firstLane(words: Int32Array, offset: number): number {
  let word = offset;
  while (words[word] === 0) word++;
  return 32 * (word - offset) + 31 - Math.clz32(words[word] & -words[word]);
}

/** How many lanes of a word are set. */
export function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

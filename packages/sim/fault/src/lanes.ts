/** The lowest lane in a row that is known to have one. */
export function firstLane(words: Int32Array, offset: number): number {
  let word = offset;
  while (words[word] === 0) word++;
  return 32 * (word - offset) + 31 - Math.clz32(words[word] & -words[word]);
}

/** A set of small integers, 32 to a word. Plain arrays are much quicker to create than typed ones. */
export type Bits = number[];

export function noBits(size: number): Bits {
  const bits: Bits = [];
  for (let first = 0; first < size; first += 32) bits.push(0);
  return bits;
}

export function hasBit(bits: Bits, index: number): boolean {
  return ((bits[index >> 5] >> index) & 1) === 1;
}

export function flipBit(bits: Bits, index: number): void {
  bits[index >> 5] ^= 1 << index;
}

export function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function sizeOf(bits: Bits): number {
  let size = 0;
  for (const word of bits) size += countOnes(word);
  return size;
}

export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export function membersOf(bits: Bits): number[] {
  const members: number[] = [];
  for (let word = 0; word < bits.length; word++)
    for (let rest = bits[word]; rest !== 0; rest &= rest - 1) members.push(32 * word + lowestBit(rest));
  return members;
}

export function isSubset(part: Bits, whole: Bits): boolean {
  for (let word = 0; word < part.length; word++) if ((part[word] & ~whole[word]) !== 0) return false;
  return true;
}

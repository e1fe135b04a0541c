import { flipBit, isSubset, membersOf, type Bits } from './bits.js';

const ZERO_LITERALS = 0x55555555;
const MOST_SPLITS = 2000;

function meets(a: Bits, b: Bits): boolean {
  for (let word = 0; word < a.length; word++) {
    const both = a[word] | b[word];
    if ((both & (both >>> 1) & ZERO_LITERALS) !== 0) return false;
  }
  return true;
}

/** Whether a sum of products is 1 all over a cube, which may be empty. It says no if that is too hard to show. */
export function coversCube(products: readonly Bits[], cube: Bits): boolean {
  if (!meets(cube, cube)) return true;
  const pending = [{ products, cube }];
  for (let splits = 0, next = pending.pop(); next; next = pending.pop()) {
    const part = next.cube;
    const met = next.products.filter((product) => meets(product, part));
    if (met.some((product) => isSubset(product, part))) continue;
    // Products that never ask for both values of one input cover the cube only if one of them does.
    const binate = part.map((fixed, word) => {
      const used = met.reduce((all, product) => all | product[word], 0) & ~fixed;
      return used & (used >>> 1) & ZERO_LITERALS;
    });
    const literal = membersOf(binate).at(0);
    if (literal === undefined || ++splits > MOST_SPLITS) return false;
    for (const value of [0, 1]) {
      const half = part.slice();
      flipBit(half, literal + value);
      pending.push({ products: met, cube: half });
    }
  }
  return true;
}

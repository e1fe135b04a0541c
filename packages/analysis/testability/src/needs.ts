// Inversion parity and sequential depth for testability. Xiang and Fujiwara, "Handling the pin overhead problem of DFTs
// for high-quality and at-speed tests", 2002, definitions 1 and 2.

/**
 * What the easiest way to justify a value asks of the fanout stems and inputs behind it. An entry has a stem, the cycles
 * from there (the sequential depth), and a bit for each value that the stem must take. Those two bits are the inversion
 * parity: a stem needs the justified value over an even path, and the opposite over an odd one.
 */
export type Needs = readonly number[];

export interface Need {
  readonly stem: number;
  readonly depth: number;
  /** Bit v is set if the stem must be v. */
  readonly values: number;
}

/** Entries are sorted from near to far, and the farthest are forgotten, which keeps the measure linear in time. */
const MOST_ENTRIES = 64;
const DEEPEST = 15;
const STEMS = 2 ** 24;
const CYCLE = 4 * STEMS;

export const NO_NEEDS: Needs = [];

export function listNeeds(needs: Needs): Need[] {
  return needs.map((entry) => ({
    stem: STEMS - 1 - ((entry % CYCLE) >> 2),
    depth: Math.floor(entry / CYCLE),
    values: entry & 3,
  }));
}

/** With the stem that these needs justify. It comes after every gate behind it, and so sorts first. */
export function withStem(needs: Needs, stem: number, value: number): Needs {
  return [4 * (STEMS - 1 - stem) + (1 << value), ...needs.slice(0, MOST_ENTRIES - 1)];
}

/** As seen from the output of a flip-flop. */
export function cycleEarlier(needs: Needs): Needs {
  return needs.filter((entry) => entry < DEEPEST * CYCLE).map((entry) => entry + CYCLE);
}

export function mergeNeeds(a: Needs, b: Needs): Needs {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const merged: number[] = [];
  for (let i = 0, j = 0; merged.length < MOST_ENTRIES && (i < a.length || j < b.length);) {
    const order = i === a.length ? 1 : j === b.length ? -1 : (a[i] >> 2) - (b[j] >> 2);
    merged.push(order < 0 ? a[i++] : order > 0 ? b[j++] : a[i++] | b[j++]);
  }
  return merged;
}

/** The stems that both need in the same cycle, with different inversion parities. */
export function countConflicts(a: Needs, b: Needs): number {
  let count = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const order = (a[i] >> 2) - (b[j] >> 2);
    if (order === 0 && a[i] !== b[j]) count++;
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return count;
}

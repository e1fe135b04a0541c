// Behind a linear decompressor, an input is the XOR of some of the tester's bits, so each care bit is an equation over GF(2).
// Gaussian elimination keeps pace with the cube. An input whose row has lost all its variables is implied, and the cube takes
// it as a care bit, so that later searches use it and never ask for its opposite. The equations are those of Rajski,
// Tyszer, Kassab and Mukherjee, "Embedded deterministic test", 2004.
import { controlCount, rowWords, table } from './graph';

/** A row for each input, which the host fills. Bit 0 is a constant, and the others are variables. A free input has only zeros. */
export const givenRows = table<u64>(controlCount * rowWords);
/** The same with the cube's equations eliminated. They are copied at the first, as most cubes get none. */
const rows = table<u64>(controlCount * rowWords);
let isCopied = false;
const isTied = table<u8>(rowWords ? controlCount : 0);
/** The tied inputs that are not yet implied. */
export const pending = table<i32>(rowWords ? controlCount : 0);
let pendingSize = 0;

/** The equations on trial, in echelon form, each with the variable that the later ones lack. */
const trial = table<u64>((64 * rowWords + 1) * rowWords);
const pivots = table<i32>(64 * rowWords);
let trialCount = 0;

/** The inputs that the last elimination implied, as 2 × position + value. */
export const implied = table<i32>(rowWords ? controlCount : 0);
export let impliedCount = 0;

/** Two words of lanes for each variable, which the host fills, and for each of the `pending` inputs. */
export const variableLanes = table<u64>(128 * rowWords);
export const pendingLanes = table<u64>(rowWords ? 2 * controlCount : 0);

/** The lowest variable of a row, or 0 if it has none. */
@inline
function firstVariable(from: StaticArray<u64>, start: i32): i32 {
  for (let word = 0; word < rowWords; word++) {
    const variables = word ? from[start + word] : from[start] & ~1;
    if (variables) return 64 * word + <i32>ctz(variables);
  }
  return 0;
}

/** Takes the pivots out of a row, and says whether it had any. */
@inline
function reduce(into: StaticArray<u64>, start: i32): bool {
  let isChanged = false;
  for (let at = 0; at < trialCount; at++) {
    const pivot = pivots[at];
    if (!((into[start + (pivot >> 6)] >> (<u64>pivot)) & 1)) continue;
    for (let word = 0; word < rowWords; word++) into[start + word] ^= trial[at * rowWords + word];
    isChanged = true;
  }
  return isChanged;
}

export function findTiedInputs(): void {
  for (let i = 0; rowWords && i < controlCount; i++) isTied[i] = u8(firstVariable(givenRows, i * rowWords) > 0);
}

export function dropEquations(): void {
  isCopied = false;
}

export function beginTrial(): void {
  trialCount = 0;
}

/** Adds a care bit to the trial. False means that the equations then have no solution. */
export function tryBit(position: i32, value: bool): bool {
  if (!isTied[position]) return true;
  const start = trialCount * rowWords;
  const from = isCopied ? rows : givenRows;
  for (let word = 0; word < rowWords; word++) trial[start + word] = from[position * rowWords + word];
  trial[start] ^= u64(value);
  reduce(trial, start);
  const pivot = firstVariable(trial, start);
  if (pivot) pivots[trialCount++] = pivot;
  return pivot > 0 || !(trial[start] & 1);
}

/** Makes the equations of the trial the cube's own, and lists the inputs that are `implied` by that. */
export function eliminate(): void {
  if (!isCopied) {
    memory.copy(changetype<usize>(rows), changetype<usize>(givenRows), <usize>controlCount * rowWords * 8);
    pendingSize = 0;
    for (let i = 0; i < controlCount; i++) if (isTied[i]) pending[pendingSize++] = i;
    isCopied = true;
  }
  impliedCount = 0;
  if (trialCount == 0) return;
  let kept = 0;
  for (let at = 0; at < pendingSize; at++) {
    const position = pending[at];
    const start = position * rowWords;
    if (!reduce(rows, start) || firstVariable(rows, start)) pending[kept++] = position;
    else implied[impliedCount++] = 2 * position + <i32>(rows[start] & 1);
  }
  pendingSize = kept;
}

/** Solves the equations in every lane, with its values for the free variables. Returns how many inputs are `pending`. */
export function solveLanes(): i32 {
  beginTrial();
  eliminate();
  variableLanes[0] = variableLanes[1] = ~0;
  for (let at = 0; at < pendingSize; at++) {
    let low: u64 = 0;
    let high: u64 = 0;
    for (let word = 0; word < rowWords; word++) {
      for (let bits = rows[pending[at] * rowWords + word]; bits; bits &= bits - 1) {
        const variable = 64 * word + <i32>ctz(bits);
        low ^= variableLanes[2 * variable];
        high ^= variableLanes[2 * variable + 1];
      }
    }
    pendingLanes[2 * at] = low;
    pendingLanes[2 * at + 1] = high;
  }
  return pendingSize;
}

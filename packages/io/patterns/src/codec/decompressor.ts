// What a decompressor loads, as linear functions of the tester's bits. A function is an integer: bit 0 is a constant, and
// bit i + 1 stands for variable i. The variables are numbered by cycle, from the second of a scan, and then by channel.
import type { ScanChain, ScanCodec } from '@core/patterns';

/** The cycles at the end of a scan that bring in the mask. No cell depends on those. */
export function maskCycles({ maskBits, channels }: Pick<ScanCodec, 'maskBits' | 'channels'>): number {
  return Math.ceil(maskBits / channels.length);
}

export function countVariables(codec: ScanCodec): number {
  return codec.channels.length * (codec.length - 1 - maskCycles(codec));
}

/** Runs a scan on values of any kind, and gives for each chain what its cells get, as at its input. */
function decompress<Value>(
  { size, taps, channels, length }: ScanCodec,
  zero: Value,
  xor: (a: Value, b: Value) => Value,
  inputAt: (cycle: number, channel: number) => Value,
): Value[][] {
  const states = [[], Array<Value>(size).fill(zero)];
  for (let cycle = 1; cycle < length - 1; cycle++) {
    const last = states[cycle][size - 1];
    const next = [last, ...states[cycle].slice(0, -1)];
    for (const tap of taps) next[tap] = xor(next[tap], last);
    channels.forEach(({ stage }, channel) => (next[stage] = xor(next[stage], inputAt(cycle, channel))));
    states.push(next);
  }
  return channels.map(({ chains }) => {
    const cells: Value[] = [];
    for (const { length: count, taps: stages } of chains) {
      for (let cell = 0; cell < count; cell++) {
        const state = states[length - 1 - cell];
        cells.push(stages.reduce((sum, stage) => xor(sum, state[stage]), zero));
      }
    }
    return cells;
  });
}

/** The function of each cell, by its name. */
export function loadFunctions(codec: ScanCodec, chains: readonly ScanChain[]): Map<string, bigint> {
  const variable = (cycle: number, channel: number): bigint => 2n << BigInt((cycle - 1) * chains.length + channel);
  const functions = decompress(codec, 0n, (a, b) => a ^ b, variable);
  return new Map(
    chains.flatMap(({ cells }, chain) =>
      cells.map(({ name, inverted }, at) => [name, functions[chain][at] ^ BigInt(inverted)] as const),
    ),
  );
}

/** A sum of cells whose function has a variable that those before it lack. */
interface Pivot {
  readonly variable: bigint;
  readonly row: bigint;
  /** A bit for each of the independent cells. */
  readonly sum: bigint;
}

export function hasOddParity(bits: bigint): boolean {
  let rest = bits;
  let word = 0;
  for (; rest > 0n; rest >>= 32n) word ^= Number(BigInt.asIntN(32, rest));
  for (let shift = 16; shift > 0; shift >>= 1) word ^= word >>> shift;
  return (word & 1) === 1;
}

/** Finds the tester's bits for a load. As many independent cells as there are variables decide them, and the rest must agree. */
export class Encoder {
  readonly #codec: ScanCodec;
  /** For each chain, its cells' columns and inversions. */
  readonly #cells: readonly (readonly { readonly column: number; readonly flip: number }[])[];
  readonly #independent: { readonly column: number; readonly flip: number }[] = [];
  readonly #pivots: Pivot[] = [];

  /** `scan` are the columns of the loads. */
  constructor(codec: ScanCodec, chains: readonly ScanChain[], scan: readonly string[]) {
    const columns = new Map(scan.map((name, column) => [name, column]));
    this.#codec = codec;
    this.#cells = chains.map(({ cells }) =>
      cells.map(({ name, inverted }) => ({ column: columns.get(name) ?? -1, flip: Number(inverted) })),
    );
    const [cells, most] = [this.#cells.flat(), countVariables(codec)];
    for (const [at, given] of [...loadFunctions(codec, chains).values()].entries()) {
      if (this.#pivots.length === most) break;
      let [row, sum] = [given & ~1n, 1n << BigInt(this.#pivots.length)];
      for (const pivot of this.#pivots) if (row & pivot.variable) [row, sum] = [row ^ pivot.row, sum ^ pivot.sum];
      if (row === 0n) continue;
      this.#pivots.push({ variable: row & -row, row, sum });
      this.#independent.push(cells[at]);
    }
  }

  /** For each channel, a `0` or `1` for each cycle. There are none if the decompressor cannot make the load. */
  encode(load: string, mask = 0): string[] | undefined {
    const { channels, length, maskBits } = this.#codec;
    const wanted = BigInt(
      `0b0${this.#independent
        .map(({ column, flip }) => Number(load[column] === '1') ^ flip)
        .reverse()
        .join('')}`,
    );
    let solution = 0n;
    for (const { variable, row, sum } of this.#pivots.toReversed())
      if (hasOddParity(sum & wanted) !== hasOddParity(row & solution)) solution |= variable;
    const digits = Array.from((solution >> 1n).toString(2), Number).reverse();
    const streams = channels.map((_, channel) =>
      Array.from({ length }, (__, cycle) => digits[(cycle - 1) * channels.length + channel] ?? 0),
    );
    for (let bit = 0; bit < maskBits; bit++)
      streams[bit % channels.length][length - 1 - Math.floor(bit / channels.length)] = (mask >> bit) & 1;
    const loaded = decompress<number>(
      this.#codec,
      0,
      (a, b) => a ^ b,
      (cycle, channel) => streams[channel][cycle],
    );
    const fits = this.#cells.every((cells, chain) =>
      cells.every(({ column, flip }, at) => load.charCodeAt(column) === 0x30 + (loaded[chain][at] ^ flip)),
    );
    return fits ? streams.map((bits) => bits.join('')) : undefined;
  }
}

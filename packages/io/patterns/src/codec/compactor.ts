import type { ScanChain, ScanCodec } from '@core/patterns';

/** A captured value on its way to an output. */
export interface Leaving {
  /** Its place among the `scan` names. */
  readonly column: number;
  /** 1 if the cell holds the inverse of the chain's input. */
  readonly flip: number;
  /** The mask that shows its short chain alone, or 0 if it leaves through the bypass, where no mask hides it. */
  readonly mask: number;
}

const [ZERO, UNKNOWN] = [0x30, 0x58];
const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

/** What the outputs show in a compressed scan. */
export class Compactor {
  /**
   * For each channel and each of the first cycles, the values whose XOR leaves. The first shift moves all one place along
   * the bypass, so a short chain unloads the cell in front of it, and not its last. Whatever else leaves meanwhile is 0.
   */
  readonly slices: readonly (readonly (readonly Leaving[])[])[];
  /** For each of those slices, the column by which a log knows it under every mask: that of its first value. */
  readonly columns: readonly (readonly number[])[];
  /** The masks are 0, which shows all short chains, and those up to this. */
  readonly lastMask: number;
  readonly #chains: readonly ScanChain[];
  readonly #length: number;

  /** `scan` are the columns of the captures. */
  constructor({ channels, length }: ScanCodec, chains: readonly ScanChain[], scan: readonly string[]) {
    const columns = new Map(scan.map((name, column) => [name, column]));
    this.slices = chains.map(({ cells }, channel) => {
      const leaving = (cell: number, mask: number): Leaving => {
        const { name, inverted } = cells[cell];
        return { column: columns.get(name) ?? -1, flip: Number(inverted), mask };
      };
      const slices = [[leaving(cells.length - 1, 0)]];
      let end = 0;
      channels[channel].chains.forEach(({ length: count }, chain) => {
        end += count;
        for (let cycle = 1; cycle <= count && cycle < end; cycle++)
          (slices[cycle] ??= []).push(leaving(end - cycle - 1, chain + 1));
      });
      return slices;
    });
    this.columns = this.slices.map((slices) => slices.map(([{ column }]) => column));
    this.lastMask = Math.max(...channels.map((channel) => channel.chains.length));
    this.#chains = chains;
    this.#length = length;
  }

  /** Those of a slice that a mask shows. */
  static shown(slice: readonly Leaving[], mask: number): readonly Leaving[] {
    return mask === 0 ? slice : slice.filter((value) => value.mask === mask || value.mask === 0);
  }

  /** A capture with `X` for each value that a mask hides, or that is XORed with an unknown one. */
  observed(capture: string, mask: number): string {
    if (mask === 0 && !capture.includes('X')) return capture;
    const [given, seen] = [encoder.encode(capture), encoder.encode(capture)];
    for (const slice of this.slices.flat()) {
      for (const { column } of slice) seen[column] = UNKNOWN;
      const shown = Compactor.shown(slice, mask);
      if (shown.every(({ column }) => given[column] !== UNKNOWN))
        for (const { column } of shown) seen[column] = given[column];
    }
    return decoder.decode(seen);
  }

  /** For each channel, a `0`, `1` or `X` for each cycle. */
  unload(capture: string, mask: number): string[] {
    return this.slices.map((slices, channel) => {
      const bytes = new Uint8Array(this.#length).fill(UNKNOWN);
      slices.forEach((slice, cycle) => {
        let sum = Number(this.#chains[channel].inverted);
        for (const { column, flip } of Compactor.shown(slice, mask)) {
          const code = capture.charCodeAt(column);
          if (code === UNKNOWN) return;
          sum ^= (code & 1) ^ flip;
        }
        bytes[cycle] = ZERO + sum;
      });
      return decoder.decode(bytes);
    });
  }
}

/** A part of a scan chain that the decompressor feeds by itself. */
export interface ShortChain {
  readonly length: number;
  /** The stages of the decompressor whose XOR it shifts in. */
  readonly taps: readonly number[];
}

/** One input and one output of a tester, and the chain between them. */
export interface CodecChannel {
  /** The stage of the decompressor into which the input is XORed. */
  readonly stage: number;
  /** From the input to the output. The compactor gives the output the XOR of their ends. */
  readonly chains: readonly ShortChain[];
}

/**
 * A decompressor and a compactor around the chains of a protocol, which are its bypass. A compressed scan begins with one
 * shift of the bypass, which clears the decompressor and turns on the mask that the scan before it has ended with.
 */
export interface ScanCodec {
  /** The input that is 1 in the other shifts of a compressed scan, and 0 at all other times. */
  readonly enable: string;
  /** The names of its instances and nets begin with this. */
  readonly prefix: string;
  /** The decompressor is a shift register of so many stages, whose last feeds stage 0 and is XORed into the `taps`. */
  readonly size: number;
  readonly taps: readonly number[];
  /** One for each chain of the protocol. */
  readonly channels: readonly CodecChannel[];
  /** The tester cycles of a compressed scan. */
  readonly length: number;
  /** The last bits of a scan are its mask, from the lowest on: those of the last cycle by channel, then of the one before. */
  readonly maskBits: number;
}

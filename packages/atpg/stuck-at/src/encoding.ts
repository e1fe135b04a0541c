// The inputs that a tester sets only through a linear decompressor.

/** For some of a netlist's sources, the bits of the tester whose XOR each is loaded with. */
export interface Encoding {
  readonly variables: number;
  /** By net. Bit 0 is a constant, and bit i + 1 says whether the XOR has variable i. */
  readonly rows: ReadonlyMap<number, bigint>;
}

/** The same for the inputs and flip-flops of a model, in their order, with zeros for those that are free. */
export interface Equations {
  readonly rowWords: number;
  readonly rows: BigUint64Array;
}

/** `sources` are the nets that a model's inputs stand for at the load, or −1. */
export function equationsOf(encoding: Encoding | undefined, sources: readonly number[]): Equations | undefined {
  if (!encoding) return undefined;
  const rowWords = Math.ceil((encoding.variables + 1) / 64);
  const rows = new BigUint64Array(sources.length * rowWords);
  sources.forEach((net, position) => {
    for (let [row, at] = [encoding.rows.get(net) ?? 0n, position * rowWords]; row > 0n; row >>= 64n) rows[at++] = row;
  });
  return { rowWords, rows };
}

/** The same for a model of several cycles, whose first is loaded. */
export function equationsOfFrames(
  encoding: Encoding | undefined,
  inputs: readonly { readonly net: number; readonly time: number }[],
): Equations | undefined {
  return equationsOf(
    encoding,
    inputs.map(({ net, time }) => (time === 0 ? net : -1)),
  );
}

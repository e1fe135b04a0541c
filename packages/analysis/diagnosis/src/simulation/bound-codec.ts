import type { Netlist } from '@core/netlist';
import type { Cycle, ScanCodec, TestProtocol, TestSet } from '@core/patterns';
import { Compactor, logicChains } from '@io/patterns/internal';

/** A codec in the numbers of the netlist and of the tests. A slice is the cells that leave one output in one shift. */
export class BoundCodec {
  /** The tester cycles of a compressed scan. */
  readonly length: number;
  /** Its own registers. */
  readonly flipFlops: ReadonlySet<number>;
  readonly compactor: Compactor;
  /** For each chain, the gaps at which its short chains begin, and then its last. */
  readonly cuts: readonly (readonly number[])[];
  /** For each scan column, the column that stands for its slice, and the mask that shows it alone. A cell of a JTAG port stands for itself. */
  readonly sliceOf: Int32Array;
  readonly maskOf: Int32Array;
  readonly #slices = new Map<number, readonly number[]>();

  constructor(netlist: Netlist, { scan }: TestSet, protocol: TestProtocol, codec: ScanCodec) {
    this.length = codec.length;
    this.flipFlops = new Set(netlist.flipFlops.filter((net) => netlist.names[net].startsWith(codec.prefix)));
    this.compactor = new Compactor(codec, logicChains(protocol), scan);
    this.cuts = codec.channels.map((channel) => {
      let end = 0;
      return [0, ...channel.chains.map(({ length }) => (end += length))];
    });
    [this.sliceOf, this.maskOf] = [Int32Array.from(scan.keys()), new Int32Array(scan.length)];
    this.compactor.slices.forEach((slices, chain) =>
      slices.forEach((slice, shift) => {
        const own = this.compactor.columns[chain][shift];
        for (const { column, mask } of slice) [this.sliceOf[column], this.maskOf[column]] = [own, mask];
        this.#slices.set(
          own,
          slice.map(({ column }) => column),
        );
      }),
    );
  }

  /** The columns of the cells that a mask shows of a slice. */
  cellsOf(slice: number, mask: number): number[] {
    return (this.#slices.get(slice) ?? [slice]).filter(
      (column) => mask === 0 || [0, mask].includes(this.maskOf[column]),
    );
  }

  /** A capture with the value of each slice in that slice's column, and `X` in the others. */
  compacted({ capture, mask }: Cycle): string {
    if (mask === undefined || !/[01]/.test(capture)) return capture;
    const values = Array.from(capture, (value, column) => (this.sliceOf[column] === column ? value : 'X'));
    this.compactor.unload(capture, mask).forEach((stream, chain) => {
      this.compactor.columns[chain].forEach((column, shift) => (values[column] = stream[shift]));
    });
    return values.join('');
  }
}

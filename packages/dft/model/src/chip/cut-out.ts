import { GateType, NetlistBuilder, pinLine, type Netlist } from '@core/netlist';

export interface CutOut {
  /** It has all the inputs. Its outputs begin with the wanted ones. */
  readonly netlist: Netlist;
  /** The new number of each line that is left. */
  readonly lines: Map<number, number>;
}

/** What reaches some outputs in any number of cycles, where each net with a 1 in `isCut` is unknown. */
export function cutOut(whole: Netlist, outputs: readonly number[], isCut: Uint8Array): CutOut {
  const builder = new NetlistBuilder();
  const faninOf = (net: number): number[] => (isCut[net] ? [] : [...whole.faninOf(net)]);
  const [kept, readers] = [new Set([...whole.inputs, ...outputs]), new Int32Array(whole.size)];
  for (const net of kept) {
    for (const input of faninOf(net)) {
      kept.add(input);
      readers[input]++;
    }
  }
  const own = (net: number): number => builder.net(whole.names[net]);
  for (const net of kept)
    builder.drive(own(net), isCut[net] ? GateType.Unknown : whole.types[net], faninOf(net).map(own));
  // An output that nothing compares stands for the readers that are gone, so that a branch stays one.
  for (const net of new Set([...outputs, ...[...kept].filter((each) => readers[each] < whole.readerCount(each))]))
    builder.output(own(net));
  const { netlist, ids } = builder.build(whole.name);
  const lines = new Map<number, number>();
  for (const net of kept) {
    const id = ids[own(net)];
    lines.set(net, id);
    for (const pin of faninOf(net).keys())
      lines.set(pinLine(whole, whole.faninStart[net] + pin), pinLine(netlist, netlist.faninStart[id] + pin));
  }
  return { netlist, lines };
}

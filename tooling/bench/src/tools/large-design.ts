import { GateType, NetlistBuilder, type Netlist } from '@core/netlist';
import { loadCircuit } from '../corpus.js';

/** Together they have about 100,000 gates. */
const BLOCKS = [
  'iscas89/s38417',
  'iscas89/s38584',
  'itc99/b14',
  'iscas89/s35932',
  'iscas89/s15850',
  'itc99/b15',
  'iscas89/s13207',
  'iscas89/s9234',
];

/** So many copies of a mix of public circuits, in a row. Each block reads flip-flops of the one before it. */
export function largeDesign(copies: number): Netlist {
  const builder = new NetlistBuilder();
  const circuits = BLOCKS.map((name) => loadCircuit(`${name}.bench`));
  let earlier: number[] = [];
  for (let block = 0; block < copies * circuits.length; block++) {
    const netlist = circuits[block % circuits.length];
    const nets = netlist.names.map((name) => builder.net(`u${block}_${name}`));
    netlist.types.forEach((type: GateType, net) => {
      const source = type === GateType.Input ? earlier.pop() : undefined;
      if (source === undefined)
        builder.drive(
          nets[net],
          type,
          Array.from(netlist.faninOf(net), (input) => nets[input]),
        );
      else builder.drive(nets[net], GateType.Buffer, [source]);
    });
    for (const net of netlist.outputs) builder.output(nets[net]);
    earlier = Array.from(netlist.flipFlops, (net) => nets[net]);
  }
  return builder.build('large').netlist;
}

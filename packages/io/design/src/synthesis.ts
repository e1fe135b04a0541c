import { designOfNetlist, type Design, type Synthesis } from '@core/design';
import type { Netlist } from '@core/netlist';
import type { Libraries } from './readers/libraries.js';

/** Yosys takes a second to start, and most runs never need it. */
export function synthesisFor({ liberty }: Libraries): Synthesis {
  const optimize = async (netlist: Netlist): Promise<Netlist> => (await import('@io/yosys')).optimizeNetlist(netlist);
  return {
    optimize,
    async realize(netlist): Promise<Design> {
      const cells = liberty.flatMap((source) => source.cells);
      return cells.length > 0
        ? (await import('@io/yosys')).mapNetlist(netlist, cells)
        : designOfNetlist(await optimize(netlist));
    },
  };
}

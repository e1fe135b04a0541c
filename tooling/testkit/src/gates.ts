import { lowerDesign, type Circuit, type LowerOptions } from '@core/design';
import { createLibrary, readVerilog } from '@io/netlist';

export const library = createLibrary([]);

/** The circuit of a netlist of built-in cells, in which `BOX` is a black box. */
export async function circuitOf(text: string, options: LowerOptions = {}): Promise<Circuit> {
  const read = await readVerilog([{ file: 'top.v', text }], { library, blackBoxes: ['BOX'] });
  if (read.kind !== 'gates') throw new Error(read.why.message);
  return lowerDesign(read.design, options);
}

/** A module of Nangate45 cells with the inputs ck, a and b, and the output y. */
export function top(body: string, ports = ''): string {
  return `module top(input ck, input a, input b, output y${ports});\n${body}\nendmodule`;
}

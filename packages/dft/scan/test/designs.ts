import { lowerDesign } from '@core/design';
import { createLibrary, readVerilog } from '@io/netlist';

export const library = createLibrary([]);

export async function circuitOf(text, options = {}) {
  const read = await readVerilog([{ file: 'top.v', text }], { library, blackBoxes: ['BOX'] });
  if (read.kind !== 'gates') throw new Error(read.why.message);
  return lowerDesign(read.design, options);
}

/** A module of Nangate45 cells with the inputs ck, a and b, and the output y. */
export const top = (body, ports = '') =>
  `module top(input ck, input a, input b, output y${ports});\n${body}\nendmodule`;

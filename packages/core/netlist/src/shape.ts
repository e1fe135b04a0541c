import { Netlist } from './netlist.js';

/** A netlist without its names, as plain data for another thread or machine. */
export type NetlistShape = Pick<Netlist, 'types' | 'faninStart' | 'fanin' | 'inputs' | 'outputs' | 'flipFlops'>;

export function shapeOf({ types, faninStart, fanin, inputs, outputs, flipFlops }: Netlist): NetlistShape {
  return { types, faninStart, fanin, inputs, outputs, flipFlops };
}

/** Each net is named by its number. */
export function netlistOfShape(shape: NetlistShape): Netlist {
  return new Netlist({ ...shape, name: '', names: Array.from(shape.types, (_, net) => String(net)) });
}

import type { Netlist } from '@core/netlist';

/** Values of inputs, by name. */
export type PinValues = ReadonlyMap<string, 0 | 1>;

export function byNet(netlist: Netlist, values: PinValues = new Map()): Map<number, 0 | 1> {
  return new Map(Array.from(values, ([name, value]) => [netlist.find(name) ?? -1, value]));
}

export function pinValues({ inputs, names }: Netlist, vector: string): PinValues {
  return new Map(Array.from(inputs, (net, index) => [names[net], vector[index] === '1' ? 1 : 0]));
}

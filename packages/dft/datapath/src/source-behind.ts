import { isInverting, isSource, type Netlist } from '@core/netlist';

/** The source from which a net gets its value through buffers, inverters and, with `anyGate`, other first inputs. */
export function sourceBehind(netlist: Netlist, start: number, anyGate = false): { net: number; inverted: boolean } {
  let [net, inverted] = [start, false];
  while (!isSource(netlist.types[net]) && (anyGate || netlist.faninOf(net).length === 1)) {
    inverted = inverted !== isInverting(netlist.types[net]);
    net = netlist.faninOf(net)[0];
  }
  return { net, inverted };
}

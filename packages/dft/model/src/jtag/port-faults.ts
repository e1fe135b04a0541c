import type { Circuit } from '@core/design';
import { faultLine, type FaultList } from '@core/faults';
import { lineNet, linePin } from '@core/netlist';
import type { JtagPort } from '@core/patterns';

/** After the port's prefix, the names of the gates between a boundary cell and its output pin begin with this. */
export const OUTPUT_PATH = 'output_';

/** The name of the cell or the gate that a fault is in. */
export function placeOf({ netlist }: Circuit, { faults, pins }: FaultList, index: number): string {
  const line = faultLine(faults[index]);
  const pin = linePin(netlist, line);
  return pins?.[index] ?? netlist.names[pin < 0 ? lineNet(netlist, line) : netlist.pinGate[pin]];
}

/**
 * Whose each fault of a list is. One in the `transport` can upset the loading and unloading that a test of the logic
 * takes for granted. The rest of the `port` cannot, as only Capture-DR reads it.
 */
export function sortFaults(
  circuit: Circuit,
  list: FaultList,
  { prefix, pins }: JtagPort,
): ('logic' | 'port' | 'transport')[] {
  const own = new Set<string>(Object.values(pins));
  return Array.from(list.faults.keys(), (index) => {
    const place = placeOf(circuit, list, index);
    if (place.startsWith(prefix)) return place.startsWith(prefix + OUTPUT_PATH) ? 'port' : 'transport';
    return own.has(place) ? 'transport' : 'logic';
  });
}

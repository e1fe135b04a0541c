// The scan enable of the flip-flops on the falling edge of another clock than the controller's. The latch that keeps it
// for all others opens on that very edge, so these get it from a flip-flop, which keeps it until the next pulse.
import { OPEN, pinsOf } from '@core/design';
import type { TestModel } from '@dft/model';
import type { Domains } from './domains.js';
import type { Site } from './site.js';

/** `shifts` is the controller's net that is 1 in the cycles that shift. */
export function addLateEnable(model: TestModel, site: Site, domains: Domains, start: number, shifts: number): void {
  const cells = domains.cells.filter((cell) => cell.edge === 'falling' && !domains.isBeside(cell));
  if (cells.length === 0) return;
  const [{ editor, prefix }, { design, netlist }] = [site, model.circuit];
  const enables = Array.from(model.access.trace.enables.keys(), (net) => netlist.names[net]);
  const [off, on] = ([0, 1] as const).map((level) => site.wiringWith(enables.map((name) => [name, level] as const)));
  const follows = (net: number): boolean =>
    off.valueOf(net) !== 'X' && on.valueOf(net) !== 'X' && off.valueOf(net) !== on.valueOf(net);
  const [hint, copies] = [`${prefix}late_enable`, new Map<number, number>()];
  const late = site.flipFlop('late_enable', shifts);
  const copyOf = (net: number): number => {
    const copy = copies.get(net) ?? editor.mux(hint, start, net, on.valueOf(net) === 1 ? late : editor.inverse(late));
    copies.set(net, copy);
    return copy;
  };

  // The set grows by the gates that scan has put in front of the cells.
  const instances = new Set(cells.map(({ instance }) => design.instances[instance]));
  for (const instance of instances) {
    const { storage, inputs: pins } = instance.cell;
    for (const pin of new Set(storage ? pinsOf(storage.next) : pins)) {
      const net = instance.inputs[pins.indexOf(pin)];
      if (net === OPEN) continue;
      const driver = on.connections.soleDriver(net)?.instance;
      if (follows(net)) editor.reconnect(on.indexOf(instance), pin, () => copyOf(net));
      else if (driver?.added && !driver.cell.storage) instances.add(driver);
    }
  }
}

// Where the inputs of a chip enter its logic.
import type { Instance } from '@core/design';
import type { Site } from './site.js';

/** A pad, a keeper or an antenna diode stays on its port. */
function isOnPort({ cell, outputs }: Instance, port: number): boolean {
  return !!cell.special || !!cell.inert || outputs.includes(port);
}

/** The nets through which the logic reads a port: itself, and the outputs of its pads. */
export function entriesOf({ wiring }: Site, port: number): { net: number; inverted: boolean }[] {
  const { connections } = wiring;
  const readers = connections.readersOf(port);
  const received = readers
    .flatMap(({ cell, outputs }) => (cell.special ? outputs : []))
    .flatMap((net) => {
      const pin = net === port ? undefined : wiring.back(net);
      return pin?.net === port && connections.readersOf(net).length > 0 ? { net, inverted: pin.inverted } : [];
    });
  return readers.every((reader) => isOnPort(reader, port)) ? received : [{ net: port, inverted: false }, ...received];
}

/** Makes the instances of `design`, but for the `spared` ones, read other nets in the place of some entries. */
export function replaceEntries(
  { editor, wiring: { design } }: Site,
  replaced: ReadonlyMap<number, number>,
  spared?: ReadonlySet<Instance>,
): void {
  const ports = new Set(design.ports.flatMap(({ nets }) => nets));
  for (const index of design.instances.keys()) {
    const instance = editor.instances[index];
    if (spared?.has(design.instances[index]) || !instance.inputs.some((net) => replaced.has(net))) continue;
    const stays = (net: number): boolean => ports.has(net) && isOnPort(instance, net);
    const inputs = instance.inputs.map((net) => (stays(net) ? net : (replaced.get(net) ?? net)));
    editor.instances[index] = { ...instance, inputs };
  }
}

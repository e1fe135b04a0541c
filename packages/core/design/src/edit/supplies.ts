import type { Cell } from '../cell.js';
import { OPEN, type Instance } from '../design.js';

/** An instance with the supplies of `donor`: pin for pin where the names agree, and else by level. */
function poweredLike(instance: Instance, donor: Instance, library: readonly Cell[]): Instance {
  const connected = (donor.cell.supplies ?? []).filter(({ name }) => donor.supplies?.has(name));
  const own = instance.cell.supplies ?? [];
  // A netlist may connect pins that its library does not declare, such as wells. The library's other cells have them too.
  const listed = library.find(({ name }) => name === donor.cell.name);
  const declared = [...own, ...(listed ? (listed.supplies ?? []) : own.length > 0 ? connected : [])];
  const undeclared = connected.filter(({ name }) => !declared.some((pin) => pin.name === name));
  const isLeftOpen = (name: string): boolean =>
    donor.cell.supplies?.some((pin) => pin.name === name && !connected.includes(pin)) ?? false;
  const pins = [...own, ...undeclared];
  const supplies = new Map<string, number>();
  for (const { name, level } of pins) {
    const like = connected.find((pin) => pin.name === name) ?? connected.find((pin) => pin.level === level);
    const net = like && donor.supplies?.get(like.name);
    if (net !== undefined && !isLeftOpen(name)) supplies.set(name, net);
  }
  return { ...instance, cell: undeclared.length > 0 ? { ...instance.cell, supplies: pins } : instance.cell, supplies };
}

/**
 * Connects the supplies of the library cells that were added to `original` or swapped into it. A swapped cell keeps
 * those of the old one. An added one joins the power domain of a cell that it drives, or else of one that drives it.
 */
export function connectSupplies(instances: Instance[], original: readonly Instance[], library: readonly Cell[]): void {
  const powered = original.filter(({ supplies }) => supplies);
  // Pads and level shifters have rails that ordinary cells must not be put on.
  const fallback = powered.find(({ cell }) => !cell.special);
  if (!fallback) return;
  const beside = new Map<number, Instance>();
  const note = (instance: Instance): void => {
    if (!instance.supplies || instance.cell.special) return;
    for (const net of instance.inputs) if (!beside.has(net)) beside.set(net, instance);
    for (const net of instance.outputs) beside.set(net, instance);
    beside.delete(OPEN);
  };
  original.forEach(({ cell, supplies }, index) => {
    const instance = instances[index];
    if (supplies && instance.cell.name !== cell.name)
      instances[index] = poweredLike(instance, original[index], library);
    note(instances[index]);
  });
  for (let index = original.length; index < instances.length; index++) {
    const instance = instances[index];
    if (instance.cell.origin !== 'library' || instance.supplies) continue;
    const neighbour = [...instance.outputs, ...instance.inputs.toReversed()]
      .map((net) => beside.get(net))
      .find(Boolean);
    note((instances[index] = poweredLike(instance, neighbour ?? fallback, library)));
  }
}

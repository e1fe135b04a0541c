// A multi-bit cell is one instance in a netlist, and one instance for each bit to everything that reasons about state.
import { pinIndex, type Cell } from './cell.js';
import { OPEN, type Design, type Instance } from './design.js';

/**
 * The design with an instance for each slice of a multi-bit cell, named after the cell's instance and the slice's first
 * output. Nets keep their numbers. A line from one slice to another is a new net, after all others.
 */
export function splitBanks(design: Design): Design {
  if (!design.instances.some(({ cell }) => cell.slices)) return design;
  const nets = [...design.nets];
  const taken = new Set([...nets, ...design.instances.map(({ name }) => name)]);
  const fresh = (hint: string): string => {
    let name = hint;
    for (let suffix = 1; taken.has(name); suffix++) name = `${hint}_${suffix}`;
    taken.add(name);
    return name;
  };
  const instances = design.instances.flatMap((instance): Instance | Instance[] => {
    const { name, cell, inputs, outputs } = instance;
    if (!cell.slices) return instance;
    const names = cell.slices.map((slice, bit) => fresh(`${name}/${slice.outputs.at(0)?.name ?? bit}`));
    const onPins = new Map(cell.outputs.map((output, index) => [output.name, outputs[index]]));
    cell.inputs.forEach((pin, index) => onPins.set(pin, inputs[index]));
    const netOn = (pin: string): number => {
      const net = onPins.get(pin) ?? nets.push(fresh(`${name}/${pin}`)) - 1;
      onPins.set(pin, net);
      return net;
    };
    const bank = { name, cell };
    return cell.slices.map((slice, bit) => ({
      ...instance,
      name: names[bit],
      cell: slice,
      inputs: slice.inputs.map(netOn),
      outputs: slice.outputs.map((output) => netOn(output.name)),
      bank,
    }));
  });
  return { ...design, nets, instances };
}

function netOnInput(slices: readonly Instance[], pin: string): number {
  const reader = slices.find(({ cell }) => pinIndex(cell, pin) >= 0);
  return reader?.inputs[pinIndex(reader.cell, pin)] ?? OPEN;
}

function join(name: string, cell: Cell, slices: readonly Instance[]): Instance {
  const { bank, ...first } = slices[0];
  const driven = new Map(
    slices.flatMap(({ cell, outputs }) => outputs.map((net, index) => [cell.outputs[index].name, net] as const)),
  );
  const inputs = cell.inputs.map((pin) => netOnInput(slices, pin));
  return { ...first, name, cell, inputs, outputs: cell.outputs.map((output) => driven.get(output.name) ?? OPEN) };
}

/** The design with each multi-bit cell whole, in the place of its first slice, which also decides the shared pins. */
export function joinBanks(design: Design): Design {
  const banks = new Map<string, Instance[]>();
  for (const instance of design.instances) {
    if (instance.bank && !banks.get(instance.bank.name)?.push(instance)) banks.set(instance.bank.name, [instance]);
  }
  if (banks.size === 0) return design;
  const instances = design.instances.flatMap((instance) => {
    const { bank } = instance;
    const slices = bank && banks.get(bank.name);
    if (!slices) return instance;
    return slices[0] === instance ? join(bank.name, bank.cell, slices) : [];
  });
  return { ...design, instances };
}

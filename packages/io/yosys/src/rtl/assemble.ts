// Puts the modules' outlines, their gates and the design that was read from those gates into one model.
import { OPEN, WIRE, type Design } from '@core/design';
import { HIGH, LOW, type Condition, type Rtl, type RtlModule } from '@core/rtl';
import type { Gate } from './lower.js';
import type { BitCondition, Outline } from './outlines.js';
import { initialValues, isNet, type Bit, type WordModule } from './words.js';

/** The design's net for each bit. Its first instances are the gates, in their order. */
function findNets(design: Design, top: WordModule, gates: readonly Gate[]): Map<Bit, number> {
  const nets = new Map<Bit, number>([
    ['0', LOW],
    ['1', HIGH],
  ]);
  const note = (bit: Bit, net: number | undefined): void => {
    if (isNet(bit) && net !== undefined && !nets.has(bit)) nets.set(bit, net);
  };
  gates.forEach(({ cell: { connections } }, index) => {
    const { cell, inputs, outputs } = design.instances[index];
    const pins = [...cell.inputs, ...cell.outputs.map(({ name }) => name)];
    for (const [pin, bits] of Object.entries(connections))
      bits.forEach((bit, place) =>
        note(bit, [...inputs, ...outputs][pins.indexOf(bits.length > 1 ? `${pin}[${place}]` : pin)]),
      );
  });
  const ports = Object.values(top.ports).filter(({ bits }) => bits.length > 0);
  ports.forEach(({ direction, bits }, port) => {
    if (direction !== 'output') bits.forEach((bit, place) => note(bit, design.ports[port].nets.at(-1 - place)));
  });
  return nets;
}

/** The inputs from which a module's gates lead to some bits. */
function inputsBehind(bits: readonly Bit[], drivers: ReadonlyMap<Bit, Gate>): number[] {
  const cone = new Set(bits.flatMap((bit) => drivers.get(bit) ?? []));
  const inputs = new Set<number>();
  for (const gate of cone)
    for (const [pin, [bit]] of Object.entries(gate.cell.connections)) {
      const entry = gate.entries.get(pin);
      if (entry) inputs.add(entry[0]);
      else cone.add(drivers.get(bit) ?? gate);
    }
  return [...inputs].sort((a, b) => a - b);
}

export function assemble(read: Design, top: WordModule, outlines: readonly Outline[], gates: readonly Gate[]): Rtl {
  const instances = read.instances.map((instance, index) => {
    const gate = gates.at(index);
    const location = gate ? outlines[gate.module].location : instance.location;
    return { ...instance, location, ...(gate?.isAlias && { cell: WIRE }) };
  });
  const nets = findNets(read, top, gates);
  const netOf = (bit: Bit): number => nets.get(bit) ?? OPEN;
  const condition = (bits: BitCondition): Condition => bits.map(([bit, value]) => [netOf(bit), value]);
  const powerUp = new Map(Array.from(initialValues(top), ([bit, value]) => [netOf(bit), value]));
  const members = outlines.map((): number[] => []);
  gates.forEach(({ module }, index) => members[module].push(index));

  const modules = outlines.map(({ kind, name, cells, location, register, ...ports }, module): RtlModule => {
    const pins = ports.inputs.map(({ bits }) => bits.map((): [number, number][] => []));
    const drivers = new Map<Bit, Gate>();
    for (const index of members[module]) {
      const [gate, { cell }] = [gates[index], read.instances[index]];
      for (const [pin, [input, bit]] of gate.entries) pins[input][bit].push([index, cell.inputs.indexOf(pin)]);
      if (kind !== 'register' && kind !== 'opaque') drivers.set(gate.cell.connections[cell.outputs[0].name][0], gate);
    }
    const common = {
      name,
      location,
      instances: members[module],
      inputs: ports.inputs.map(({ name, role, bits, when }, input) => ({
        name,
        role,
        // An input that no gate reads is connected to nothing.
        nets: bits.map((bit) =>
          !isNet(bit) || kind === 'output' || kind === 'opaque' || pins[input][bits.indexOf(bit)].length > 0
            ? netOf(bit)
            : OPEN,
        ),
        when: condition(when),
        pins: pins[input],
      })),
      outputs: ports.outputs.map(({ name, bits }) => ({
        name,
        nets: bits.map(netOf),
        from: inputsBehind(bits, drivers),
      })),
    };
    if (kind === 'operator') return { ...common, kind, operation: cells[0].type.slice(1) };
    if (kind !== 'register') return { ...common, kind };
    const { holds, isState = false, edge = 'rising' } = register ?? {};
    const initial = members[module].flatMap((index) => {
      const { cell, outputs } = read.instances[index];
      const value = cell.storage && powerUp.get(outputs[0]);
      return value === undefined ? [] : [[index, value] as const];
    });
    return { ...common, kind, isState, edge, holds: holds && condition(holds), ...(initial.length > 0 && { initial }) };
  });
  return { design: { ...read, instances }, modules };
}

import { OPEN, type Cell } from '@core/design';
import { hasSupply } from '../cells/supplies.js';
import { grow } from '../hierarchy.js';
import type { Box } from './black-boxes.js';
import type { Body } from './body.js';
import { matchPorts, type Terminals } from './connections.js';
import { pinGroups, positionalPin, type PinGroup } from './pin-groups.js';
import { widthOf } from './syntax.js';

export function addCell(terminals: Terminals, name: string, cell: Cell): void {
  const { body, instance } = terminals;
  const inputs = cell.inputs.map(() => OPEN);
  const outputs = cell.outputs.map(() => OPEN);
  let supplies: Map<string, number> | undefined;
  const connect = ({ direction, pins }: PinGroup, index: number): void => {
    const drives = direction === 'output' || (direction === 'inout' && terminals.isDrivable(index));
    const nets = drives ? terminals.output(index, pins.length) : terminals.input(index, pins.length);
    for (let bit = 0; bit < pins.length; bit++) {
      const pin = pins[pins.length - 1 - bit];
      if (pin.input !== undefined) inputs[pin.input] = nets[bit];
      if (drives) for (const output of pin.outputs) outputs[output] = nets[bit];
    }
  };
  const groups = pinGroups(cell);
  matchPorts(body, instance, groups, cell.portOrder, connect, (pin, index) => {
    if (!hasSupply(cell, pin)) return false;
    if (instance.values[index]) (supplies ??= new Map()).set(pin, terminals.input(index, 1)[0]);
    return true;
  });
  // A bidirectional pin reads its own drivers, even with nothing connected.
  for (const { direction, pins } of inputs.includes(OPEN) ? groups.values() : []) {
    for (const { name: pin, input = OPEN, outputs: driven } of direction === 'inout' ? pins : []) {
      if (inputs[input] !== OPEN) continue;
      inputs[input] = body.temporary(`${name}$${pin}`);
      for (const output of driven) outputs[output] = inputs[input];
    }
  }
  body.add(name, cell, inputs, outputs, supplies);
}

export function addChild(terminals: Terminals, name: string, child: Body): void {
  const { body, instance } = terminals;
  const order = child.ports.map((port) => port.name);
  const nets: number[][] = child.ports.map(() => []);
  matchPorts(body, instance, new Map(order.map((port, index) => [port, index])), order, (port, index) => {
    const { direction, range } = child.ports[port];
    nets[port] = terminals[direction === 'input' ? 'input' : 'output'](index, widthOf(range)).reverse();
  });
  body.children.push({ name, body: child, nets });
  grow(body.below, child.extent, 1, body.sources.locate(instance.at));
  body.hasImplicitClock ||= child.hasImplicitClock;
}

export function addBox(terminals: Terminals, name: string, box: Box, parameters: Cell['parameters']): void {
  const { body, instance } = terminals;
  const ports = new Map<string, number[]>();
  if (box.ports) {
    matchPorts(body, instance, box.ports, box.order, ({ name: port, direction, range }, index) => {
      ports.set(port, terminals[direction === 'output' ? 'output' : 'input'](index, widthOf(range)));
    });
  } else {
    instance.values.forEach((value, index) => {
      const port = instance.pins?.[index] ?? positionalPin(index);
      if (value) ports.set(port, terminals.input(index, terminals.width(index)));
    });
  }
  for (const nets of ports.values()) body.addPins(nets.length);
  body.boxes.push({ name, box, parameters, location: body.sources.locate(instance.at), ports });
}

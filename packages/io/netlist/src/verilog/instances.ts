import { OPEN, type Cell } from '@core/design';
import { grow } from '../hierarchy.js';
import type { Box } from './black-boxes.js';
import type { Body } from './body.js';
import { matchPorts, type Terminals } from './connections.js';
import { supplyLevel } from './keywords.js';
import { pinGroups, positionalPin } from './pin-groups.js';
import { widthOf } from './syntax.js';

export function addCell(terminals: Terminals, name: string, cell: Cell): void {
  const { body, instance } = terminals;
  const inputs = cell.inputs.map(() => OPEN);
  const outputs = cell.outputs.map(() => OPEN);
  matchPorts(body, instance, pinGroups(cell), cell.portOrder, ({ pins }, index) => {
    const nets = pins[0].output ? terminals.output(index, pins.length) : terminals.input(index, pins.length);
    const side = pins[0].output ? outputs : inputs;
    for (let bit = 0; bit < pins.length; bit++) side[pins[pins.length - 1 - bit].index] = nets[bit];
  });
  body.add(name, cell, inputs, outputs);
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

export function addBox(terminals: Terminals, name: string, box: Box): void {
  const { body, instance } = terminals;
  const ports = new Map<string, number[]>();
  if (box.ports) {
    matchPorts(body, instance, box.ports, box.order, ({ name: port, direction, range }, index) => {
      if (supplyLevel(port) !== undefined) return;
      ports.set(port, terminals[direction === 'output' ? 'output' : 'input'](index, widthOf(range)));
    });
  } else {
    instance.values.forEach((value, index) => {
      const port = instance.pins?.[index] ?? positionalPin(index);
      if (value && supplyLevel(port) === undefined) ports.set(port, terminals.input(index, terminals.width(index)));
    });
  }
  for (const nets of ports.values()) body.addPins(nets.length);
  body.boxes.push({ name, box, location: body.sources.locate(instance.at), ports });
}

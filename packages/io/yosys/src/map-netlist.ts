import { designOfNetlist, FLIP_FLOP, OPEN, type Cell, type Design, type Instance } from '@core/design';
import type { Netlist } from '@core/netlist';
import { mapLogic } from './map-logic.js';

/** The smallest cell that stores its one data pin at the rising edge, in place of a generic flip-flop. */
function flipFlopMaker(cells: readonly Cell[]): (generic: Instance) => Instance {
  for (const cell of cells.toSorted((a, b) => (a.area ?? 0) - (b.area ?? 0))) {
    const { storage, inputs, outputs, special } = cell;
    const output = outputs.findIndex(({ value, enable }) => value.op === 'state' && !enable);
    if (special || storage?.kind !== 'flip-flop' || inputs.length !== 2 || output < 0) continue;
    const { clock, next } = storage;
    if (clock.op !== 'pin' || next.op !== 'pin') continue;
    return (generic) => ({
      name: generic.name,
      cell,
      inputs: inputs.map((pin) => (pin === next.name ? generic.inputs[FLIP_FLOP.inputs.indexOf('D')] : OPEN)),
      outputs: outputs.map((_, index) => (index === output ? generic.outputs[0] : OPEN)),
    });
  }
  return (generic) => generic;
}

/**
 * Minimizes a netlist's area in the cells of a library. Ports and flip-flops keep their names and order, and the clock
 * stays implicit. What the library has no cell for is generic.
 */
export async function mapNetlist(netlist: Netlist, cells: readonly Cell[]): Promise<Design> {
  const original = designOfNetlist(netlist);
  const { logic, boundary } = await mapLogic(netlist, cells);
  const taken = new Set([...original.nets, original.implicitClock]);
  let count = 0;
  const freshName = (prefix: string): string => {
    while (taken.has(`${prefix}${++count}`));
    return `${prefix}${count}`;
  };
  const nets: string[] = [];
  const numbering = (nameOf: (net: number) => string): ((net: number) => number) => {
    const numbers = new Map([[OPEN, OPEN]]);
    return (net) => {
      const number = numbers.get(net) ?? nets.push(nameOf(net)) - 1;
      numbers.set(net, number);
      return number;
    };
  };
  // A cell and its output cannot share a name in Verilog, and the flip-flop is the one to keep it.
  const isState = (net: number): boolean => netlist.flipFlops.includes(net) && !netlist.outputs.includes(net);
  const own = numbering((net) => (isState(net) ? freshName('q') : original.nets[net]));
  const inner = numbering(() => freshName('n'));
  const mapped = (net: number): number => {
    const outer = boundary.get(net);
    return outer === undefined ? inner(net) : own(outer);
  };
  const moved = (instance: Instance, netOf: (net: number) => number): Instance => ({
    name: instance.name,
    cell: instance.cell,
    inputs: instance.inputs.map(netOf),
    outputs: instance.outputs.map(netOf),
  });
  const ports = original.ports.map((port) => ({ ...port, nets: port.nets.map(own) }));
  const makeFlipFlop = flipFlopMaker(cells);
  const kept = original.instances
    .filter(({ cell, outputs }) => cell.storage || cell.name === 'unknown' || outputs[0] >= netlist.size)
    .map((instance) => moved(instance.cell.storage ? makeFlipFlop(instance) : instance, own));
  const gates = logic.instances.map((instance) => ({ ...moved(instance, mapped), name: freshName('u') }));
  return { ...original, nets, ports, instances: [...kept, ...gates] };
}

import { OPEN, type Design, type Instance, type Signal } from '@core/design';
import { resolveBoxes } from './black-boxes.js';
import type { Body, BoxInstance } from './body.js';
import { NameScope } from './names.js';
import { joinShorts, type Short } from './shorts.js';

/** Marks the nets that something connects to, and with them the rest of their buses. */
function usedNets({ nets, ports, buses, instances, children, boxes, shorts }: Body): Uint8Array {
  const used = new Uint8Array(nets.length);
  const mark = (list: readonly number[]): void => {
    for (const net of list) if (net !== OPEN) used[net] = 1;
  };
  for (const port of ports) mark(port.nets);
  for (const { inputs, outputs, supplies } of instances) {
    if (supplies) mark([...supplies.values()]);
    mark(inputs);
    mark(outputs);
  }
  for (const child of children) child.nets.forEach(mark);
  for (const box of boxes) box.ports.forEach(mark);
  for (const short of shorts) mark(short.nets);
  for (const bus of buses) if (bus.nets.some((net) => used[net])) mark(bus.nets);
  return used;
}

class Flattener {
  readonly nets: string[] = [];
  readonly buses: Signal[] = [];
  readonly instances: Instance[] = [];
  readonly boxes: BoxInstance[] = [];
  readonly shorts: Short[] = [];
  readonly temporaries = new Set<number>();
  readonly #used = new Map<Body, Uint8Array>();

  /** Copies a body. The net on a port is the one outside, so it keeps the name that it has highest up. */
  copy(body: Body, prefix: string, outside: readonly (readonly number[])[]): (nets: readonly number[]) => number[] {
    const used = this.#used.get(body) ?? usedNets(body);
    this.#used.set(body, used);
    const flat = new Int32Array(body.nets.length).fill(OPEN);
    outside.forEach((nets, port) => nets.forEach((net, bit) => (flat[body.ports[port].nets[bit]] = net)));
    body.nets.forEach((name, net) => {
      if (used[net] && flat[net] === OPEN) flat[net] = this.nets.push(prefix + name) - 1;
    });
    const map = (nets: readonly number[]): number[] => nets.map((net) => (net === OPEN ? OPEN : flat[net]));
    for (const net of body.temporaries) this.temporaries.add(flat[net]);
    for (const { name, range, nets } of body.buses) {
      if (used[nets[0]]) this.buses.push({ name: prefix + name, range, nets: map(nets) });
    }
    for (const { name, cell, inputs, outputs, supplies, location } of body.instances) {
      const instance = { name: name && prefix + name, cell, inputs: map(inputs), outputs: map(outputs), location };
      const powered = supplies && new Map(Array.from(supplies, ([pin, net]) => [pin, flat[net]]));
      this.instances.push(powered ? { ...instance, supplies: powered } : instance);
    }
    for (const box of body.boxes) {
      const ports = new Map(Array.from(box.ports, ([port, nets]) => [port, map(nets)]));
      this.boxes.push({ ...box, name: prefix + box.name, ports });
    }
    for (const short of body.shorts) this.shorts.push({ ...short, nets: map(short.nets) });
    for (const child of body.children) this.copy(child.body, `${prefix}${child.name}/`, child.nets.map(map));
    return map;
  }
}

/** Renames nets whose names collide. Those of `first` keep theirs, and temporaries give way to all others. */
function separateNets(nets: string[], first: readonly Signal[], temporaries: ReadonlySet<number>): NameScope {
  const scope = new NameScope();
  const named = new Uint8Array(nets.length);
  const claim = (net: number): void => {
    if (!named[net]) nets[net] = scope.claim(nets[net]);
    named[net] = 1;
  };
  for (const signal of first) signal.nets.forEach(claim);
  for (let net = 0; net < nets.length; net++) if (!temporaries.has(net)) claim(net);
  for (let net = 0; net < nets.length; net++) claim(net);
  return scope;
}

function separateInstances(instances: Instance[], nets: readonly string[]): void {
  const scope = new NameScope();
  const rename = (index: number, wanted: string): void => {
    const name = scope.claim(wanted);
    if (name !== instances[index].name) instances[index] = { ...instances[index], name };
  };
  instances.forEach(({ name }, index) => name && rename(index, name));
  instances.forEach(({ name, cell, outputs }, index) => {
    if (!name) rename(index, outputs.length > 0 && outputs[0] !== OPEN ? nets[outputs[0]] : cell.name);
  });
}

export function flatten(top: Body): Design {
  const flattener = new Flattener();
  const { nets, instances } = flattener;
  const map = flattener.copy(top, '', []);
  const ports = top.ports.map((port) => ({ ...port, nets: map(port.nets) }));
  if (flattener.shorts.length > 0) joinShorts(flattener.shorts, ports, instances, flattener.boxes);
  for (const instance of resolveBoxes(flattener.boxes, instances, ports, nets.length)) instances.push(instance);
  const first = [...ports.filter(({ range }) => range), ...ports, ...flattener.buses];
  const scope = separateNets(nets, first, flattener.temporaries);
  separateInstances(instances, nets);
  // A bus that lost its name to another is left as separate nets.
  const buses = flattener.buses.filter((bus) => bus.nets.every((net) => nets[net].endsWith(']')));
  const implicitClock = top.hasImplicitClock ? scope.claim('clock') : undefined;
  const design = { name: top.module.name, nets, ports, buses, instances, ...(implicitClock && { implicitClock }) };
  return top.children.length > 0 ? { ...design, hasOwnNames: true } : design;
}

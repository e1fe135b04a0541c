import { InputError, quote } from '@core/diagnostics';
import { LIMITS, tooLarge } from '@core/diagnostics/internal';
import { hierarchyGauge, noExtent, type Outline, type Use } from '../hierarchy.js';
import { sourceOf, userName, type Bit, type JsonCell, type JsonModule, type JsonWire } from './schema.js';

interface Named {
  /** With the path of its module's instance. */
  readonly name: string;
  /** Yosys made the name up. */
  readonly hidden: boolean;
}

export type FlatWire = Named & JsonWire & { readonly bits: Bit[] };
export type FlatCell = Named &
  Omit<JsonCell, 'connections'> & { readonly connections: readonly (readonly [pin: string, bits: Bit[]])[] };

/** One module's worth of cells and wires, with one numbering of bits. */
export interface FlatModule {
  readonly ports: NonNullable<JsonModule['ports']>;
  readonly wires: readonly FlatWire[];
  readonly cells: readonly FlatCell[];
  /** The bits that a module's port ties to a constant. */
  readonly ties: readonly (readonly [number, Bit])[];
}

const isHidden = (name: string): boolean => name.startsWith('$');

function outlineOf(name: string, modules: ReadonlyMap<string, JsonModule>, file: string): Outline<string> {
  const module = modules.get(name) ?? {};
  const { ports = {}, netnames = {}, cells = {} } = module;
  const location = sourceOf(module) ?? { file };
  const own = noExtent();
  const uses: Use<string>[] = [];
  for (const wires of [ports, netnames]) {
    for (const wire in wires) {
      const { length } = wires[wire].bits;
      if (length > LIMITS.width) throw tooLarge('width', sourceOf(wires[wire]) ?? location);
      own[wires === ports ? 'pins' : 'nets'] += Math.max(length, 1);
      own.nameCharacters += length * wire.length;
    }
  }
  for (const instance in cells) {
    const cell = cells[instance];
    own.instances++;
    own.nameCharacters += instance.length;
    for (const bits of Object.values(cell.connections ?? {})) own.pins += Math.max(bits.length, 1);
    const type = userName(cell.type);
    if (modules.has(type)) uses.push({ module: type, name: instance, count: 1, location: sourceOf(cell) ?? { file } });
  }
  return { name, location, own, uses };
}

/** Expands each cell below the module `name` that is one of `modules`. */
export function flatten(name: string, modules: ReadonlyMap<string, JsonModule>, file: string): FlatModule {
  hierarchyGauge((module: string) => outlineOf(module, modules, file))(name);
  const top = modules.get(name) ?? {};
  const parents: number[] = [];
  const rootOf = (node: number): number => {
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  };
  const numbering = (): ((bit: Bit) => Bit) => {
    const nodes = new Map<number, number>();
    return (bit) => {
      if (typeof bit === 'string') return bit;
      if (!nodes.has(bit)) nodes.set(bit, parents.push(parents.length) - 1);
      return nodes.get(bit) ?? bit;
    };
  };
  const [wires, cells, ties]: [FlatWire[], FlatCell[], [number, Bit][]] = [[], [], []];
  const join = (a: Bit, b: Bit): void => {
    if (typeof a === 'number' && typeof b === 'number') parents[rootOf(b)] = rootOf(a);
    else if (typeof a === 'number') ties.push([a, b]);
    else if (typeof b === 'number') ties.push([b, a]);
  };

  const scopes = [{ module: top, path: '', node: numbering() }];
  for (const { module, path, node } of scopes) {
    const pathTo = (name: string): string => path + userName(name);
    for (const [name, { bits, offset, upto, attributes }] of Object.entries(module.netnames ?? {})) {
      wires.push({ name: pathTo(name), hidden: isHidden(name), bits: bits.map(node), offset, upto, attributes });
    }
    for (const [name, cell] of Object.entries(module.cells ?? {})) {
      const connections = Object.entries(cell.connections ?? {}).map(([pin, bits]) => [pin, bits.map(node)] as const);
      const child = modules.get(userName(cell.type));
      if (!child) {
        const { type, attributes, parameters, port_directions } = cell;
        cells.push({
          name: pathTo(name),
          hidden: isHidden(name),
          type,
          attributes,
          parameters,
          port_directions,
          connections,
        });
        continue;
      }
      const [inner, ports] = [numbering(), new Map(Object.entries(child.ports ?? {}))];
      const order = [...ports.values()];
      for (const [pin, bits] of connections) {
        const port = /^\$[1-9]\d*$/.test(pin) ? order.at(Number(pin.slice(1)) - 1) : ports.get(pin);
        if (!port) {
          const message = `module ${quote(cell.type)} has no port ${quote(pin)}`;
          const remedy = "Check the design with Yosys's hierarchy -check.";
          throw new InputError({ code: 'unknown-pin', message, remedy, location: sourceOf(cell) ?? { file } });
        }
        bits.slice(0, port.bits.length).forEach((bit, index) => join(bit, inner(port.bits[index])));
      }
      scopes.push({ module: child, path: `${pathTo(name)}/`, node: inner });
    }
  }

  const ports = Object.entries(top.ports ?? {}).map(
    ([name, port]) => [name, { ...port, bits: port.bits.map(scopes[0].node) }] as const,
  );
  const resolve = (bits: Bit[]): void =>
    bits.forEach((bit, at) => (bits[at] = typeof bit === 'number' ? rootOf(bit) : bit));
  for (const [, { bits }] of ports) resolve(bits);
  for (const { bits } of wires) resolve(bits);
  for (const { connections } of cells) for (const [, bits] of connections) resolve(bits);
  return { ports: Object.fromEntries(ports), wires, cells, ties: ties.map(([node, value]) => [rootOf(node), value]) };
}

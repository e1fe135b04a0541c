import { InputError } from '@core/diagnostics';
import { quote } from '@core/diagnostics/internal';
import { userName, type Bit, type JsonCell, type JsonModule, type JsonWire } from './schema.js';

const MAX_ENTRIES = 2 ** 23;

interface Named {
  /** With the path of its module's instance. */
  readonly name: string;
  /** Yosys made the name up. */
  readonly hidden: boolean;
}

export type FlatWire = Named & JsonWire;
export type FlatCell = Named & JsonCell & { readonly connections: NonNullable<JsonCell['connections']> };

/** One module's worth of cells and wires, with one numbering of bits. */
export interface FlatModule {
  readonly ports: NonNullable<JsonModule['ports']>;
  readonly wires: readonly FlatWire[];
  readonly cells: readonly FlatCell[];
  /** The bits that a module's port ties to a constant. */
  readonly ties: readonly (readonly [number, Bit])[];
}

const mapValues = <From, To>(table: Readonly<Record<string, From>>, map: (value: From) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(table).map(([key, value]) => [key, map(value)]));

/** `moduleOf` gives the module to expand in place of a cell, if there is one. */
export function flatten(top: JsonModule, moduleOf: (type: string) => JsonModule | undefined, file: string): FlatModule {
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
  const error = (code: 'recursive-module' | 'unknown-pin' | 'too-large', message: string): InputError =>
    new InputError({ code, message, remedy: "Check the design with Yosys's hierarchy -check.", location: { file } });
  const [wires, cells, ties]: [FlatWire[], FlatCell[], [number, Bit][]] = [[], [], []];
  const join = (a: Bit, b: Bit): void => {
    if (typeof a === 'number' && typeof b === 'number') parents[rootOf(b)] = rootOf(a);
    else if (typeof a === 'number') ties.push([a, b]);
    else if (typeof b === 'number') ties.push([b, a]);
  };

  const scopes = [{ module: top, path: '', node: numbering(), ancestors: [top] }];
  for (const { module, path, node, ancestors } of scopes) {
    const named = (name: string): Named => ({ name: path + userName(name), hidden: name.startsWith('$') });
    for (const [name, wire] of Object.entries(module.netnames ?? {})) {
      wires.push({ ...wire, ...named(name), bits: wire.bits.map(node) });
    }
    for (const [name, cell] of Object.entries(module.cells ?? {})) {
      const connections = mapValues(cell.connections ?? {}, (bits) => bits.map(node));
      const child = moduleOf(userName(cell.type));
      if (!child) {
        cells.push({ ...cell, ...named(name), connections });
        continue;
      }
      if (ancestors.includes(child)) throw error('recursive-module', `module ${quote(cell.type)} contains itself`);
      const [inner, ports] = [numbering(), new Map(Object.entries(child.ports ?? {}))];
      for (const [pin, bits] of Object.entries(connections)) {
        const port = /^\$[1-9]\d*$/.test(pin) ? [...ports.values()].at(Number(pin.slice(1)) - 1) : ports.get(pin);
        if (!port) throw error('unknown-pin', `module ${quote(cell.type)} has no port ${quote(pin)}`);
        bits.slice(0, port.bits.length).forEach((bit, index) => join(bit, inner(port.bits[index])));
      }
      scopes.push({ module: child, path: `${named(name).name}/`, node: inner, ancestors: [...ancestors, child] });
    }
    if (scopes.length + wires.length + cells.length > MAX_ENTRIES) throw error('too-large', 'the design is too large');
  }

  const resolve = (bits: readonly Bit[]): Bit[] => bits.map((bit) => (typeof bit === 'number' ? rootOf(bit) : bit));
  return {
    ports: mapValues(top.ports ?? {}, (port) => ({ ...port, bits: resolve(port.bits.map(scopes[0].node)) })),
    wires: wires.map((wire) => ({ ...wire, bits: resolve(wire.bits) })),
    cells: cells.map((cell) => ({ ...cell, connections: mapValues(cell.connections, resolve) })),
    ties: ties.map(([node, value]) => [rootOf(node), value]),
  };
}

import { BLACK_BOX, cellNamed } from './cells.js';
import type { Direction, Placed, Sketch } from './sketch.js';

const netsOf = (instances: readonly Placed[]): Set<string> =>
  new Set(instances.flatMap(({ pins }) => Object.values(pins)).filter((net) => !net.includes("'")));

function drives(instances: readonly Placed[], net: string): boolean {
  return instances.some(({ cell, pins }) => {
    const { outputs, bidirectional = '' } = cellNamed(cell);
    return [...outputs, bidirectional].some((pin) => pins[pin] === net);
  });
}

function writeModule(name: string, ports: ReadonlyMap<string, Direction>, instances: readonly Placed[]): string {
  const connections = ({ pins }: Placed): string[] => Object.entries(pins).map(([pin, net]) => `.${pin}(${net})`);
  const lines = [
    ...Array.from(ports, ([port, direction]) => `${direction} ${port};`),
    ...[...netsOf(instances)].filter((net) => !ports.has(net)).map((net) => `wire ${net};`),
    ...instances.map((placed) => `${placed.cell} ${placed.name} (${connections(placed).join(', ')});`),
  ];
  return `module ${name} (${[...ports.keys()].join(', ')});\n  ${lines.join('\n  ')}\nendmodule\n`;
}

/** The Verilog of a sketch, with some of its instances moved into a submodule. */
export function writeSketch({ ports, instances }: Sketch, inner: readonly Placed[]): string {
  const modules = instances.some(({ cell }) => cell === 'macro') ? [`${BLACK_BOX}\n`] : [];
  const outer = instances.filter((placed) => !inner.includes(placed));
  if (inner.length > 0) {
    const outside = netsOf(outer);
    const crossing = [...netsOf(inner)].filter((net) => outside.has(net) || ports.has(net));
    const directionOf = (net: string): Direction => {
      if (!drives(inner, net)) return 'input';
      return drives(outer, net) || ports.get(net) === 'inout' ? 'inout' : 'output';
    };
    modules.push(writeModule('part', new Map(crossing.map((net) => [net, directionOf(net)])), inner));
    outer.push({ cell: 'part', name: 'sub', pins: Object.fromEntries(crossing.map((net) => [net, net])) });
  }
  return [...modules, writeModule('chip', ports, outer)].join('\n');
}

import type { Cell, Library } from '@core/design';
import { pinGroups } from '@io/netlist/internal';
import type { Outline } from './outline.js';

export const escaped = (name: string): string => `\\${name} `;

function stub(cell: Cell): string {
  const ports = new Map<string, { direction: string; width: number }>();
  for (const { name, direction, pins } of pinGroups(cell).values()) {
    const port = name.replace(/\[\d+\]$/, '');
    ports.set(port, { direction, width: (ports.get(port)?.width ?? 0) + pins.length });
  }
  const supplies = (cell.supplies ?? []).map(({ name }) => name);
  const declarations = [...new Set([...(cell.portOrder ?? ports.keys()), ...supplies])].map((port) => {
    const { direction, width } = ports.get(port) ?? { direction: 'input', width: 1 };
    return `${direction} [${width - 1}:0] ${escaped(port)}`;
  });
  return `(* blackbox *) module ${escaped(cell.name)}(${declarations.join(', ')}); endmodule\n`;
}

/** Empty modules that tell Yosys the pins of the library cells that a design instantiates or is mapped to. */
export function writeStubs(
  { modules, uses }: Pick<Outline, 'modules' | 'uses'>,
  library: Library,
  targets: readonly Cell[],
): string {
  const cells = new Map(targets.map((cell) => [cell.name, cell]));
  for (const [type, { pins, positional }] of uses) {
    const cell = library.find(type, [...pins]);
    // Without a stub Yosys leaves pins by position as they are, so their order is never guessed.
    if (cell && (!positional || cell.portOrder)) cells.set(type, cell);
    else cells.delete(type);
  }
  for (const name of modules) cells.delete(name);
  return Array.from(cells.values(), stub).join('');
}

import type { Cell, Library } from '@core/design';
import type { Outline } from './outline.js';

export const escaped = (name: string): string => `\\${name} `;

function stub(cell: Cell): string {
  const ports = new Map<string, { direction: string; width: number }>();
  const declare = (pin: string, direction: string): void => {
    const port = pin.replace(/\[\d+\]$/, '');
    ports.set(port, { direction, width: (ports.get(port)?.width ?? 0) + 1 });
  };
  for (const pin of cell.inputs) declare(pin, 'input');
  for (const { name } of cell.outputs) declare(name, 'output');
  const declarations = (cell.portOrder ?? [...ports.keys()]).map((port) => {
    const { direction, width } = ports.get(port) ?? { direction: 'input', width: 1 };
    return `${direction} [${width - 1}:0] ${escaped(port)}`;
  });
  return `(* blackbox *) module ${escaped(cell.name)}(${declarations.join(', ')}); endmodule\n`;
}

/** Empty modules that tell Yosys the pins of the library cells that a design instantiates or is mapped to. */
export function writeStubs({ modules, uses }: Outline, library: Library, targets: readonly Cell[]): string {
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

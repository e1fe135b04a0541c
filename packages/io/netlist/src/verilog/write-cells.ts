import type { Cell, Design } from '@core/design';
import { innerName, verilogName } from './names.js';
import { pinGroups } from './pin-groups.js';
import type { Range } from './syntax.js';
import { assignOutput, storageLines, type Spelling } from './write-logic.js';

export const rangeText = (range: Range | undefined): string => (range ? `[${range[0]}:${range[1]}] ` : '');

function defineCell(cell: Cell): string {
  const groups = pinGroups(cell);
  const ports = [...new Set([...(cell.portOrder ?? []), ...groups.keys()])];
  const references = new Map<string, string>();
  const lines = ports.map((port) => {
    const group = groups.get(port);
    for (const { name } of group?.pins ?? []) references.set(name, verilogName(port) + name.slice(port.length));
    return `${group?.pins[0].output ? 'output' : 'input'} ${rangeText(group?.range)}${verilogName(port)};`;
  });
  const spelling: Spelling = {
    pin: (name) => references.get(name) ?? "1'bx",
    state: innerName(cell, 'state'),
    wire: (role) => innerName(cell, role),
  };
  if (cell.storage) lines.push(`reg ${spelling.state};`, ...storageLines(cell.storage, spelling));
  for (const output of cell.outputs) lines.push(assignOutput(spelling.pin(output.name), output, spelling));
  const header = `module ${verilogName(cell.name)} (${ports.map(verilogName).join(', ')});`;
  return `${[header, ...lines].join('\n  ')}\nendmodule\n`;
}

/** A module for each of the design's cells of one origin. The directive lets a reader keep each as one cell. */
export function defineCells(design: Design, origin: Cell['origin']): string {
  const cells = new Map<string, Cell>();
  for (const { cell } of design.instances) if (cell.origin === origin) cells.set(cell.name, cell);
  return cells.size === 0 ? '' : `\`celldefine\n${Array.from(cells.values(), defineCell).join('\n')}\`endcelldefine\n`;
}

/** Behavioural models, without delays, of the library cells that a design uses. Empty if it uses none. */
export function writeVerilogCells(design: Design): string {
  return defineCells(design, 'library');
}

import type { Cell, Design } from '@core/design';
import { stateStem } from '../cells/slices.js';
import { supplyLevel } from '../cells/supplies.js';
import { innerName, pinNames, verilogName } from './names.js';
import { pinGroups } from './pin-groups.js';
import type { Range } from './syntax.js';
import { assignOutput, type Spelling } from './write-logic.js';
import { alternatives, parametersText, settingsText } from './write-parameters.js';
import { storageLines } from './write-storage.js';

export const rangeText = (range: Range | undefined): string => (range ? `[${range[0]}:${range[1]}] ` : '');

/** A kind of cell, and the supply pins that the design connects on any of its instances. */
interface Kind {
  readonly cell: Cell;
  /** The cells of its name, by their parameters. */
  readonly variants: Map<string, Cell>;
  readonly supplies: Map<string, 0 | 1>;
}

/** Whether the design has nothing but the ports of a cell. */
function isBlackBox({ blackBox, origin, inputs, outputs, storage, inert }: Cell): boolean {
  if (storage ?? inert ?? inputs.length + outputs.length === 0) return false;
  return blackBox ?? (origin === 'module' && outputs.every(({ value, enable }) => value.op === 'unknown' && !enable));
}

function kindsOf({ instances }: Design, chosen: (cell: Cell) => boolean): Kind[] {
  const kinds = new Map<string, Kind>();
  for (const instance of instances) {
    const cell = instance.bank?.cell ?? instance.cell;
    if (!chosen(cell)) continue;
    const supplies = kinds.get(cell.name)?.supplies ?? new Map<string, 0 | 1>();
    for (const { name, level } of instance.supplies ? (cell.supplies ?? []) : [])
      if (instance.supplies?.has(name)) supplies.set(name, level);
    if (kinds.get(cell.name)?.cell === cell) continue;
    const variants = (kinds.get(cell.name)?.variants ?? new Map<string, Cell>()).set(settingsText(cell), cell);
    kinds.set(cell.name, { cell, variants, supplies });
  }
  return [...kinds.values()];
}

/** Where a port's name would mislead a reader about whether it is a supply, an attribute says what it is. */
function supplyAttribute(port: string, level: 0 | 1 | undefined): string {
  if (supplyLevel(port) === level) return '';
  return `(* pg_type = "${level === undefined ? 'none' : level === 1 ? 'primary_power' : 'primary_ground'}" *) `;
}

/** The range of a port, which the parameters may decide. */
function portRange(cells: readonly Cell[], port: string): string {
  const ranges = cells.map((cell) => pinGroups(cell).get(port)?.range);
  if (ranges.every((range) => String(range) === String(ranges[0]))) return rangeText(ranges[0]);
  const bounds = [0, 1].map((side) =>
    alternatives(cells, (cell) => `${pinGroups(cell).get(port)?.range?.[side] ?? 0}`)
      .map(([bound, condition], index, all) => (index < all.length - 1 ? `${condition} ? ${bound} : ` : bound))
      .join(''),
  );
  return `[(${bounds.join('):(')})] `;
}

function moduleText({ cell, variants, supplies }: Kind, body: readonly string[]): string {
  const cells = [...variants.values()];
  const groups = pinGroups(cell);
  const ports = [...new Set([...(cell.portOrder ?? []), ...groups.keys(), ...supplies.keys()])];
  const declarations = ports.map((port) => {
    const { direction = 'input' } = groups.get(port) ?? {};
    const isPlain = direction === 'output' || !(groups.has(port) ? cell.origin === 'library' : supplies.has(port));
    const attribute = isPlain ? '' : supplyAttribute(port, supplies.get(port));
    return `${attribute}${direction} ${portRange(cells, port)}${verilogName(port)};`;
  });
  const header = `module ${verilogName(cell.name)} ${parametersText(cells)}(${ports.map(verilogName).join(', ')});`;
  return `${[header, ...declarations, ...body].join('\n  ')}\nendmodule\n`;
}

function statesOf(cell: Cell): string[] {
  if (cell.slices) return cell.slices.map((_, bit) => `${stateStem(pinNames(cell))}${bit}`);
  return cell.storage ? [innerName(cell, 'state')] : [];
}

function behaviourLines(cell: Cell): string[] {
  const references = new Map<string, string>();
  for (const { name: port, pins } of pinGroups(cell).values())
    for (const { name } of pins) references.set(name, verilogName(port) + name.slice(port.length));
  const bits = cell.slices ?? [cell];
  const states = statesOf(cell);
  const inner = new Map(bits.flatMap(({ outputs }, bit) => outputs.map(({ name }) => [name, states[bit]] as const)));
  return bits.flatMap(({ storage, outputs }, bit) => {
    const spelling: Spelling = {
      pin: (name) => references.get(name) ?? inner.get(name) ?? "1'bx",
      state: states[bit],
      wire: (role) => innerName(cell, cell.slices ? `${role}${bit}` : role),
    };
    const shown = outputs.filter(({ name }) => references.has(name));
    return [
      ...(storage ? storageLines(storage, spelling) : []),
      ...shown.map((output) => assignOutput(spelling.pin(output.name), output, spelling)),
    ];
  });
}

/** The stored bits are declared outside the generate blocks, where a testbench looks for them. */
function model(kind: Kind): string {
  const cells = [...kind.variants.values()];
  const states = [...new Set(cells.flatMap(statesOf))];
  const bodies = alternatives(cells, (cell) => behaviourLines(cell).join('\n'));
  const linesOf = (body: string): string[] => body.split('\n').filter(Boolean);
  const blocks = bodies.flatMap(([body, condition]) => [
    `if (${condition}) begin`,
    ...linesOf(body).map((line) => `  ${line}`),
    'end',
  ]);
  return moduleText(kind, [
    ...(states.length > 0 ? [`reg ${states.join(', ')};`] : []),
    ...(bodies.length === 1 ? linesOf(bodies[0][0]) : ['generate', ...blocks, 'endgenerate']),
  ]);
}

const stub = (kind: Kind): string => `(* blackbox *) ${moduleText(kind, [])}`;

const between = (open: string, close: string, modules: readonly string[]): string =>
  modules.some(Boolean) ? `\`${open}\n${modules.filter(Boolean).join('\n')}\`${close}\n` : '';

/** The directive lets a reader keep each module as one cell. */
const asCells = (modules: readonly string[]): string => between('celldefine', 'endcelldefine', modules);

/**
 * The modules that a design brings with it: those that are one cell each, and the ports of its black boxes. Only
 * synthesis sees the latter, so that a simulator can be given the real models.
 */
export function defineOwnCells(design: Design): string {
  const kinds = kindsOf(design, (cell) => cell.origin === 'module' || isBlackBox(cell));
  const stubs = kinds.map((kind) => {
    if (!isBlackBox(kind.cell)) return '';
    return kind.cell.origin === 'library' ? asCells([stub(kind)]) : stub(kind);
  });
  const models = kinds.filter(({ cell }) => !isBlackBox(cell)).map(model);
  return between('ifdef SYNTHESIS', 'endif', stubs) + asCells(models);
}

/**
 * Behavioural models, without delays, of the library cells that a design uses, and stand-ins with unknown outputs for
 * its black boxes. Empty if it has neither.
 */
export function writeVerilogCells(design: Design): string {
  const kinds = kindsOf(design, (cell) => cell.origin === 'library' || isBlackBox(cell));
  const [cells, boxes] = [false, true].map((wanted) => kinds.filter(({ cell }) => isBlackBox(cell) === wanted));
  // Yosys would take a stand-in for the box's logic, and remove the instance.
  return asCells(cells.map(model)) + between('ifndef YOSYS', 'endif', [asCells(boxes.map(model))]);
}

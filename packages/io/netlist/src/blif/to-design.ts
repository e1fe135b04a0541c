import {
  FLIP_FLOP,
  functionCell,
  gateCell,
  logic,
  OPEN,
  WIRE,
  type Cell,
  type Design,
  type Expression,
  type Instance,
  type Port,
} from '@core/design';
import { quote } from '@core/diagnostics';
import { GateType } from '@core/netlist';
import { NameScope } from '../verilog/names.js';
import type { FlatModel } from './flatten.js';
import { errorAt, type Latch, type Reference, type Table } from './model.js';
import { parityType } from './to-netlist.js';

function storageCell(name: string, kind: 'flip-flop' | 'latch', clock: Expression): Cell {
  return { ...FLIP_FLOP, name, storage: { kind, clock, next: logic.pin('D') } };
}

const LATCH_CELLS: Readonly<Record<Latch<number>['type'], Cell>> = {
  re: FLIP_FLOP,
  fe: storageCell('dff_falling', 'flip-flop', logic.not(logic.pin('C'))),
  ah: storageCell('latch_high', 'latch', logic.pin('C')),
  al: storageCell('latch_low', 'latch', logic.not(logic.pin('C'))),
};

/** Pin `A1` is the table's first input. An input that no row depends on is left out. */
function tableCell(table: Table<number>): Cell {
  const { cubes, inverted } = table.cover;
  const parity = parityType(table);
  if (parity) return gateCell(parity, 2);
  const products = cubes.map((cube) =>
    Array.from(cube).flatMap((value, index) => {
      const pin = logic.pin(`A${index + 1}`);
      return value === '-' ? [] : [value === '1' ? pin : logic.not(pin)];
    }),
  );
  const always = products.some((literals) => literals.length === 0);
  if (always || products.length === 0) return gateCell(always === inverted ? GateType.Zero : GateType.One, 0);
  const sum = logic.join(
    'or',
    products.map((literals) => logic.join('and', literals)),
  );
  return functionCell('table', inverted ? logic.not(sum) : sum);
}

function implicitlyClocked(model: FlatModel, instances: readonly Instance[]): boolean {
  const unclocked = model.latches.filter(({ clock }) => clock === undefined);
  if (unclocked.length === 0) return false;
  if (instances.filter(({ cell }) => cell.storage).length === unclocked.length) return true;
  const message = `the latch ${quote(model.nets[unclocked[0].output])} names no clock, though others do`;
  throw errorAt(unclocked[0], 'syntax', message, 'Give it a type and a clock, as in .latch d q re clk.');
}

/** The design of a model with cells or clocks. `cellOf` gives the cell of each reference. */
export function designOfModel(model: FlatModel, name: string, cellOf: (reference: Reference<number>) => Cell): Design {
  const nets = [...model.nets];
  const names = new NameScope();
  for (const net of nets) names.claim(net);
  const instances: Instance[] = model.latches.map(({ input, output, type, clock, location }) => ({
    name: nets[output],
    cell: clock === undefined ? FLIP_FLOP : LATCH_CELLS[type],
    inputs: [clock ?? OPEN, input],
    outputs: [output],
    location,
  }));
  const tableCells = new Map<string, Cell>();
  for (const table of model.tables) {
    const { output, cover, location } = table;
    const key = JSON.stringify(cover);
    const cell = tableCells.get(key) ?? tableCell(table);
    tableCells.set(key, cell);
    const inputs = cell.inputs.map((pin) => table.inputs[Number(pin.slice(1)) - 1]);
    instances.push({ name: nets[output], cell, inputs, outputs: [output], location });
  }
  for (const reference of model.references) {
    const cell = cellOf(reference);
    const net = (pin: string): number => reference.pins.get(pin) ?? OPEN;
    const [inputs, outputs] = [cell.inputs.map(net), cell.outputs.map((output) => net(output.name))];
    const isNamedByNet = cell.origin === 'generic' && cell.storage && outputs[0] !== OPEN;
    const name = isNamedByNet ? nets[outputs[0]] : names.claim(reference.name);
    const connected = (cell.supplies ?? []).filter((pin) => reference.pins.has(pin.name));
    const supplies = connected.length > 0 && new Map(connected.map((pin) => [pin.name, net(pin.name)]));
    instances.push({ name, cell, inputs, outputs, ...(supplies && { supplies }), location: reference.location });
  }

  const inputs = new Set(model.inputs.map(({ net }) => net));
  const port = (direction: Port['direction'], net: number): Port => ({ name: nets[net], direction, nets: [net] });
  const ports = [...inputs].map((net) => port('input', net));
  for (const net of new Set(model.outputs.map((output) => output.net))) {
    const own = inputs.has(net) ? nets.push(names.claim(`${nets[net]}_out`)) - 1 : net;
    if (own !== net) instances.push({ name: nets[own], cell: WIRE, inputs: [net], outputs: [own] });
    ports.push(port('output', own));
  }
  const implicitClock = implicitlyClocked(model, instances) ? names.claim('clock') : undefined;
  return { name, nets, ports, buses: [], instances, implicitClock };
}

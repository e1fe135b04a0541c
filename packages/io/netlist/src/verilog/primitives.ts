import { gateCell, logic, OPEN, type Cell, type Expression } from '@core/design';
import { quote } from '@core/diagnostics';
import { GateType } from '@core/netlist';
import type { Body } from './body.js';
import type { Terminals } from './connections.js';
import { pullOf, PULLS, withDrive } from './strengths.js';
import type { Instantiation } from './syntax.js';

const [A, E] = [logic.pin('A'), logic.pin('E')];
const threeState = (name: string, value: Expression, enable: Expression, inputs = ['A', 'E']): Cell => ({
  name,
  origin: 'generic',
  inputs,
  outputs: [{ name: 'Y', value, enable }],
});

export const BUFIF1 = threeState('bufif1', A, E);
export const BUFIF0 = threeState('bufif0', A, logic.not(E));
const CMOS = threeState('cmos', A, logic.or(E, logic.not(logic.pin('EN'))), ['A', 'E', 'EN']);
const RESISTIVE = { weak: true };

const SWITCHES: Partial<Record<string, Cell>> = {
  bufif1: BUFIF1,
  bufif0: BUFIF0,
  notif1: threeState('notif1', logic.not(A), E),
  notif0: threeState('notif0', logic.not(A), logic.not(E)),
  nmos: BUFIF1,
  rnmos: withDrive(BUFIF1, RESISTIVE),
  pmos: BUFIF0,
  rpmos: withDrive(BUFIF0, RESISTIVE),
  cmos: CMOS,
  rcmos: withDrive(CMOS, RESISTIVE),
};

const GATES: Record<string, GateType> = {
  buf: GateType.Buffer,
  not: GateType.Not,
  and: GateType.And,
  nand: GateType.Nand,
  or: GateType.Or,
  nor: GateType.Nor,
  xor: GateType.Xor,
  xnor: GateType.Xnor,
};

export function addPrimitive(
  body: Body,
  { at, type, drive, pins, values }: Instantiation,
  name: string,
  terminals: Terminals,
): void {
  if (type === 'tran') {
    if (pins || values.length !== 2 || values.includes(undefined))
      throw body.sources.error(at, 'gate-inputs', '"tran" needs two nets, by position', 'Correct its connections.');
    const nets = [0, 1].flatMap((side) => terminals.output(side, 1));
    body.addPins(nets.length);
    return void body.shorts.push({ nets, location: body.sources.locate(at) });
  }
  const cell = SWITCHES[type] ?? PULLS[type];
  if (pins || values.includes(undefined) || (cell ? values.length !== cell.inputs.length + 1 : values.length < 2)) {
    const count = cell ? `${cell.inputs.length} inputs` : 'at least one input';
    const message = `${quote(type)} needs an output and then ${count}, all by position`;
    throw body.sources.error(at, 'gate-inputs', message, 'Correct its connections.');
  }
  const outputCount = type === 'buf' || type === 'not' ? values.length - 1 : 1;
  const inputs = values.slice(outputCount).map((_, index) => terminals.input(outputCount + index, 1)[0]);
  for (let output = 0; output < outputCount; output++) {
    body.add(
      output === 0 ? name : '',
      pullOf(type, drive) ?? withDrive(cell ?? gateCell(GATES[type], inputs.length), drive),
      inputs,
      terminals.output(output, 1),
    );
  }
}

const latches = new Map<Cell, Cell>();

/** A `trireg` keeps its charge while its driver is off, so the two are a latch. */
export function storeCharges(body: Body): void {
  const drivers = new Map<number, number>();
  for (const [name, { type, at }] of body.module.declarations) {
    if (type === 'trireg') for (const net of body.netsOf({ kind: 'name', at, name })) drivers.set(net, OPEN);
  }
  if (drivers.size === 0) return;
  body.instances.forEach((instance, index) => {
    const { cell, outputs } = instance;
    if (cell.origin !== 'generic' || cell.storage || !drivers.has(outputs[0])) return;
    if (drivers.get(outputs[0]) !== OPEN) throw body.sources.notStructural(body.module.at, 'a trireg with two drivers');
    drivers.set(outputs[0], index);
    const [{ value, enable }] = cell.outputs;
    if (!enable) return;
    const latch = latches.get(cell) ?? {
      ...cell,
      name: 'latch',
      outputs: [{ name: 'Q', value: logic.state }],
      storage: { kind: 'latch', clock: enable, next: value },
    };
    latches.set(cell, latch);
    body.instances[index] = { ...instance, name: '', cell: latch };
  });
}

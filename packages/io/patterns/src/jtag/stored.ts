// A JTAG port in `protocol.json`.
import type { BoundaryCell, JtagPort } from '@core/patterns';
import type { Field } from '../field.js';

const FUNCTIONS = ['input', 'clock', 'output2', 'output3', 'control', 'internal'] as const;

export function storedPort({ nets, states, ...port }: JtagPort): object {
  const modes = Object.entries(states).map(([mode, values]) => [mode, Object.fromEntries(values)] as const);
  return { ...port, nets: Object.fromEntries(nets), states: Object.fromEntries(modes) };
}

function readCell(cell: Field, count: number): BoundaryCell {
  const control = cell
    .get('control')
    .optional()
    ?.count(count - 1);
  const safe = cell
    .get('safe')
    .optional()
    ?.oneOf([0, 1] as const);
  return {
    function: cell.get('function').oneOf(FUNCTIONS),
    pin: cell.get('pin').name(),
    ...(control !== undefined && { control }),
    ...(safe !== undefined && { safe }),
  };
}

/** `length` is that of the chain. */
export function readPort(port: Field, length: number): JtagPort {
  const record = <Key extends string, Value>(
    field: string,
    keys: readonly Key[],
    read: (member: Field) => Value,
  ): Record<Key, Value> =>
    Object.fromEntries(keys.map((key) => [key, read(port.get(field).get(key))])) as Record<Key, Value>;
  const cells = port.get('boundary').list();
  const runbist = port.get('opcodes').get('RUNBIST').optional()?.bits();
  const codec = port.get('opcodes').get('CODEC').optional()?.bits();
  return {
    pins: record('pins', ['tck', 'tms', 'tdi', 'tdo', 'trst'], (pin) => pin.name()),
    idcode: port.get('idcode').count(2 ** 32 - 1),
    opcodes: {
      ...record('opcodes', ['BYPASS', 'IDCODE', 'SAMPLE', 'EXTEST', 'STEP', 'SCAN'], (opcode) => opcode.bits()),
      ...(runbist !== undefined && { RUNBIST: runbist }),
      ...(codec !== undefined && { CODEC: codec }),
    },
    boundary: cells.map((cell) => readCell(cell, cells.length)),
    stepLength: port.get('stepLength').count(length - 1),
    prefix: port.get('prefix').name(),
    nets: port.get('nets').map((role) => role.oneOf(['clock', 'level', 0, 1] as const)),
    states: record('states', ['shift', 'capture', 'functional'], (state) => state.pins()),
  };
}

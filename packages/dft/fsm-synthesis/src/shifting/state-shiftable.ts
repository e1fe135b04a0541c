import { lowerDesign } from '@core/design';
import { Random } from '@core/execution';
import type { StateMachine } from '@core/fsm';
import { GateType } from '@core/netlist';
import { withInput, withoutColumns } from './columns.js';
import { Realization, type RealizeOptions, type SteerableMachine, type Steering } from './hardware.js';
import { BITS, distribute, reuseColumns, type ShiftCodes } from './shift-codes.js';

export interface ShiftableOptions extends RealizeOptions {
  /**
   * `observable` also shows on a pin whether the machine shifts. `distributive` can also shift through its own logic, and
   * always gets both columns added. Default `plain`.
   */
  readonly form?: 'plain' | 'observable' | 'distributive';
  /** Use the columns of the table that can shift. Default true. */
  readonly reuse?: boolean;
}

/** Adds the shifting logic and its pins, and returns the values of the pins that shift in 0 and 1. */
function addShifting(hardware: Realization, cubes: ShiftCodes['cubes'], isObserved: boolean): Map<number, string>[] {
  const { editor, inputs, state } = hardware;
  const pin = cubes.includes(undefined) ? editor.addPort('t_shift') : undefined;
  const isAllNew = cubes.every((cube) => cube === undefined);
  const columns = BITS.map((bit, index) => {
    const cube = cubes[index];
    const pins = cube === undefined ? new Map(isAllNew ? [[inputs[0], bit]] : []) : hardware.pinsOf(cube);
    return pin === undefined ? pins : pins.set(pin, cube === undefined ? '1' : '0');
  });
  const one = hardware.decode(columns[1]);
  const shifting =
    isAllNew && pin !== undefined ? pin : editor.gate('t_shifts', GateType.Or, [hardware.decode(columns[0]), one]);
  const passed = state.slice(0, -1).map((net) => editor.gate('t_pass', GateType.And, [shifting, net]));
  hardware.steer(shifting, [one, ...passed]);
  editor.addPort('t_out', state[state.length - 1]);
  if (isObserved) editor.addPort('t_shifting', shifting);
  return columns;
}

function steerByShifting(reset: string, moves: readonly string[], width: number): Steering {
  return {
    reset,
    differentiation: { move: moves[0], length: width - 1 },
    justify(from, to, differentiating) {
      let count = differentiating;
      while (!from.startsWith(to.slice(count))) count++;
      return Array.from({ length: count }, (_, step) => moves[Number(to[count - 1 - step] === '1')]);
    },
  };
}

/**
 * Synthesizes a machine two of whose input columns make its register a shift register, so that shifting reaches every
 * state and tells any two apart. Ooi and Fujiwara, "Some τ-equivalent classes of sequential circuits".
 */
export async function synthesizeShiftable(
  source: StateMachine,
  options: ShiftableOptions = {},
): Promise<SteerableMachine> {
  const { form = 'plain', reuse = true } = options;
  const table = source.inputs.length > 0 ? source : withInput(source, 't_in', '-');
  const spread = form === 'distributive' ? distribute(table, new Random(options.seed)) : undefined;
  const { codes, cubes }: ShiftCodes = spread
    ? { codes: spread.codes, cubes: [undefined, undefined] }
    : reuseColumns(table, reuse);
  const hardware = await Realization.of(source, spread?.machine ?? withoutColumns(table, cubes), codes, options);
  const columns = addShifting(hardware, cubes, form === 'observable');
  const circuit = lowerDesign(hardware.editor.design);

  const width = codes[0].length;
  const moves = columns.map((pins) => hardware.moveOf(circuit, pins));
  const reusedColumns = cubes.filter((cube) => cube !== undefined);
  return {
    circuit,
    steering: steerByShifting(hardware.moveOf(circuit), moves, width),
    details: {
      form,
      reusedColumns,
      addedColumns: 2 - reusedColumns.length,
      addedTransitions: spread?.added,
      validStates: 2 ** width,
      justification: width,
      differentiation: width,
      codes: source.states.map((state, index) => ({ state, code: codes[index] })),
    },
  };
}

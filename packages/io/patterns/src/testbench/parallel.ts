// `+parallel` loads every scan cell in one shift. The inside of a library cell is its vendor's own, so the value is
// forced onto the pin that the cell shifts from, and what it held is read at its output.
import { evaluate, OPEN, type Circuit, type Instance } from '@core/design';
import type { Wiring } from '@core/design/internal';
import type { TestProtocol } from '@core/patterns';
import { pinGroups, verilogName, type VerilogNames } from '@io/netlist/internal';
import { shiftWiring } from '../layout/shift-path.js';
import { range, task } from './text.js';

export interface ParallelLoad {
  /** They declare `task exchange_at_once(load)`, for when `values` has the inputs of shift mode. */
  readonly lines: readonly string[];
  /** They turn `parallel` off where that task does nothing. */
  readonly start: readonly string[];
}

/** The statements for one cell: before the shift, and after it. */
interface CellAccess {
  readonly read: string;
  readonly before?: string;
  readonly after: string;
}

/** A pin as a member of the written instance. A line inside a multi-bit cell is none. */
function memberOf({ cell, bank }: Instance, pin: string): string | undefined {
  for (const { name, pins } of pinGroups(bank?.cell ?? cell).values())
    if (pins.some((each) => each.name === pin)) return verilogName(name) + pin.slice(name.length);
  return undefined;
}

function accessCell(
  wiring: Wiring,
  names: VerilogNames,
  scope: string,
  index: number,
  at: number,
): CellAccess | undefined {
  const instance = wiring.design.instances[index];
  const { origin, storage, outputs } = instance.cell;
  if (origin === 'generic') {
    const state = `${scope}.${names.states[index] ?? ''}`;
    return { read: `unloaded[${at}] = ${state};`, after: `${state} = load[${at}];` };
  }
  const input = storage && wiring.decidingPin(instance, storage.next);
  const shown = outputs
    .map(({ name, value, enable }, output) => ({
      member: (enable ?? instance.outputs[output] === OPEN) ? undefined : memberOf(instance, name),
      level: evaluate(value, (pin) => wiring.evaluate(instance, { op: 'pin', name: pin }), 1),
    }))
    .find(({ member, level }) => member !== undefined && level !== 'X');
  const member = input && memberOf(instance, input.pin);
  if (!input || !shown || member === undefined) return undefined;
  const cell = `${scope}.${names.instances[index] ?? ''}`;
  // Simulators differ in whether a forced expression is evaluated again, so only constants are forced.
  const force = (isHigh: boolean): string => `force ${cell}.${member} = 1'b${Number(isHigh !== input.inverted)};`;
  return {
    read: `unloaded[${at}] = ${shown.level === 1 ? '' : '~'}${cell}.${shown.member};`,
    before: `if (load[${at}]) ${force(true)} else ${force(false)}`,
    after: `release ${cell}.${member};`,
  };
}

export function loadInParallel(
  circuit: Circuit,
  protocol: TestProtocol,
  names: VerilogNames,
  module: string,
): ParallelLoad {
  const { design, netlist, registers } = circuit;
  const wiring = shiftWiring(design, protocol);
  const instanceOf = new Map(registers.map(({ net, instance }) => [netlist.names[net], instance]));
  const cells = protocol.chains
    .flatMap((chain) => chain.cells)
    .map(({ name }, at) => accessCell(wiring, names, `${module}.dut`, instanceOf.get(name) ?? -1, at));
  const reached = cells.filter((cell) => cell !== undefined);
  const declare = (body: readonly string[]): string[] =>
    task('exchange_at_once', [`${range(cells.length)} load`], body);
  const refuse = (why: string): string[] => [`if (parallel) $display("Shifting, because ${why}.");`, 'parallel = 0;'];
  if (reached.length < cells.length)
    return { lines: declare([]), start: refuse('a scan cell cannot be loaded at its pins') };
  // The source of a design that no method has changed may be simulated in its place, and has other names inside.
  const isOptional = design.hasOwnNames === true && !design.instances.some(({ added }) => added);
  const [inside, outside] = isOptional
    ? ['`ifdef PARALLEL', '`ifndef PARALLEL']
    : ['`ifndef PORTS_ONLY', '`ifdef PORTS_ONLY'];
  const body = [
    'stimulus = values & ~CLOCKS;',
    '#(pause);',
    ...reached.map(({ read }) => read),
    ...reached.flatMap(({ before }) => before ?? []),
    '#(strobe - pause) pulse(values);',
    ...reached.map(({ after }) => after),
  ];
  return {
    lines: declare([inside, ...body, '`endif']),
    start: [outside, ...refuse(isOptional ? 'PARALLEL is not defined' : 'PORTS_ONLY is defined'), '`endif'],
  };
}

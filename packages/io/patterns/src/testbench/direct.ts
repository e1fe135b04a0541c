import { logic, OPEN, pinsOf, type Circuit, type Design, type Instance } from '@core/design';
import { assignOutput, storageLines, type Spelling, type VerilogNames } from '@io/netlist/internal';
import type { StateAccess } from './access.js';
import { range, task } from './text.js';

/**
 * Reaches the flip-flops without chains. Where design.v declares the `reg`, values are deposited there. The inside of
 * a library cell is its vendor's own, so a stand-in reads the cell's pins and overrides its outputs.
 */
export function accessDirectly(
  { design, netlist, registers }: Circuit,
  scan: readonly string[],
  names: VerilogNames,
): StateAccess {
  const instanceOf = new Map(registers.map(({ net, instance }) => [netlist.names[net], instance]));
  const constants = constantNets(design);
  const lines: string[] = [];
  const resets: string[] = [];
  const states = scan.map((name, number) => {
    const index = instanceOf.get(name) ?? -1;
    const instance = design.instances[index];
    const { storage, origin } = instance.cell;
    if (!storage) throw new Error(`${name} stores nothing`);
    const state = origin === 'library' ? `state${number}` : `dut.${names.states[index] ?? ''}`;
    const pin = (pinName: string): string => {
      const net = instance.inputs[instance.cell.inputs.indexOf(pinName)];
      if (net !== OPEN) return constants.get(net) ?? `dut.${names.nets[net]}`;
      return names.clock !== undefined && pinsOf(storage.clock).includes(pinName) ? `dut.${names.clock}` : "1'bx";
    };
    const spelling: Spelling = { pin, state, wire: (role) => `${role}${number}` };
    if (origin === 'library')
      lines.push(`reg ${state};`, ...storageLines(storage, spelling), ...overrides(instance, spelling, names));
    if (storage.clear || storage.preset) {
      const [clear, preset] = [storage.clear ?? logic.constant(0), storage.preset ?? logic.constant(0)];
      const [wire, value] = [spelling.wire('held'), logic.and(logic.not(clear), logic.or(preset, logic.state))];
      lines.push(`wire ${wire};`, assignOutput(wire, { name: wire, value }, spelling));
      resets.push(`${state} = ${wire};`);
    }
    return state;
  });
  const width = range(scan.length);
  return {
    cells: scan,
    lines: [
      ...lines,
      `reg ${width} entering;`,
      'reg due = 0;',
      '',
      ...task(
        'exchange',
        [`${width} load`],
        [...states.map((state, at) => `unloaded[${at}] = ${state};`), 'entering = load;', 'due = 1;'],
      ),
      '// A load waits for the inputs of its cycle, and yields to the sets and resets that they leave active.',
      ...task(
        'deposit',
        [],
        ['#(pause);', ...states.map((state, at) => `${state} = entering[${at}];`), '#(pause);', ...resets, 'due = 0;'],
      ),
    ],
    settle: ['if (due) deposit;'],
  };
}

/** design.v may write a constant on the pin and declare no net for it. */
function constantNets({ instances }: Design): Map<number, string> {
  const constants = new Map<number, string>();
  for (const { cell, inputs, outputs } of instances) {
    if (cell.origin !== 'wiring' || inputs.length > 0) continue;
    const [{ value }] = cell.outputs;
    constants.set(outputs[0], `1'b${value.op === 'constant' ? value.value : 'x'}`);
  }
  return constants;
}

/** Simulators differ in whether a forced expression is evaluated again, so only constants are forced. */
function overrides({ cell, outputs }: Instance, spelling: Spelling, names: VerilogNames): string[] {
  return outputs.flatMap((net, index) => {
    if (net === OPEN) return [];
    const wire = spelling.wire(`out${index}_`);
    const force = (value: string): string => `force dut.${names.nets[net]} = 1'b${value};`;
    return [
      `wire ${wire};`,
      assignOutput(wire, cell.outputs[index], spelling),
      `always @(${wire}) case (${wire}) 1'b0: ${force('0')} 1'b1: ${force('1')} default: ${force('x')} endcase`,
    ];
  });
}

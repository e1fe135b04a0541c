import { Random } from '@core/execution';
import { CELLS } from '../chips/cells.js';
import type { Chip } from '../chips/chip.js';
import type { Check } from './check.js';
import { instantiate } from './connect.js';
import { modulesOf, type Port } from './flat-design.js';
import { loopElements } from './loops.js';
import { controlModule, damperModule, splitModule, storageModules, TIMESCALE, wholeModule } from './models.js';
import type { Run } from './run-files.js';

const STEPS = 1000;
/** Cells can be powered up into a known state, at intervals. The registers of RTL need steps that flush them first. */
const RESTART_INTERVAL = 125;
const FLUSHING_STEPS = 1000;

/** Levels for some pins, of which only one changes at a time: two that change together would race. */
function randomWalk(
  random: Random,
  { clocks }: Run,
  { supplies, priority }: Chip,
  ports: readonly Port[],
  length: number,
): string[] {
  const pins = ports.flatMap(({ direction, bits }) => (direction === 'output' ? [] : bits));
  const mayFloat = ports
    .flatMap(({ direction, bits }) => (direction === 'inout' ? bits : []))
    .filter((pin) => !clocks.includes(pin));
  const choices = pins.flatMap((pin) => Array<string>(supplies.has(pin) ? 0 : clocks.includes(pin) ? 4 : 1).fill(pin));
  const levels = new Map(pins.map((pin) => [pin, String(supplies.get(pin) ?? 0)]));
  return Array.from({ length }, () => {
    let pin = random.pick(choices);
    if (pin === priority?.reset && levels.get(pin) === '0' && levels.get(priority.set) === '1') pin = priority.set;
    levels.set(pin, mayFloat.includes(pin) ? random.pick('01z') : levels.get(pin) === '0' ? '1' : '0');
    return [...levels.values()].join('');
  });
}

function comparison({ design }: Run, ports: readonly Port[], flushing: number): string {
  const bits = (direction: string): string[] =>
    ports.flatMap((port) => (port.direction === direction ? [] : port.bits));
  const [inputs, outputs] = [bits('output'), bits('input')];
  const side = (module: string, name: string, own: readonly Port[]): string[] => [
    `wire [0:${outputs.length - 1}] ${name}_sees;`,
    ...outputs.map((bit, at) => {
      // The tester yields to a driver of the chip, and overrides a pull-up or a keeper.
      const tester = inputs.includes(bit) ? ` assign (pull0, pull1) ${name}${at} = pins[${inputs.indexOf(bit)}];` : '';
      return `wire ${name}${at}; assign ${name}_sees[${at}] = ${name}${at};${tester}`;
    }),
    instantiate(module, name, own, (bit, { direction }) => {
      if (outputs.includes(bit)) return `${name}${outputs.indexOf(bit)}`;
      if (inputs.includes(bit)) return `pins[${inputs.indexOf(bit)}]`;
      return direction === 'input' ? "1'b0" : '';
    }),
  ];
  const differences = outputs.map(
    (bit, at) => `if (source_sees[${at}] !== 1'bx && source_sees[${at}] !== changed_sees[${at}]) begin
          $display("${bit} is %b and not %b in step %0d", changed_sees[${at}], source_sees[${at}], step);
          $finish;
        end`,
  );
  return `module comparison;
  reg [0:${inputs.length - 1}] pins, steps [0:${flushing + STEPS - 1}];
  reg erasing = 0;
  integer step;
  ${[...side(design.name, 'source', ports), ...side('judge_changed', 'changed', design.ports)].join('\n  ')}
  initial begin
    $readmemb("equivalence.txt", steps);
    for (step = 0; step < ${flushing + STEPS}; step = step + 1) begin
      #1 pins = steps[step];
      if (step % ${RESTART_INTERVAL} == 0) begin
        judge.power_up = {64{step[0]}}; judge.powering = 1; erasing = 1;
        // The gates have to be back before the storage, or a clock that returns from x would look like an edge.
        #250 erasing = 0;
        #250 judge.powering = 0;
      end
      #500 if (step >= ${flushing}) begin
        ${differences.join('\n        ')}
      end
    end
    $display("same");
    $finish;
  end
endmodule`;
}

/** With the added inputs at 0, design.v has the source's value wherever that is known or z. */
export function equivalenceCheck(run: Run, chip: Chip): Check {
  const { design } = run;
  const sources = modulesOf(chip.source);
  const header: string[] = sources.get(design.name)?.split(';')[0].match(/\w+/g) ?? [];
  const ports = design.ports.filter(({ name }) => header.includes(name));
  const flushing = chip.options.library === undefined ? FLUSHING_STEPS : 0;
  const own = [...sources].flatMap(([name, text]) => (CELLS.has(name) ? [] : [text]));
  const netlists = [...own, design.text.replace(design.name, 'judge_changed')].join('\n');
  const cells = [...CELLS.values()].filter(({ name }) => netlists.includes(`  ${name} `));
  const isDamped = loopElements(design).size > 0;
  const models = cells.flatMap((cell) => [splitModule(cell), wholeModule(cell, isDamped)]);
  const shared = [TIMESCALE, controlModule('', false), damperModule('comparison.erasing'), storageModules(true)];
  return {
    name: 'equivalence',
    files: {
      'equivalence.v': [...shared, ...models, netlists, comparison(run, ports, flushing), ''].join('\n'),
      'equivalence.txt': `${randomWalk(new Random(chip.seed), run, chip, ports, flushing + STEPS).join('\n')}\n`,
    },
    read: ([line]) => ({ complaints: line === 'same' ? [] : [`design.v differs from its source: ${line}`] }),
  };
}

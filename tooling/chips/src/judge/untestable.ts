import { Random } from '@core/execution';
import type { Chip } from '../chips/chip.js';
import type { Check } from './check.js';
import { instantiate } from './connect.js';
import { NO_DELAYS } from './delays.js';
import { bitsOf } from './flat-design.js';
import { drivenByChip, instrument, seenByTester } from './instrument.js';
import { controlModule, storageModules, TIMESCALE } from './models.js';
import { describeFault, FAULT_KINDS, type Run } from './run-files.js';
import { broadsideCycles, freeCycles, type TesterCycle } from './tester-cycles.js';

/**
 * A transition fault acts only in the fast cycle. There its line does not make the slow edge from `earlier`, the value that it
 * had at the same point of the launch cycle: just before the clocks rise, and then just before they fall.
 */
const FAULT_LOGIC = `reg fast = 0, earlier;
  assign value = kind < 2 ? kind[0] : fast && earlier === kind[0] && line === !kind[0] ? earlier : line;`;

const mask = (ports: readonly string[], test: (port: string) => unknown): string =>
  ports.map((port) => (test(port) ? 1 : 0)).join('');

/** The module that plays `untestable.txt`: first on the good chip, whose responses it keeps, and then with each fault. */
function tester({ design, clocks }: Run, pinned: readonly string[], length: number, calls: readonly string[]): string {
  const [inputs, outputs, both] = [
    bitsOf(design, 'input', 'inout'),
    bitsOf(design, 'output', 'inout'),
    bitsOf(design, 'inout'),
  ];
  const [ins, outs] = [`[0:${inputs.length - 1}]`, `[0:${outputs.length - 1}]`];
  const constant = (test: (port: string) => unknown): string => `${inputs.length}'b${mask(inputs, test)}`;
  const pads = both.map((port, at) => {
    const [pin, seen] = [inputs.indexOf(port), outputs.indexOf(port)];
    return `wire pad${at} = driving[${pin}] ? pins[${pin}] : 1'bz; assign response[${seen}] = dut.${seenByTester(port)};`;
  });
  const dut = instantiate(design.name, 'dut', design.ports, (bit, { direction }) => {
    if (direction === 'inout') return `pad${both.indexOf(bit)}`;
    return direction === 'input' ? `pins[${inputs.indexOf(bit)}]` : `response[${outputs.indexOf(bit)}]`;
  });
  return `module tester;
  localparam ${ins} CLOCKS = ${constant((port) => clocks.includes(port))};
  localparam ${ins} PINNED = ${constant((port) => !both.includes(port) || pinned.includes(port))};
  reg [0:${66 + 2 * inputs.length + outputs.length}] cycles [0:${length - 1}];
  reg ${ins} pins, levels, released, driving, drives [0:${length - 1}];
  reg ${outs} observed, expected [0:${length - 1}];
  reg [63:0] state;
  reg restarts, launches, captures, low, high, fought, found;
  wire ${outs} response;
  integer cycle;
  ${pads.join('\n  ')}
  ${dut}
  wire ${ins} free = {${inputs.map((port) => (both.includes(port) ? `dut.${drivenByChip(port)} === 1'bz` : "1'b1")).join(', ')}};

  // Once the tester has driven against the good chip, the rest of that test is not legal.
  task settle;
    #500 if (driving & ~PINNED & ~free) fought = 1;
  endtask

  task play(input integer number, site, kind);
    begin
      judge.site = site; judge.kind = kind; found = 0;
      for (cycle = 0; cycle < ${length} && !found; cycle = cycle + 1) begin
        {restarts, launches, captures, state, levels, released, observed} = cycles[cycle];
        pins = levels & ~CLOCKS; driving = PINNED;
        judge.fast = captures; judge.earlier = low;
        if (restarts) begin
          judge.power_up = state; judge.powering = 1; fought = 0;
          #500 judge.powering = 0;
        end
        #500 if (site < 0) drives[cycle] = PINNED | free & ~released;
        driving = drives[cycle];
        settle;
        if (site < 0) expected[cycle] = fought ? 'bx : response;
        else if ((|((response ^ expected[cycle]) & observed)) === 1'b1) begin
          found = 1;
          $display("detected %0d in cycle %0d: {${outputs.join(', ')}} is %b and not %b", number, cycle, response, expected[cycle]);
        end
        if (launches) low = judge.line;
        pins = levels; judge.earlier = high;
        settle;
        if (launches) high = judge.line;
        pins = levels & ~CLOCKS; judge.fast = 0;
        settle;
      end
    end
  endtask

  initial begin
    $readmemb("untestable.txt", cycles);
    #1 play(-1, -1, 0);
    ${calls.join('\n    ')}
    $display("done");
    $finish;
  end
endmodule`;
}

function writeCycles(random: Random, { design }: Run, cycles: readonly TesterCycle[]): string {
  const [pins, outputs] = [bitsOf(design, 'input', 'inout'), bitsOf(design, 'output', 'inout')];
  const word = (): string => random.word().toString(2).padStart(32, '0');
  const rows = cycles.map(({ restarts, speed, inputs, released, observed }) => [
    [restarts, speed === 'launch', speed === 'fast'].map(Number).join(''),
    word() + word(),
    mask(pins, (port) => inputs.get(port)),
    mask(pins, (port) => released.includes(port)),
    mask(outputs, (port) => observed.includes(port)),
  ]);
  const header = `// restart, launch, fast _ power-up state _ ${pins.join(' ')} _ the same, released _ observed: ${outputs.join(' ')}`;
  return [header, ...rows.map((row) => row.join('_')), ''].join('\n');
}

/** Random stimulus detects no `untestable` fault. The timing is ideal, so that neither a glitch nor a race counts as a test. */
export function untestableCheck(run: Run, { seed, options, supplies }: Chip): Check {
  const claims = run.verdicts.filter(({ status }) => status === 'untestable');
  const { text, faults } = instrument(run.design, claims, NO_DELAYS);
  const random = new Random(seed);
  const held = new Map([...Object.entries(run.protocol.testMode ?? {}), ...options.constraints, ...supplies]);
  const cycles = (claims.every(({ fault }) => fault.startsWith('sa')) ? freeCycles : broadsideCycles)(
    random,
    run,
    held,
  );
  const calls = faults.map(
    ({ site, verdict }, index) => `play(${index}, ${site}, ${FAULT_KINDS.indexOf(verdict.fault)});`,
  );
  const modules = [controlModule(FAULT_LOGIC, false), storageModules(true), text];
  return {
    name: 'untestable',
    files: {
      'untestable.v': [
        TIMESCALE,
        ...modules,
        tester(run, [...held.keys(), ...run.clocks], cycles.length, calls),
        '',
      ].join('\n'),
      'untestable.txt': writeCycles(random, run, cycles),
    },
    read: (lines) => ({
      complaints: lines.flatMap((line) => {
        const match = /^detected (\d+) (.*)/.exec(line);
        if (!match) return line === 'done' ? [] : [`cannot judge untestable: ${line}`];
        const { verdict } = faults[Number(match[1])];
        return [`untestable is detected: ${describeFault(verdict)} (${verdict.reason}) ${match[2]}`];
      }),
      counts: { untestableTried: faults.length, untestableSkipped: claims.length - faults.length },
    }),
  };
}

// The chip whose self-test is the instruction `RUNBIST` of a JTAG port.
import { registerNets, type Circuit } from '@core/design';
import type { JtagPort, SelfTestStep, TestSet } from '@core/patterns';
import { assembleChip, Columns, generatePortTests, partForPort, testThroughPort, type Parts } from '@dft/jtag/internal';
import type { TestModel } from '@dft/model';
import { reorder, scanPulses, shiftOrder } from '@io/patterns/internal';
import { idleModel, type BuiltSelfTest } from '../build.js';
import { DEFAULT_PINS, type ResolvedOptions } from '../options.js';
import { lastCycle, type SelfTestPlan } from '../plan.js';
import type { Sequence } from '../sequence.js';
import { Chip } from '../simulation/chip.js';
import type { ReachedChip, SelfTestAccess } from './access.js';

/** It follows the result through its register. One that is stuck, or that misses a shift, could else pass a failed chip. */
const FLUSH = '1001';

/** Equal cycles in a row become one step. */
function joined(steps: readonly SelfTestStep[]): SelfTestStep[] {
  const runs: SelfTestStep[] = [];
  for (const step of steps) {
    const last = runs.at(-1);
    if (last?.inputs !== step.inputs || last.outputs !== step.outputs) runs.push(step);
    else runs[runs.length - 1] = { ...last, cycles: last.cycles + 1 };
  }
  return runs;
}

/**
 * The boundary register first gets values that turn the drivers off. Each reading of the result gives the logic one pulse,
 * as it leaves Run-Test/Idle. The first clears the self-test. The other two lie just before and after its end, so a chip
 * that gains or loses a single cycle fails.
 */
function sequenceAtPort({ boundary, opcodes }: JtagPort, columns: Columns, plan: SelfTestPlan): Sequence {
  const pulses = ({ tms, tdi = '' }: { tms: string; tdi?: string }, tdo = ''): SelfTestStep[] =>
    Array.from(tms, (level, at) => ({
      inputs: columns.pulse(level, tdi[at] ?? 'X'),
      outputs: tdo[at] ?? 'X',
      cycles: 1,
    }));
  const select = (opcode = ''): SelfTestStep[] => pulses(scanPulses('IR', shiftOrder(opcode)));
  const read = (result: string): SelfTestStep[] => {
    const scan = scanPulses('DR', `${FLUSH}00`);
    return pulses(scan, 'X'.repeat(scan.tdi.search(/[01]/)) + result + FLUSH);
  };
  const opening = [
    { inputs: columns.rest(0), outputs: 'X', cycles: 1 },
    ...pulses({ tms: '111110' }),
    ...select(opcodes.SAMPLE),
    ...pulses(scanPulses('DR', boundary.map(({ safe = 0 }) => safe).join(''))),
    ...select(opcodes.RUNBIST),
    ...read('00'),
  ];
  const [idle] = pulses({ tms: '0' });
  const signing = [...joined(opening), { ...idle, cycles: lastCycle(plan) - 1 }, ...joined(read('00'))];
  return {
    inputs: columns.access.inputs,
    outputs: columns.access.outputs,
    steps: [...signing, ...joined([...read('11'), ...pulses({ tms: '11111' })])],
    signedAfter: signing.length,
    begins: opening.length,
  };
}

/** The port's flip-flops, but for those that capture the logic's outputs. They rest while the test runs. */
function controlOf(circuit: Circuit, { port, cells }: Parts['inserted']): number[] {
  const stages = new Set(cells.map(({ stage }) => stage.name));
  return [...registerNets(circuit)].flatMap(([instance, net]) => {
    const { name } = circuit.design.instances[instance];
    return name.startsWith(port.prefix) && !stages.has(name) ? net : [];
  });
}

function reach({ chip: model, inserted }: Parts, { plan, hardware }: BuiltSelfTest): ReachedChip {
  const { circuit } = model;
  const columns = new Columns(circuit, inserted.port);
  const sequence = sequenceAtPort(inserted.port, columns, plan);
  return {
    model,
    chip: new Chip(circuit, plan, hardware, sequence, controlOf(circuit, inserted)),
    portTests: { ...columns.access, tests: generatePortTests(circuit, inserted.port, columns) },
  };
}

/** The tests of a port and then others, in the columns of those. */
export function withPortTests(port: TestSet, others: TestSet): TestSet {
  const [inputs, outputs, scan] = (['inputs', 'outputs', 'scan'] as const).map((side) =>
    reorder(port[side], others[side]),
  );
  const widened = port.tests.map((test) =>
    test.map((cycle) => ({
      inputs: inputs(cycle.inputs),
      load: scan(cycle.load),
      outputs: outputs(cycle.outputs),
      capture: scan(cycle.capture),
    })),
  );
  return { ...others, tests: [...widened, ...others.tests] };
}

export function throughPort(source: TestModel, given: ResolvedOptions): SelfTestAccess {
  const { onWarning, exclude, jtag } = given;
  const parted = partForPort(source, { ...jtag, exclude });
  const { logic, chain, unused } = parted;
  const pins = { start: unused(DEFAULT_PINS.start), done: unused(DEFAULT_PINS.done), pass: unused(DEFAULT_PINS.pass) };
  const assemble = (built: BuiltSelfTest, level: 0 | 1): Parts => {
    const choice = { ...parted.choice, selfTest: { ...pins, level } };
    return assembleChip(
      { ...parted, choice },
      idleModel(built),
      level === 1 ? { onWarning } : {},
      built.hardware.continued,
    );
  };
  return {
    logic,
    options: { ...given, ...chain, pins, testMode: undefined },
    complete: (built) => reach(assemble(built, 1), built),
    generate: (built, options) => testThroughPort(assemble(built, 0), options, options.faults),
  };
}

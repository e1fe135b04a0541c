// Makes the hardware, simulates it, and makes it again with what that has shown: the signature, and what to block.
import { findInput, lowerDesign, mapToLibrary, registerNets, withOwnLines, type Circuit } from '@core/design';
import { quote } from '@core/diagnostics';
import type { Budget } from '@core/execution';
import { withDesign, type TestModel } from '@dft/model';
import { changeModel } from '@dft/model/internal';
import { unfit } from './check.js';
import { insertSelfTest, type Hardware, type ScannedLogic, type Tuning } from './hardware/insert.js';
import { withClocksApart } from './hardware/one-clock.js';
import { scanLogic, type StartedLogic } from './logic.js';
import type { SelfTestOptions } from './options.js';
import { planSelfTest, type SelfTestPlan } from './plan.js';
import { sequenceAtPins } from './sequence.js';
import { Chip } from './simulation/chip.js';
import { sign } from './simulation/sign.js';

export interface BuiltSelfTest {
  readonly logic: ScannedLogic;
  readonly plan: SelfTestPlan;
  readonly hardware: Hardware;
  readonly tuning: Tuning;
  /** The scan cells that capture a constant, by their instances. */
  readonly blocked: ReadonlySet<number>;
}

/** The circuit of the hardware, with the start pin held at a level. */
function lowerSelfTest({ model, pins }: ScannedLogic, { design, continued }: Hardware, start: 0 | 1 = 1): Circuit {
  const { testMode: given } = model.circuit;
  const testMode = { ...given, constraints: new Map(given?.constraints).set(pins.start, start) };
  const circuit = lowerDesign(mapToLibrary({ ...design, testMode }, model.library), testMode);
  return { ...circuit, faults: withOwnLines(circuit, continued) };
}

/** The model while the start is 0, whose tests go through the ordinary chain. The design rules are about the logic alone. */
export function idleModel({ logic, hardware }: BuiltSelfTest): TestModel {
  const design = withClocksApart(hardware.design, logic);
  return changeModel(withDesign(logic.model, lowerSelfTest(logic, { ...hardware, design }, 0)), {
    warnings: logic.model.warnings,
  });
}

/** The model in the mode of the self-test. Its protocol also has the ordinary chain, which works while the start is 0. */
export function runningModel({ logic, plan, hardware }: BuiltSelfTest): TestModel {
  const circuit = lowerSelfTest(logic, hardware);
  const { access, circuit: scanned, warnings } = logic.model;
  const { protocol, enables } = access.trace;
  const nets = registerNets(circuit);
  const cells = plan.chains
    .flatMap((chain) => chain.cells)
    .map(({ instance, inverted }) => ({ name: circuit.netlist.names[nets.get(instance) ?? -1], inverted }));
  const shift = new Map([...protocol.shift].filter(([name]) => name !== logic.opener)).set(logic.pins.start, 0);
  const plain = withDesign(logic.model, circuit, { scan: 'none' });
  const trace = {
    ...plain.access.trace,
    protocol: { ...protocol, chains: [{ ...protocol.chains[0], cells }], shift },
    enables: new Map(Array.from(enables, ([net, level]) => [findInput(circuit, scanned.netlist.names[net]), level])),
  };
  return changeModel(plain, { access: { ...plain.access, trace }, warnings });
}

export async function buildSelfTest(
  started: StartedLogic,
  options: SelfTestOptions,
  budget: Budget,
): Promise<BuiltSelfTest> {
  const [blocked, unknownOutputs] = [new Set<number>(), new Set<string>()];
  let [logic, keepsGatesOpen] = [scanLogic(started, blocked, options), false];
  for (;;) {
    const [plan, trial] = [planSelfTest(logic.model, options), { signature: 0, unknownOutputs, keepsGatesOpen }];
    const hardware = insertSelfTest(logic, plan, trial);
    const circuit = lowerSelfTest(logic, hardware);
    const chip = new Chip(circuit, plan, hardware, sequenceAtPins(circuit, plan, logic));
    const { signature, cells, outputs, hasUnknownClock } = await sign(chip, budget);
    if (signature !== undefined) {
      const tuning = { ...trial, signature };
      return { logic, plan, hardware: insertSelfTest(logic, plan, tuning), tuning, blocked };
    }
    // The cells behind such a gate need no block once it stays open.
    if (hasUnknownClock && !keepsGatesOpen && logic.opener !== undefined) {
      keepsGatesOpen = true;
      continue;
    }
    const stubborn = [...cells].find((cell) => blocked.has(cell));
    if (stubborn !== undefined || cells.size + outputs.size === 0) {
      const instance = stubborn === undefined ? undefined : circuit.design.instances[stubborn];
      const where = instance ? `the clock or the reset of ${quote(instance.name)}` : 'the signature';
      const remedy = `Pass --fix, hold the input behind it with --constrain${instance ? ', or keep it off the chains with --exclude' : ''}.`;
      throw unfit(logic.model, `an unknown value reaches ${where}`, remedy, instance?.location);
    }
    for (const name of outputs) unknownOutputs.add(name);
    for (const cell of cells) blocked.add(cell);
    if (cells.size > 0) logic = scanLogic(started, blocked, { ...options, onWarning: undefined });
  }
}

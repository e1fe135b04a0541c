// The chip whose self-test is started and read at pins of its own.
import { findInput, registerNets } from '@core/design';
import { generate, withDesign, type TestModel } from '@dft/model';
import { changeModel } from '@dft/model/internal';
import { idleModel, lowerSelfTest, type BuiltSelfTest } from '../build.js';
import type { ResolvedOptions } from '../options.js';
import { sequenceAtPins } from '../sequence.js';
import { Chip } from '../simulation/chip.js';
import type { ReachedChip, SelfTestAccess } from './access.js';

/** The model is in the mode of the self-test. Its protocol also has the ordinary chain, which works while the start is 0. */
function complete({ logic, plan, hardware }: BuiltSelfTest): ReachedChip {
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
  return {
    model: changeModel(plain, { access: { ...plain.access, trace }, warnings }),
    chip: new Chip(circuit, plan, hardware, sequenceAtPins(circuit, plan, logic)),
  };
}

export function atPins(logic: TestModel, options: ResolvedOptions): SelfTestAccess {
  return { logic, options, complete, generate: (built, given) => generate(idleModel(built), given) };
}

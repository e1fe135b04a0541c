// The chip whose self-test is started and read at pins of its own.
import { findInput, registerNets } from '@core/design';
import { withDesign, type TestModel } from '@dft/model';
import { changeModel } from '@dft/model/internal';
import { lowerSelfTest, type BuiltSelfTest } from './build.js';
import { sequenceAtPins } from './sequence.js';
import { Chip } from './simulation/chip.js';

/** The model is in the mode of the self-test. Its protocol also has the ordinary chain, which works while the start is 0. */
export function chipAtPins({ logic, plan, hardware }: BuiltSelfTest): { model: TestModel; chip: Chip } {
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
    chip: new Chip(circuit, plan, hardware, sequenceAtPins(circuit, plan, logic.pins)),
  };
}

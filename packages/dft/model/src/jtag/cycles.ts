import type { Netlist } from '@core/netlist';
import { accessOf, type JtagPort, type TestProtocol, type TestSet } from '@core/patterns';
import { portOperations, reorder } from '@io/patterns/internal';
import type { KernelCycle } from '@sim/fault/internal';

/**
 * Every cycle of a tester at a JTAG port, for a netlist whose outputs are in the order of this one's. Other pins are
 * unknown. The logic runs on its own until the port takes it over, and is then in its part of `state`.
 */
export function* cyclesAtPort(
  netlist: Netlist,
  set: TestSet,
  protocol: TestProtocol,
  port: JtagPort,
  state: string,
): Generator<KernelCycle> {
  const taken = Array.from(netlist.flipFlops, (net, at) =>
    netlist.names[net].startsWith(port.prefix) ? '-' : state[at],
  ).join('');
  const { inputs, outputs } = accessOf(netlist, []);
  const [inputsOf, outputsOf, atTdo] = [
    reorder(set.inputs, inputs),
    reorder(set.outputs, outputs),
    reorder([port.pins.tdo], outputs),
  ];
  const [kept, unseen] = ['-', 'X'].map((value) => value.repeat(netlist.flipFlops.length));
  const compared = new Map(['0', '1', 'X'].map((value) => [value, atTdo(value) + unseen]));
  const [tck, tms, tdi, trst] = (['tck', 'tms', 'tdi', 'trst'] as const).map((pin) => inputs.indexOf(port.pins[pin]));
  // The supplies, and the release of bidirectional pins, are the same in all cycles.
  const values = Array.from(inputsOf(set.tests.at(0)?.at(0)?.inputs ?? ''));
  const pulse = (
    levels: readonly [tck: string, trst: string, tms: string, tdi: string],
    tdo: string,
    load: string,
  ): KernelCycle => {
    [values[tck], values[trst], values[tms], values[tdi]] = levels;
    return [values.join('') + load, compared.get(tdo) ?? ''];
  };
  for (const operation of portOperations(set, protocol, port)) {
    if (operation.kind === 'cycle') {
      const cycle = set.tests[operation.test][operation.cycle];
      yield [inputsOf(cycle.inputs) + kept, outputsOf(cycle.outputs) + unseen];
    } else if (operation.kind === 'reset') yield pulse(['0', '0', '1', 'X'], 'X', kept);
    else
      for (let at = 0; at < operation.tms.length; at++)
        yield pulse(
          ['1', '1', operation.tms[at], operation.tdi[at]],
          operation.tdo?.[at] ?? 'X',
          operation.isSetup ? taken : kept,
        );
  }
}

import { InputError } from '@core/diagnostics';
import { GateType, type Netlist } from '@core/netlist';
import type { TestAccess, TestSet } from './test-set.js';

/** A `TestAccess` as nets of one netlist. */
export interface BoundAccess {
  readonly inputs: Int32Array;
  readonly outputs: Int32Array;
  readonly scan: Int32Array;
}

/** Every port of a netlist, and the given flip-flops: by default, all of them. */
export function accessOf(netlist: Netlist, scanned: Iterable<number> = netlist.flipFlops): TestAccess {
  const named = (nets: Iterable<number>): string[] => Array.from(nets, (net) => netlist.names[net]);
  return { inputs: named(netlist.inputs), outputs: named(netlist.outputs), scan: named(scanned) };
}

/** Finds the signals of a test set in a netlist. Throws an `InputError` if the tests do not fit it. */
export function bindTests(netlist: Netlist, set: TestSet): BoundAccess {
  const bind = (names: readonly string[], role: string, fits: (net: number) => boolean): Int32Array =>
    Int32Array.from(names, (name) => {
      const net = netlist.find(name);
      if (net !== undefined && fits(net)) return net;
      throw new InputError({
        code: 'unknown-signal',
        message: `"${name}" is not ${role} of ${netlist.name}`,
        remedy: 'Check that the patterns were made for this design.',
      });
    });
  set.tests.forEach((test, index) => {
    for (const { inputs, load, outputs, capture } of test) {
      const portsFit = inputs.length === set.inputs.length && outputs.length === set.outputs.length;
      if (portsFit && load.length === set.scan.length && capture.length === set.scan.length) continue;
      throw new InputError({
        code: 'pattern-width',
        message: `a cycle of test ${index} does not have one value for each signal`,
        remedy: `Give ${set.inputs.length} inputs, ${set.outputs.length} outputs and ${set.scan.length} scan values.`,
      });
    }
  });
  return {
    inputs: bind(set.inputs, 'an input', (net) => netlist.types[net] === GateType.Input),
    outputs: bind(set.outputs, 'an output', (net) => netlist.outputIndex[net] >= 0),
    scan: bind(set.scan, 'a flip-flop', (net) => netlist.types[net] === GateType.FlipFlop),
  };
}

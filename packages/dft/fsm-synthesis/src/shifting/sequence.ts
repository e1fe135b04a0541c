import type { Netlist } from '@core/netlist';
import { accessOf, type TestSet } from '@core/patterns';
import { simulateTests } from '@sim/fault';

/** One test without scan, with the responses that simulation gives. `fast` lists the cycles at the rated clock. */
export function sequenceOf(netlist: Netlist, inputs: readonly string[], fast?: ReadonlySet<number>): TestSet {
  const outputs = 'X'.repeat(netlist.outputs.length);
  const test = inputs.map((each, cycle) => ({
    inputs: each,
    load: '',
    outputs,
    capture: '',
    ...(fast?.has(cycle) && { fast: true }),
  }));
  return simulateTests(netlist, { ...accessOf(netlist, []), tests: test.length > 0 ? [test] : [] });
}

import type { Netlist } from '@core/netlist';
import { accessOf, type TestSet } from '@core/patterns';
import { simulateTests } from './responses.js';

/** A one-cycle test, with its responses, for each vector of values for the inputs and then the scanned flip-flops. */
export function scanTests(
  netlist: Netlist,
  vectors: readonly string[],
  scanned: Int32Array = netlist.flipFlops,
): TestSet {
  const split = netlist.inputs.length;
  const [outputs, capture] = ['X'.repeat(netlist.outputs.length), 'X'.repeat(scanned.length)];
  const tests = vectors.map((vector) => [
    { inputs: vector.slice(0, split), load: vector.slice(split), outputs, capture },
  ]);
  return simulateTests(netlist, { ...accessOf(netlist, scanned), tests });
}

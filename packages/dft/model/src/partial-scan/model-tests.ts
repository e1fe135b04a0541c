import type { SequentialKernel } from '@analysis/structure';
import type { Unrolled } from '@atpg/sequential';
import { scannedFlipFlops } from '@atpg/sequential/internal';
import { accessOf, type Cycle, type TestSet } from '@core/patterns';
import { simulateTests } from '@sim/fault';

/** A test for each vector of a model, from those of its frames that `isApplied` accepts. What the model leaves open works as usual. */
export function testsOfVectors(
  kernel: SequentialKernel,
  model: Unrolled,
  vectors: readonly string[],
  isApplied: (time: number, valueOf: (net: number) => number) => boolean = () => true,
): TestSet {
  const { netlist, constants } = kernel;
  const scan = scannedFlipFlops(kernel);
  const [outputs, capture] = ['X'.repeat(netlist.outputs.length), 'X'.repeat(scan.length)];
  const columns = new Map(model.inputs.map(({ net, time }, column) => [time * netlist.size + net, column]));
  const tests = vectors.map((vector) =>
    model.times.flatMap((time): Cycle[] => {
      const valueOf = (net: number): number =>
        Number(vector.at(columns.get(time * netlist.size + net) ?? Infinity) ?? Math.max(0, constants[net]));
      const [inputs, load] = [netlist.inputs, scan].map((nets) => Array.from(nets, valueOf).join(''));
      return isApplied(time, valueOf) ? [{ inputs, load, outputs, capture }] : [];
    }),
  );
  return simulateTests(netlist, { ...accessOf(netlist, scan), tests });
}

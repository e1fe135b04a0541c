// Follows faults through the tester's own cycles, where nothing is taken for granted.
import { Random, type Budget } from '@core/execution';
import type { Netlist } from '@core/netlist';
import { FaultyMachines, type KernelCycle } from '@sim/fault/internal';

const CYCLES_AT_ONCE = 32;

/** A trial gives all unknown values 0, or 1, or random values, or their inverses. */
export const TRIALS = 4;

export function trialValues(count: number, trial: number): string {
  const random = new Random(1);
  return Array.from({ length: count }, () => (trial < 2 ? 0 : random.below(2)) ^ (trial & 1)).join('');
}

/** Those of some faults that the first cycles, about `most`, do not show from a state, as far as there is the time to follow them. */
export async function findEscapes(
  { netlist, faults }: { readonly netlist: Netlist; readonly faults: Int32Array },
  members: number[],
  cycles: Iterable<KernelCycle>,
  state: string,
  most: number,
  budget: Budget,
): Promise<number[]> {
  if (!(await budget.proceed())) return members;
  const machines = FaultyMachines.start(netlist, faults, Int32Array.from(members));
  let [block, count]: [KernelCycle[], number] = [[], 0];
  for (const [stimulus, compared] of cycles) {
    block.push([count++ === 0 ? stimulus.slice(0, netlist.inputs.length) + state : stimulus, compared]);
    if (block.length < CYCLES_AT_ONCE) continue;
    machines.run(block);
    block = [];
    if (machines.count === 0 || count > most || !(await budget.proceed())) break;
  }
  machines.run(block);
  return machines.open;
}

import { Random } from '@core/execution';
import type { Netlist } from '@core/netlist';
import { accessOf, type Cycle, type Test, type TestSet } from '@core/patterns';
import { Kernel } from '@sim/kernel';
import { Columns } from './columns.js';
import type { GradeOptions } from './grading.js';
import { markSimulated, simulateTests } from './responses.js';
import { scanTests } from './scan-tests.js';

export interface RandomGradeOptions extends GradeOptions {
  /** Default `full`. */
  readonly scan?: 'full' | 'none';
  /** Inputs that keep one value. */
  readonly constraints?: ReadonlyMap<number, 0 | 1>;
}

/** Whether random tests are one sequence, and not one for each load. */
export function isSequence({ flipFlops }: Netlist, { scan }: RandomGradeOptions): boolean {
  return scan === 'none' && flipFlops.length > 0;
}

function drawValues(nets: Iterable<number>, random: Random, { constraints }: RandomGradeOptions): string {
  return Array.from(nets, (net) => constraints?.get(net) ?? random.below(2)).join('');
}

/** The cycles of a random sequence, one at a time and without end, each with its response. */
export function* randomCycles(netlist: Netlist, options: RandomGradeOptions): Generator<Cycle, never> {
  const random = new Random(options.seed);
  const columns = new Columns(netlist, { ...accessOf(netlist, []), tests: [] });
  const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
  kernel.applyToAll(columns.unknown);
  for (;;) {
    const inputs = drawValues(netlist.inputs, random, options);
    const cycle = { inputs, load: '', outputs: '', capture: '', ...(options.model === 'transition' && { fast: true }) };
    kernel.applyToAll(columns.stimulus(cycle));
    kernel.simulate();
    yield columns.withResponse(cycle, kernel.response(0));
    kernel.clock();
  }
}

function randomSequence(netlist: Netlist, length: number, options: RandomGradeOptions): TestSet {
  const cycles = randomCycles(netlist, options);
  return markSimulated(netlist, {
    ...accessOf(netlist, []),
    tests: [Array.from({ length }, () => cycles.next().value)],
  });
}

export function randomLaunches(netlist: Netlist, count: number, random: Random, options: RandomGradeOptions): Test[] {
  const access = accessOf(netlist);
  const values = (nets: Int32Array): string => drawValues(nets, random, options);
  const { inputs, flipFlops } = netlist;
  const unseen = { outputs: 'X'.repeat(access.outputs.length), capture: 'X'.repeat(flipFlops.length) };
  const stimuli = Array.from({ length: count }, () => [
    { ...unseen, inputs: values(inputs), load: values(flipFlops) },
    { ...unseen, inputs: values(inputs), load: '-'.repeat(flipFlops.length) },
  ]);
  return simulateTests(netlist, { ...access, tests: stimuli }).tests.map(([, second], test) => [
    stimuli[test][0],
    { ...second, fast: true },
  ]);
}

/** Random vectors with full scan, or one random sequence without scan. */
export function randomTests(netlist: Netlist, count: number, options: RandomGradeOptions = {}): TestSet {
  if (isSequence(netlist, options)) return randomSequence(netlist, count, options);
  const random = new Random(options.seed);
  const sources = [...netlist.inputs, ...netlist.flipFlops];
  const vector = (): string => drawValues(sources, random, options);
  return scanTests(netlist, Array.from({ length: count }, vector));
}

/** Random broadside pairs with full scan, or one random sequence at the rated clock without scan. */
export function randomDelayTests(netlist: Netlist, count: number, options: RandomGradeOptions = {}): TestSet {
  if (isSequence(netlist, options)) return randomSequence(netlist, count, { ...options, model: 'transition' });
  return { ...accessOf(netlist), tests: randomLaunches(netlist, count, new Random(options.seed), options) };
}

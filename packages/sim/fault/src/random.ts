import { Random } from '@core/execution';
import type { Netlist } from '@core/netlist';
import { accessOf, type Cycle, type Test, type TestSet } from '@core/patterns';
import type { GradeOptions } from './grading.js';
import { simulateTests } from './responses.js';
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

function randomSequence(netlist: Netlist, length: number, options: RandomGradeOptions): TestSet {
  const random = new Random(options.seed);
  const outputs = 'X'.repeat(netlist.outputs.length);
  const sequence = Array.from({ length }, (): Cycle => {
    return {
      inputs: drawValues(netlist.inputs, random, options),
      load: '',
      outputs,
      capture: '',
      ...(options.model === 'transition' && { fast: true }),
    };
  });
  return simulateTests(netlist, { ...accessOf(netlist, []), tests: [sequence] });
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

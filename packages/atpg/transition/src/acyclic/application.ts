import type { SequentialKernel } from '@analysis/structure';
import type { Moment } from '@atpg/sequential';
import { scannedFlipFlops } from '@atpg/sequential/internal';
import type { Random } from '@core/execution';
import { accessOf, type Cycle, type Test, type TestSet } from '@core/patterns';
import { simulateTests } from '@sim/fault';
import type { TransitionOptions } from '../options.js';
import { FAST } from './frame-model.js';

/** Values for some inputs and scanned flip-flops, in the cycles from `first` to `last` around the fast one. */
export interface Assignment {
  readonly first: number;
  readonly last: number;
  readonly moments: readonly Moment[];
  /** `0`, `1` or `X` for each moment. */
  readonly values: string;
}

/**
 * Slow-fast-slow tests, with every known response compared from the fast cycle on. What an assignment leaves open is
 * random, but a cycle that needs no scanned value gets no load, and so no shift. Nothing is compared before the fast
 * cycle, so up to there the scanned flip-flops can keep what they captured.
 */
export function applyAssignments(
  kernel: SequentialKernel,
  assignments: readonly Assignment[],
  { launch, holdInputs, maskOutputs, clocks = [], enables }: TransitionOptions,
  random: Random,
): TestSet {
  const { netlist, constants } = kernel;
  const scanned = scannedFlipFlops(kernel);
  const [unseen, unknown, kept] = [
    'X'.repeat(netlist.outputs.length),
    ...['X', '-'].map((bit) => bit.repeat(scanned.length)),
  ];
  const stimuli = assignments.map(({ first, last, moments, values }): Test => {
    const given = Array.from({ length: last - first + 1 }, () => new Map<number, string>());
    moments.forEach(({ net, time }, index) => values[index] === 'X' || given[time - first].set(net, values[index]));
    const cycles: Cycle[] = [];
    for (const [index, own] of given.entries()) {
      const time = first + index;
      const valueOf = (net: number): string => own.get(net) ?? `${random.below(2)}`;
      const inputs = Array.from(netlist.inputs, (net, column) => {
        if (constants[net] >= 0) return constants[net];
        const repeats = holdInputs && time === FAST && !clocks.includes(net) && !enables?.has(net);
        return repeats ? cycles[index - 1].inputs[column] : valueOf(net);
      }).join('');
      // The first load shares its shift with the last unload of the test before.
      const loads = time === FAST ? launch === 'enhanced' : index === 0 || scanned.some((net) => own.has(net));
      const load = loads ? Array.from(scanned, valueOf).join('') : time <= FAST ? kept : unknown;
      cycles.push({ inputs, load, outputs: unseen, capture: unknown });
    }
    return cycles;
  });
  const set = simulateTests(netlist, { ...accessOf(netlist, scanned), tests: stimuli });
  const tests = set.tests.map((cycles, test) =>
    cycles.map((cycle, index): Cycle => {
      const time = assignments[test].first + index;
      if (time !== FAST) return time < FAST ? stimuli[test][index] : cycle;
      return { ...cycle, ...(maskOutputs && { outputs: unseen }), fast: true };
    }),
  );
  return { ...set, tests };
}

import type { Budget } from '@core/execution';
import type { Line } from '@core/netlist';
import type { FalsePathAnalysis } from '../find.js';
import type { Gates } from '../gates/gates.js';
import { setsOf, type MappedPath, type PathIdentifier } from '../gates/identify.js';
import type { PathVerdict } from '../judge.js';
import { findUnsafe } from './prove.js';

/** Gate-level paths that have more than one cycle to settle. */
export interface TimingException {
  readonly gates: MappedPath;
  /** Infinite for paths that never matter. */
  readonly cycles: number;
  /** The RTL paths that it is for, all between the same two ends. */
  readonly verdicts: readonly PathVerdict[];
}

/** Each path gets the cycles that the controller leaves it, told apart from the paths between its ends that have fewer. */
export async function proposeExceptions(
  groups: Iterable<readonly PathVerdict[]>,
  identifier: PathIdentifier,
  isUsable: (line: Line) => boolean,
): Promise<TimingException[]> {
  const exceptions = new Map<string, TimingException>();
  for (const group of groups)
    for (const verdict of group.filter(({ cycles }) => cycles > 1)) {
      const { path, cycles } = verdict;
      const rivals = group.filter((other) => other.cycles < cycles).map((other) => other.path);
      const gates = await identifier.identify(path, rivals, isUsable);
      if (!gates) continue;
      const key = [cycles, gates.from, ...gates.through, gates.to].join(' ');
      exceptions.set(key, { gates, cycles, verdicts: [...(exceptions.get(key)?.verdicts ?? []), verdict] });
    }
  return [...exceptions.values()];
}

/**
 * The exceptions that are safe together in every phase. One whose paths can disturb an end sooner than the RTL says is
 * cut down to the cycles that are safe. If the budget ends, none is proved.
 */
export async function proveExceptions(
  { rtl, phases, clock, controller }: FalsePathAnalysis,
  gates: Gates,
  proposed: readonly TimingException[],
  constraints: ReadonlyMap<string, 0 | 1>,
  budget: Budget,
): Promise<TimingException[]> {
  const { circuit } = gates;
  const { netlist, registers } = circuit;
  const inputs = new Map(Array.from(netlist.inputs, (net) => [netlist.names[net], net]));
  const own = clock && inputs.get(rtl.design.nets[clock.net]);
  const reset = controller?.reset && inputs.get(rtl.design.nets[controller.reset[0]]);
  const foreign = registers.filter((register) => register.clock !== own || register.edge !== clock?.edge);
  const unsteady = new Set([...foreign.map(({ net }) => net), ...circuit.clocks.filter((net) => net !== own)]);
  const held = Array.from(constraints, ([name, value]) => [inputs.get(name) ?? -1, value] as const);
  const cycles = proposed.map((exception) => exception.cycles);
  const sets = proposed.flatMap((exception, index) =>
    setsOf(exception.gates, gates).map((steps) => ({ steps, index })),
  );
  const present = new Set(sets.map(({ index }) => index));
  for (const phase of phases) {
    const state = gates.valuesIn(phase.state);
    if (!state) continue;
    const fixed = new Map([[own ?? -1, 1], ...held, ...state]);
    if (reset !== undefined && phase.reset !== undefined) fixed.set(reset, phase.reset);
    const ages = proposed.map(({ verdicts }) => phase.ageOf(verdicts[0].path.start));
    for (;;) {
      if (!(await budget.proceed())) return [];
      const late = sets.filter(({ index }) => ages[index] + 1 < cycles[index]);
      const blame = async (some: typeof sets): Promise<number[]> => {
        const unsafe = await findUnsafe(
          circuit,
          some.map(({ steps }) => steps),
          { fixed, unsteady },
          budget,
        );
        return [...new Set(unsafe.map((set) => some[set].index))];
      };
      const together = await blame(late);
      if (together.length === 0) break;
      const alone: number[] = [];
      for (const suspect of together) alone.push(...(await blame(late.filter(({ index }) => index === suspect))));
      // Exceptions that are only unsafe together mask each other, and the one that gains least gives way.
      const least = together.reduce((a, b) => (cycles[b] < cycles[a] ? b : a));
      for (const index of alone.length > 0 ? alone : [least]) cycles[index] = ages[index] + 1;
    }
  }
  return proposed.flatMap((exception, index) =>
    cycles[index] > 1 && present.has(index) ? [{ ...exception, cycles: cycles[index] }] : [],
  );
}

import type { Circuit } from '@core/design';
import { singleFaultTargets } from '@core/faults';
import { Kernel } from '@sim/kernel';
import { bitGroups, type CrisHardware } from './add-cris.js';
import type { Machine } from './controller.js';
import type { PinValues } from './pins.js';
import { detectionSets, detects, type Pool } from './pool.js';
import { inputsOfStep } from './sequence.js';
import type { Step } from './traversal.js';

/** Steps that were scheduled with the next state in full view, on the hardware of technique 1. */
export interface Draft {
  readonly hardware: CrisHardware;
  readonly circuit: Circuit;
  readonly pool: Pool;
  readonly steps: readonly Step[];
}

/** What each step would show of each fault of the user's logic: for free, and in each group of state bits. */
function observe(
  { hardware, circuit: { netlist }, pool, steps }: Draft,
  groups: readonly number[][],
): { free: Int32Array[]; inGroup: Int32Array[][]; next: string[] } {
  const kernel = new Kernel(netlist, { targets: singleFaultTargets(pool.faults) });
  const stimuli = steps.map((step) =>
    step === 'reset'
      ? '0'.repeat(netlist.inputs.length) + pool.states[0]
      : step.candidate.inputs + pool.states[step.candidate.state],
  );
  const bitOf = Array.from(netlist.outputs, (net) => hardware.outputs.indexOf(netlist.names[net]));
  const mask = (shown: (bit: number) => boolean): string =>
    bitOf.map((bit) => (shown(bit) ? '0' : 'X')).join('') + 'X'.repeat(netlist.flipFlops.length);
  const next: string[] = [];
  const alone = groups.filter(({ length }) => length === 1).flat();
  const free = detectionSets(
    kernel,
    pool.faults.length,
    stimuli,
    mask((bit) => bit < 0 || alone.includes(bit)),
    (lane) => next.push(kernel.response(lane).slice(netlist.outputs.length)),
  );
  return {
    free,
    next,
    inGroup: groups.map((bits) =>
      detectionSets(
        kernel,
        pool.faults.length,
        stimuli,
        mask((bit) => bits.includes(bit)),
      ),
    ),
  };
}

/**
 * Adds the cycles that identify a state through the differentiating logic, one for each group of bits that matters. A
 * step that changes the state is checked for every fault that could still lead it astray; one that holds the state, only
 * for the faults that get no later chance. In technique 3 the copy is overwritten, so a step is repeated for each group.
 */
export function withIdentification(machine: Machine, draft: Draft, technique: 2 | 3): PinValues[] {
  const {
    hardware: { hold },
    circuit,
    pool,
    steps,
  } = draft;
  const groups = bitGroups(machine);
  const { free, inGroup, next } = observe(draft, groups);
  const shows = (sets: readonly Int32Array[], step: number, fault: number): boolean =>
    steps[step] !== 'reset' && detects({ detects: sets[step] }, fault);
  const open = new Set([...pool.faults.keys()].filter((fault) => pool.isLogic[fault] === 1));
  const lastChance = new Map(
    Array.from(open, (fault) => [
      fault,
      steps.findLastIndex((_, step) => [free, ...inGroup].some((sets) => shows(sets, step, fault))),
    ]),
  );
  const check = (bits: readonly number[], state: string): PinValues =>
    new Map([
      ...machine.held,
      [hold, 1],
      ...bits.map((bit, index) => [machine.inputs[index], state[bit] === '1' ? 0 : 1] as const),
    ]);

  const cycles = steps.flatMap((step, index): PinValues[] => {
    const apply = (holds: boolean): PinValues =>
      inputsOfStep(machine, circuit.netlist, hold, step === 'reset' ? step : { ...step, holds });
    const holds = step !== 'reset' && step.holds;
    for (const fault of open) if (shows(free, index, fault)) open.delete(fault);
    const needed = [...groups.keys()].filter((group) => {
      const shown = [...open].filter((fault) => shows(inGroup[group], index, fault));
      const matters = shown.some((fault) => !holds || lastChance.get(fault) === index);
      if (matters) for (const fault of shown) open.delete(fault);
      return matters;
    });
    const checks = needed.map((group) => check(groups[group], next[index]));
    if (technique === 2 || checks.length === 0) return [apply(holds), ...checks];
    return checks.flatMap((cycle, position) => [apply(holds || position < checks.length - 1), cycle]);
  });
  // A bit that is shown as it is appears a cycle later.
  return groups.some(({ length }) => length === 1) ? [...cycles, check([], '')] : cycles;
}

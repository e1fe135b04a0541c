// What points would do for the open faults, by sequential fault simulation.
import { FaultyMachines, type KernelCycle } from '@sim/fault/internal';
import { buildModel, type Model, type PlacedPoint } from './model.js';
import type { Placement } from './placement.js';
import { isKnown, isMidChain, type Round } from './round.js';
import type { Effect } from './screen.js';

function comparedIn({ netlist }: Model, stimulus: string, probes = 0): string {
  const flipFlops = stimulus.slice(stimulus.length - (netlist.flipFlops.length - probes));
  return '0'.repeat(netlist.outputs.length) + flipFlops.replace(/[01]/g, '0').replace(/-/g, 'X') + 'X'.repeat(probes);
}

/** Every possible observation point at once: a flip-flop on each net records the faults that get there. */
export function tryObservations(placement: Placement, round: Round, faults: Int32Array, cycles: number): Effect[] {
  const { netlist, points, sites } = placement;
  const probes = [...netlist.types.keys()].filter(
    (net) => sites.allows({ net, kind: 'observation' }) && isKnown(round, net) && !isMidChain(netlist, net),
  );
  if (probes.length === 0) return [];
  const model = buildModel(netlist, points, { probes });
  const compared = comparedIn(model, round.exercise[0], probes.length);
  const kept = '-'.repeat(probes.length);
  const machines = FaultyMachines.start(model.netlist, faults.map(model.faultOf));
  const reached = machines.follow(round.exercise.slice(0, cycles).map((stimulus) => [stimulus + kept, compared]));
  return probes.map((net, index) => ({
    point: { net, kind: 'observation' },
    shown: [...reached[netlist.flipFlops.length + index]],
    captured: [],
  }));
}

/** Each control point in turn, from an unknown state. Unlike screening, this sees a fault keep the state unknown. */
export async function tryControls(
  placement: Placement,
  { exercise }: Round,
  faults: Int32Array,
  candidates: readonly PlacedPoint[],
  cycles: number,
): Promise<Effect[]> {
  const { netlist, points } = placement;
  const model = buildModel(netlist, points, { switched: candidates });
  const compared = comparedIn(model, exercise[0]);
  const inputs = netlist.inputs.length + 1;
  const stimuli =
    exercise.length > cycles ? [...exercise.slice(0, cycles / 2), ...exercise.slice(-cycles / 2)] : exercise;
  const atStart = FaultyMachines.start(model.netlist, faults.map(model.faultOf));
  const simulate = (chosen: number): [shown: Set<number>, captured: Set<number>] => {
    const switches = candidates.map((_, index) => Number(index === chosen)).join('');
    const shown = new Set<number>();
    const applied = stimuli.map((each): KernelCycle => [
      each.slice(0, inputs) + switches + each.slice(inputs),
      compared,
    ]);
    const captures = atStart.fork().follow(applied, (fault) => shown.add(fault));
    return [shown, new Set(captures.flatMap((each) => [...each]))];
  };
  const plain = simulate(-1);
  const effects: Effect[] = [];
  for (const [index, point] of candidates.entries()) {
    if (!(await placement.proceed())) break;
    const [shown, captured] = simulate(index).map((found, view) => [...found].filter((each) => !plain[view].has(each)));
    effects.push({ point, shown, captured });
  }
  return effects;
}

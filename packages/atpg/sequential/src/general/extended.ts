// The acyclically-extended time-expansion model. Ooi, "Studies on test generation complexity for stuck-at and path delay
// faults based on τ^k-notation", 2006, sections 6.4 and 6.5.
import { kernelOf } from '@analysis/structure';
import { CubeFinder } from '@atpg/stuck-at/internal';
import { faultLine, packTargets, stuckAt, stuckValue } from '@core/faults';
import { GateType, type Netlist } from '@core/netlist';
import { Unrolling, type Unrolled } from '../unrolling.js';
import { cyclesOf } from './deepen.js';
import { UNDETECTED, type Search } from './search.js';

/** One cycle of a model. */
export interface Frame {
  /** The inputs that are set in it, and the flip-flops to which earlier frames have given a known value. */
  readonly held: ReadonlyMap<number, 0 | 1>;
  /** The outputs that the model observes in it, by index. */
  readonly observed: readonly number[];
}

/** Frames that carry values to the registers, let the logic work on them, and carry the result to outputs. */
export type Schedule = readonly Frame[];

export interface ScheduleFigures {
  readonly cycles: number;
  /** It is 0 if no fault was left for the model. */
  readonly modelGates: number;
  readonly patterns: number;
  /** The collapsed faults that those detect in the circuit itself. */
  readonly detected: number;
}

/** The further targets that a pattern is offered. */
const OTHERS_OFFERED = 100;

/** Each frame has only the logic that its held values leave open, so an active thru function or hold is a mere path. */
function extendedModel(netlist: Netlist, schedule: Schedule): Unrolled {
  const cuts = schedule.map(({ held }) => kernelOf(netlist, { held }).cut);
  const unrolling = new Unrolling(netlist, {
    source(net, time) {
      const value = schedule[time].held.get(net);
      if (value !== undefined) return value === 1 ? GateType.One : GateType.Zero;
      if (netlist.types[net] === GateType.Input) return GateType.Input;
      return time > 0 ? 'captured' : GateType.Unknown;
    },
    cut: (time) => cuts[time],
  });
  schedule.forEach(({ observed }, time) => observed.forEach((index) => unrolling.observeOutput(index, time)));
  return unrolling.build();
}

/**
 * Has the engine find a pattern for each open fault in all of its copies at once, and appends those as cycles. The model
 * takes the holds and the activating values for granted. So it proves nothing, and a pattern that the circuit itself does
 * not bear out is dropped.
 */
export async function followSchedule(search: Search, schedule: Schedule): Promise<ScheduleFigures> {
  const { netlist, limits, random, detectedAt, budget } = search;
  const figures = { cycles: schedule.length, modelGates: 0, patterns: 0, detected: 0 };
  if (search.machines.count === 0 || !(await search.proceed('expanding thru trees'))) return figures;
  const model = extendedModel(netlist, schedule);
  const targets = random
    .shuffle(search.machines.open)
    .map((index) => {
      const fault = search.faults[index];
      const lines = model.times.flatMap((time) => model.lineAt(faultLine(fault), time) ?? []);
      return { index, sites: lines.map((line) => stuckAt(line, stuckValue(fault))) };
    })
    .filter(({ sites }) => sites.length > 0);
  const finder = new CubeFinder(model.netlist, packTargets(targets), { ...budget.remaining, seed: random.word() });
  const isOpen = (target: number): boolean => detectedAt[targets[target].index] === UNDETECTED;
  const withHeld = (cycle: string, time: number): string =>
    Array.from(cycle, (bit, position) => schedule[time].held.get(netlist.inputs[position]) ?? bit).join('');

  let waiting = [...targets.keys()];
  while (waiting.length > 0 && (await search.proceed('generating tests through thru trees'))) {
    const cube = await finder.find(waiting[0], limits.conflicts, waiting.slice(1, 1 + OTHERS_OFFERED));
    if (cube !== undefined) {
      const takeBack = search.mark();
      const found = search.append(cyclesOf(search, model, cube, schedule.length).map(withHeld));
      if (found === 0) takeBack();
      else figures.patterns++;
      figures.detected += found;
    }
    waiting = waiting.slice(1).filter(isOpen);
  }
  return { ...figures, modelGates: model.netlist.gateCount };
}

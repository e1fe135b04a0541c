// Tries points one at a time, by fault simulation of the hard faults.
import { Random, type Budget } from '@core/execution';
import { collapseFaults, faultLine, rewrittenFault, singleFaultTargets } from '@core/faults';
import { faninCone, GateType, lineNet, NetlistRewriter } from '@core/netlist';
import { Kernel } from '@sim/kernel';
import { convergingWith } from './cones.js';
import type { Effect, HardFaults } from './gains.js';
import type { RandomModel } from './model.js';
import { pointOf, type PointKey } from './remedies.js';
import { countLanes } from './survey.js';

const ENOUGH = 4;

/** A model in which each of some points works only while an input of its own, a switch, is 1. */
export class Trials {
  readonly #model: RandomModel;
  readonly #hard: HardFaults;
  readonly #points: readonly PointKey[];
  readonly #kernel: Kernel;
  readonly #classOf: Int32Array;
  readonly #seed: number;
  readonly #without = new Map<number, Uint16Array>();

  constructor(model: RandomModel, hard: HardFaults, points: readonly PointKey[], seed: number) {
    [this.#model, this.#hard, this.#points, this.#seed] = [model, hard, points, seed];
    const original = model.netlist;
    const builder = new NetlistRewriter(original);
    const switches = points.map(() => builder.gate('switch', GateType.Input));
    const read = Int32Array.from(original.types.keys());
    const probes: number[] = [];
    points.map(pointOf).forEach(({ net, kind }, index) => {
      const on = switches[index];
      if (kind === 'observation') probes.push(builder.gate('probe', GateType.And, [net, on]));
      else if (kind === '1-control') read[net] = builder.gate('trial', GateType.Or, [read[net], on]);
      else read[net] = builder.gate('trial', GateType.And, [read[net], builder.gate('off', GateType.Not, [on])]);
    });
    builder.copy([...original.inputs, ...original.flipFlops, ...original.types.keys()], (net) => read[net]);
    builder.copyOutputs();
    for (const net of probes) builder.output(net);
    const built = builder.finish();
    const faults = hard.faults.map((fault) => rewrittenFault(built, fault));
    const { representatives, classOf } = collapseFaults(built.netlist, faults);
    this.#classOf = classOf;
    this.#kernel = new Kernel(built.netlist, { targets: singleFaultTargets(representatives) });
  }

  /**
   * What so many blocks of patterns show of a point. They are the same patterns with and without it, so a fault that it
   * does not touch shows no change. Where they show nothing, the estimate stands, as far as they do not contradict it.
   */
  async measure(estimate: Effect, blocks: number, budget: Budget): Promise<Effect> {
    const [{ netlist }, hard, { point }] = [this.#model, this.#hard, estimate];
    const { net, kind } = pointOf(point);
    const cone = kind === 'observation' ? faninCone(netlist, [net]) : convergingWith(netlist, net);
    const touched = Int32Array.from(hard.faults.keys()).filter(
      (position) => cone[lineNet(netlist, faultLine(hard.faults[position]))] === 1,
    );
    const without = this.#without.get(blocks) ?? this.#count(-1, this.#classOf, blocks, Infinity);
    this.#without.set(blocks, without);
    const targets = touched.map((position) => this.#classOf[position]);
    const counts = this.#count(this.#points.indexOf(point), targets, blocks, ENOUGH);
    await budget.proceed();

    const estimated = new Map(estimate.positions.map((position, at) => [position, estimate.chances[at]]));
    // A control point fires in half of the patterns.
    const step = (kind === 'observation' ? 1 : 0.5) / (blocks * this.#kernel.lanes);
    const effect: Effect = { point, positions: [], chances: [] };
    touched.forEach((position, at) => {
      const [before, count] = [hard.chances[position], counts[targets[at]]];
      const measured = Math.max(before / 2, before + step * (count - without[targets[at]]));
      const chance = count > 0 ? measured : Math.max(measured, Math.min(estimated.get(position) ?? 0, step / 10));
      if (chance === before) return;
      effect.positions.push(position);
      effect.chances.push(chance);
    });
    return effect;
  }

  /** The detections of each target with one switch on. Those of a target that is dropped are scaled to all the blocks. */
  #count(on: number, targets: Int32Array, blocks: number, enough: number): Uint16Array {
    const [kernel, random] = [this.#kernel, new Random(this.#seed)];
    const cube = this.#points.map((_, index) => Number(index === on)).join('') + this.#model.cube;
    const [counts, isOpen] = [new Uint16Array(kernel.byRegion.length), new Uint8Array(kernel.byRegion.length)];
    for (const target of targets) isOpen[target] = 1;
    let open = kernel.byRegion;
    for (let block = 1; block <= blocks; block++) {
      open = open.filter((target) => isOpen[target] === 1);
      if (open.length === 0) break;
      kernel.applyFilled(cube, random);
      kernel.simulate();
      kernel.detect(open, (target, words, offset) => {
        counts[target] += countLanes(words, offset, kernel.lanes);
        if (counts[target] < enough) return;
        counts[target] = Math.round((counts[target] * blocks) / block);
        isOpen[target] = 0;
      });
    }
    return counts;
  }
}

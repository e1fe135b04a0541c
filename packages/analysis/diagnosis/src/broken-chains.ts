import { registerNets, type Circuit } from '@core/design';
import type { BrokenChain } from '@core/faults';
import type { Group, Member } from './ranking.js';
import type { Break } from './simulation/defect.js';
import type { TestPlan } from './simulation/test-plan.js';

/** Says which cells of the chains the suspects belong to. */
export class ChainPlaces {
  readonly #plan: TestPlan;
  /** The flip-flop of the netlist behind each net that a scan cell drives. */
  readonly #drivers = new Map<number, number>();

  constructor(circuit: Circuit, plan: TestPlan) {
    this.#plan = plan;
    for (const [instance, net] of registerNets(circuit))
      for (const output of circuit.design.instances[instance].outputs) this.#drivers.set(circuit.netOf[output], net);
  }

  /** The cells that a suspect breaks in a chain. What lies between two cells belongs to the second, but for the first one's output. */
  cellsOf({ line, scored }: Member, chain: number): number[] {
    const { nets } = this.#plan.chains[chain];
    const gaps = scored.candidate.defect.breaks.filter((each) => each.chain === chain).map(({ gap }) => gap);
    if (gaps.length === 0) return [];
    const [first, last] = [gaps[0], gaps[gaps.length - 1]];
    const isOutput =
      first > 0 &&
      scored.candidate.kind !== 'hold' &&
      (line === undefined || this.#drivers.get(line) === nets[first - 1]);
    // A cell that is held at a value also passes that on, which is not the next cell's doing.
    const ends = first === last ? [first - Number(isOutput)] : [first, last - 1];
    return ends.map((cell) => Math.min(cell, nets.length - 1));
  }

  nameOf(member: Member): string | undefined {
    const chain = member.scored.candidate.defect.breaks.at(0)?.chain;
    const cells = chain === undefined ? [] : this.cellsOf(member, chain);
    const isOne =
      member.scored.candidate.defect.breaks.every((each) => each.chain === chain) && cells[0] === cells.at(-1);
    return chain !== undefined && isOne ? this.#plan.protocol.chains[chain].cells[cells[0]].name : undefined;
  }

  /** The chains that the suspects of a group break. */
  describe({ members }: Group, rank: number): BrokenChain[] {
    return this.#plan.chains.flatMap((_, chain) => {
      const { input, output, cells, inverted } = this.#plan.protocol.chains[chain];
      const spans = members.map((member) => this.cellsOf(member, chain)).filter(({ length }) => length > 0);
      // A clock or a reset of many cells is a suspect of its own, and says nothing of which one cell may be broken.
      const single = spans.filter((span) => span[0] === span.at(-1));
      const places = (single.length > 0 ? single : spans).flat();
      if (places.length === 0) return [];
      const breaks = members.flatMap(
        ({ scored }) => scored.candidate.defect.breaks.findLast((each) => each.chain === chain) ?? [],
      );
      const shown = breaks.find(({ other }) => other !== 'unknown') ?? breaks[0];
      const [first, last] = [places.reduce((a, b) => Math.min(a, b)), places.reduce((a, b) => Math.max(a, b))];
      const names = cells.slice(first, last + 1).map(({ name }) => name);
      return { input, output, length: cells.length, ...behaviourOf(shown, inverted), first, last, cells: names, rank };
    });
  }
}

function behaviourOf({ drive, other }: Break, isInverted: boolean): Pick<BrokenChain, 'kind' | 'value'> {
  if (typeof drive === 'number') return { kind: 'stuck', value: drive === Number(isInverted) ? 0 : 1 };
  return { kind: other === 'before' ? 'slow' : other === 'after' ? 'hold' : 'unreliable' };
}

// The candidates at the places where a chain seems to be broken.
import { faultLine } from '@core/faults';
import { towards, type Break, type Effect } from '../simulation/defect.js';
import type { Candidate } from './candidate.js';
import type { FaultSites } from './fault-sites.js';
import { faultOf, kindOf, type Behaviour } from './locate-break.js';

/** A pin that a chain's bits pass. `index` is that of its fault `sa0`. */
export interface PathPin {
  readonly index: number;
  readonly chain: number;
  readonly gap: number;
  readonly part?: Break['part'];
  /** 1 if it carries the inverse of what entered the chain. */
  readonly inversion: number;
}

/** These kinds are rarer than a stuck pin. */
const RARER_BITS = 3;

export class ScanPath {
  /** The first fault of each class that breaks a chain. */
  readonly breakers: readonly number[];
  readonly pins: readonly PathPin[];
  readonly #sites: FaultSites;

  constructor(sites: FaultSites) {
    this.#sites = sites;
    this.breakers = sites.representatives.filter((index) => sites.shiftEffect(index).breaks.length > 0);
    const pins: PathPin[] = [];
    for (let index = 0; index < sites.count; index += 2) {
      const [low, high] = [index, index + 1].map((each) => sites.shiftEffect(each).breaks);
      if (low.length !== 1 || high.length !== 1) continue;
      const [{ chain, gap, part, drive }] = low;
      if (typeof drive === 'number' && high[0].drive === 1 - drive && high[0].gap === gap && high[0].chain === chain)
        pins.push({ index, chain, gap, part, inversion: drive });
    }
    this.pins = pins;
  }

  /**
   * A stuck-at fault. One that stops the clock of some cells leaves them with the values that they powered up with, which
   * on a real chip looks like a stuck chain.
   */
  stuck(
    index: number,
    flipFlopOf: (at: Break) => { net: number; inversion: number },
    onRealChip: boolean,
  ): Candidate[] {
    const [candidate, { frozen }] = [this.#sites.stuckAt(index), this.#sites.shiftEffect(index)];
    const { defect } = candidate;
    if (!onRealChip || frozen.length !== 1) return [candidate];
    const [{ chain, gap, part }, { net, inversion }] = [frozen[0], flipFlopOf(frozen[0])];
    const stuck = ([0, 1] as const).map((drive): Candidate => {
      const breaks = [
        { chain, gap, part, drive },
        { chain, gap: gap + 1, drive },
      ];
      const effects: Effect[] = [...defect.effects, { line: net, drive: drive === inversion ? 0 : 1 }];
      return { ...candidate, defect: { effects, breaks } };
    });
    return [candidate, ...stuck];
  }

  /** The first of a run of cells with a late clock takes the bit that its neighbour has only just captured. */
  lateClocks(index: number): Candidate[] {
    const sites = this.#sites;
    const { frozen } = sites.shiftEffect(index);
    const late = new Set(frozen.map(({ chain, gap }) => `${chain} ${gap}`));
    const breaks = frozen
      .filter(({ chain, gap }) => gap > 0 && !late.has(`${chain} ${gap - 1}`))
      .map((at): Break => ({ ...at, drive: 'dominant', other: 'after' }));
    if (breaks.length === 0) return [];
    const edges = sites.classmates(index).filter((each) => sites.isLeadingEdge(each));
    return Array.from(new Set(edges.map((each) => sites.transition(each))), (candidate) => ({
      ...candidate,
      defect: { ...candidate.defect, breaks, isAbstract: true },
    }));
  }

  /** A pin that is slow, early or unreliable. In the cycles of a test it is no better. */
  misbehaving({ index, chain, gap, part, inversion }: PathPin, behaviour: Behaviour): Candidate {
    const sites = this.#sites;
    const { drive, other } = behaviour;
    const own = drive === 'dominant' ? drive : towards(Number(drive === 'or') ^ inversion);
    const isSlow = other === 'before';
    const { spoilsCodec } = sites.shiftEffect(index);
    const effects = sites
      .copies(index)
      .map((fault): Effect => ({ line: faultLine(fault), drive: own, other: isSlow ? other : 'unknown' }));
    return {
      kind: kindOf(behaviour),
      defect: {
        effects,
        breaks: [{ chain, gap, part, drive, other }],
        spoilsCodec,
        isRough: isSlow,
        isAbstract: !isSlow,
      },
      bits: sites.bits + RARER_BITS,
      sites: () => [sites.site(index, faultOf(behaviour, inversion))],
    };
  }
}

import type { StuckAt } from '@core/faults';
import type { BoundCodec } from './bound-codec.js';
import type { Break } from './defect.js';
import { HARMLESS, ShiftProbe, type ShiftEffect } from './shift-probe.js';
import type { TestPlan } from './test-plan.js';

const isAt = (a: Break, b: Break): boolean => a.chain === b.chain && a.gap === b.gap;

/**
 * Finds out what stuck-at faults do to chains that have a codec, from one shift of the bypass and one through the codec. If
 * the breaks of the first do not account for the second, the fault acts in the codec itself.
 */
export class CodecProbe {
  readonly applies: boolean;
  readonly #codec: BoundCodec;
  readonly #bypass: ShiftProbe;
  readonly #compressed: ShiftProbe;

  constructor(plan: TestPlan, codec: BoundCodec) {
    [this.#codec, this.#bypass, this.#compressed] = [codec, new ShiftProbe(plan), new ShiftProbe(plan, 1)];
    this.applies = this.#bypass.applies;
  }

  /** For faults that act together. */
  effectOf(faults: readonly StuckAt[]): ShiftEffect {
    const [bypass, compressed] = [this.#bypass.effectOf(faults), this.#compressed.effectOf(faults)];
    if (bypass === HARMLESS && compressed === HARMLESS) return HARMLESS;
    const { cuts } = this.#codec;
    const isOutput = ({ chain, gap }: Break): boolean => gap === cuts[chain].at(-1);
    const placed = (at: Break): Break => {
      if (!cuts[at.chain].includes(at.gap)) return at;
      if (!isOutput(at) && compressed.breaks.some((each) => isAt(each, at))) return { ...at, part: 'head' };
      const isShown = at.gap > 0 && compressed.breaks.some((each) => each.chain === at.chain && isOutput(each));
      return { ...at, part: isShown ? 'tail' : 'bypass' };
    };
    const breaks = bypass.breaks.map(placed);
    const alike = new Set(breaks.map(({ chain, gap, drive }) => `${chain} ${gap} ${drive}`));
    // A tail is only one of the values in an output's XOR, so it cannot hold that output at one level.
    const isAccountedFor = (at: Break): boolean =>
      isOutput(at)
        ? typeof at.drive !== 'number' && breaks.some(({ chain, part }) => chain === at.chain && part === 'tail')
        : alike.has(`${at.chain} ${at.gap} ${at.drive}`) ||
          (bypass.isRare === true && !cuts[at.chain].includes(at.gap));
    const spoilsCodec =
      bypass === HARMLESS ||
      !!bypass.spoilsCodec ||
      !!compressed.spoilsCodec ||
      !compressed.breaks.every(isAccountedFor);
    return {
      ...bypass,
      breaks,
      frozen: bypass.frozen.map(placed),
      spoilsCodec,
      isRough: spoilsCodec || bypass.isRough,
    };
  }
}

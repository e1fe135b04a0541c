// Puts the effects of some defects into the lanes of a kernel.
import { lineNet, type Netlist } from '@core/netlist';
import type { Overlay } from '@sim/kernel/internal';
import { onesOf, zerosOf, type Defect, type Effect } from './defect.js';

/** The same lanes in each of some words. */
export interface Slot {
  readonly from: number;
  readonly to: number;
  readonly lanes: number;
}

export function slotOfLane(lane: number): Slot {
  return { from: lane >> 5, to: (lane >> 5) + 1, lanes: 1 << lane };
}

/** What the lanes are doing in one cycle, a word at a time. */
export interface Moment {
  /** Those in which an effect acts. */
  acting(effect: Effect, word: number): number;
  /** Those in which the chains have just shifted without being simulated. */
  loaded(word: number): number;
}

interface Placed extends Slot {
  readonly effect: Effect;
  readonly net: number;
  /** Where its value of the cycle before begins in `#before`, which has the two rails of each word in turn. */
  readonly at: number;
}

export class PlacedEffects {
  /** Those that are the same whatever the circuit does, and those that depend on its values. */
  readonly #fixed: Placed[] = [];
  readonly #wired: Placed[] = [];
  readonly #before: Int32Array;
  /** Whether the forces are the same in every cycle. */
  readonly isSteady: boolean;

  constructor(netlist: Netlist, defects: readonly Defect[], slots: readonly Slot[]) {
    let at = 0;
    defects.forEach(({ effects }, index) => {
      const { from, to, lanes } = slots[index];
      for (const effect of effects) {
        const isFixed = typeof effect.drive === 'number' || (effect.drive === 'dominant' && effect.other === 'unknown');
        (isFixed ? this.#fixed : this.#wired).push({ from, to, lanes, effect, net: lineNet(netlist, effect.line), at });
        if (!isFixed) at += 2 * (to - from);
      }
    });
    this.#before = new Int32Array(at);
    this.isSteady = at === 0 && this.#fixed.every(({ effect }) => !effect.when && !effect.tests);
  }

  get isWired(): boolean {
    return this.#wired.length > 0;
  }

  forceFixed(overlay: Overlay, moment: Moment): void {
    for (const { effect, from, to, lanes } of this.#fixed) {
      for (let word = from; word < to; word++) {
        const acting = lanes & moment.acting(effect, word);
        if (acting !== 0)
          overlay.force(effect.line, word, acting, onesOf(effect.drive, 0, 0), zerosOf(effect.drive, 0, 0));
      }
    }
  }

  /** The nets must have the values that their drivers give them. Returns whether it has forced anything. */
  forceWired(overlay: Overlay, moment: Moment): boolean {
    const [{ words, rowWords }, before] = [overlay, this.#before];
    let hasForced = false;
    for (const { effect, net, from, to, lanes, at: first } of this.#wired) {
      const { line, drive, other, when } = effect;
      const own = overlay.net(net);
      for (let word = from, at = first; word < to; word++, at += 2) {
        const [ones, zeros] = [words[own + word], words[own + rowWords + word]];
        let [otherOnes, otherZeros] = [0, 0];
        if (typeof other === 'number') {
          otherOnes = words[overlay.net(other) + word];
          otherZeros = words[overlay.net(other) + rowWords + word];
        } else if (other === 'before') {
          // An edge that outlasts a slow cycle may come from the last shift.
          const known = when ? -1 : ~moment.loaded(word);
          [otherOnes, otherZeros] = [before[at] & known, before[at + 1] & known];
          [before[at], before[at + 1]] = [ones, zeros];
        }
        const [newOnes, newZeros] = [onesOf(drive, ones, otherOnes), zerosOf(drive, zeros, otherZeros)];
        const acting = lanes & moment.acting(effect, word) & ((newOnes ^ ones) | (newZeros ^ zeros));
        if (acting === 0) continue;
        overlay.force(line, word, acting, newOnes, newZeros);
        hasForced = true;
      }
    }
    return hasForced;
  }
}

/** Splits some defects into batches of up to `size`, each of which a kernel can force at once. */
export function batchesOf(defects: readonly Defect[], size: number, mostForces: number): number[][] {
  const batches: number[][] = [];
  const lines = new Set<number>();
  defects.forEach(({ effects }, index) => {
    const last = batches.at(-1);
    if (last && last.length < size && lines.size + effects.length <= mostForces) last.push(index);
    else {
      batches.push([index]);
      lines.clear();
    }
    if (size > 1) for (const { line } of effects) lines.add(line);
  });
  return batches;
}

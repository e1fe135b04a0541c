// In RTL one of a set and a reset has priority, and the other acts only on its own edge or on the clock's. So if it outlasts
// the first, the flip-flop does not follow it as a cell would.
import type { Cell, Storage } from '../cell.js';
import { logic, pinsOf, type Expression } from '../expression.js';

/** A flip-flop without its priority, and which of its forces is the one that yields. */
export interface Unranked {
  readonly storage: Storage;
  readonly yielding: readonly ('clear' | 'preset')[];
}

function unmasked(force: Expression, other: Expression): Expression | undefined {
  if (force.op !== 'and') return undefined;
  const [own] = force.inputs;
  return JSON.stringify(force) === JSON.stringify(logic.and(own, logic.not(other))) ? own : undefined;
}

export function withoutPriority({ origin }: Cell, storage: Storage): Unranked {
  const { kind, clear, preset } = storage;
  if (origin !== 'generic' || kind !== 'flip-flop' || !clear || !preset) return { storage, yielding: [] };
  const [plainClear, plainPreset] = [unmasked(clear, preset), unmasked(preset, clear)];
  if (plainPreset) return { storage: { ...storage, preset: plainPreset }, yielding: ['preset'] };
  if (plainClear) return { storage: { ...storage, clear: plainClear }, yielding: ['clear'] };
  const isRanked = pinsOf(clear).some((pin) => pinsOf(preset).includes(pin));
  return { storage, yielding: isRanked ? ['clear', 'preset'] : [] };
}

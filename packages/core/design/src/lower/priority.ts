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

/** A force that no longer gives way to the other. */
function regardless(force: Expression, other: Expression): Expression {
  if (force.op !== 'and') return force;
  const mask = JSON.stringify(logic.not(other));
  const rest = force.inputs.filter((input) => JSON.stringify(input) !== mask);
  return rest.length > 0 ? logic.join('and', rest) : force;
}

export function withoutPriority({ origin }: Cell, storage: Storage): Unranked {
  const { kind, clear, preset } = storage;
  // A cell's model may let one win, but the two can end in either order, so no test may rely on that. Left in, the
  // priority would pass for a decoded reset that the other pin holds off.
  if (origin !== 'generic' && clear && preset)
    return {
      storage: { ...storage, clear: regardless(clear, preset), preset: regardless(preset, clear) },
      yielding: [],
    };
  if (origin !== 'generic' || kind !== 'flip-flop' || !clear || !preset) return { storage, yielding: [] };
  const [plainClear, plainPreset] = [unmasked(clear, preset), unmasked(preset, clear)];
  if (plainPreset) return { storage: { ...storage, preset: plainPreset }, yielding: ['preset'] };
  if (plainClear) return { storage: { ...storage, clear: plainClear }, yielding: ['clear'] };
  const isRanked = pinsOf(clear).some((pin) => pinsOf(preset).includes(pin));
  return { storage, yielding: isRanked ? ['clear', 'preset'] : [] };
}

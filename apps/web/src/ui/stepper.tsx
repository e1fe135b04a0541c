import type { VNode } from 'preact';
import { formatCount } from './words.js';

interface Props {
  /** From 0. */
  readonly cycle: number;
  readonly cycles: number;
  readonly onChange: (cycle: number) => void;
}

export function Stepper({ cycle, cycles, onChange }: Props): VNode {
  const go = (to: number): void => onChange(Math.max(0, Math.min(cycles - 1, to)));
  return (
    <div class="stepper">
      <button type="button" aria-label="Previous cycle" aria-disabled={cycle === 0} onClick={() => go(cycle - 1)}>
        ←
      </button>
      <button type="button" aria-label="Next cycle" aria-disabled={cycle === cycles - 1} onClick={() => go(cycle + 1)}>
        →
      </button>
      <input
        type="range"
        aria-label="Cycle"
        max={cycles - 1}
        value={cycle}
        onInput={(event) => go(event.currentTarget.valueAsNumber)}
      />
      <output>
        Cycle {formatCount(cycle + 1)} of {formatCount(cycles)}
      </output>
    </div>
  );
}

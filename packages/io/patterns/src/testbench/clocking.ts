import { nanoseconds, waveformsOf, type CycleTiming, type Timing, type Waveform } from '../periods.js';
import { task } from './text.js';

/** The task that applies a cycle of this kind. */
export function applyTaskOf({ speed, suffix }: Waveform): string {
  return speed === 'slow' ? 'apply' : `apply_${speed}${suffix}`;
}

function settings({ strobe, rise, fall, period }: CycleTiming, isFast = false): string[] {
  const times = { strobe, pause: isFast ? period / 100 : strobe / 4, rise, fall, period };
  return Object.entries(times).map(([name, time]) => `${name} = ${nanoseconds(time)}`);
}

/**
 * Declares the times of the present cycle, and `task pulse`, which is all of it after the strobe. `strobe` is when the
 * outputs are compared, and `pause` how long a step before that may take.
 */
export function clocking({ slow, fast, clocks }: Timing, inputs: string): string[] {
  const [compared, high, low] = [slow.strobe, slow.rise, slow.fall].map(nanoseconds);
  const others = clocks ? ', or sooner where only faster clocks pulse' : '';
  return [
    `// A cycle takes ${nanoseconds(slow.period)} ns: inputs change at 0, outputs are compared at ${compared}, and clocks are high from ${high} to ${low}.`,
    ...(fast
      ? [
          `// In a fast cycle the strobe and the clock edge come ${nanoseconds(fast.period)} ns after the edge before${others}.`,
        ]
      : []),
    `real ${settings(slow).join(', ')};`,
    '',
    ...task(
      'pulse',
      [inputs],
      ['#(rise - strobe) stimulus = inputs;', '#(fall - rise) stimulus = inputs & ~CLOCKS;', '#(period - fall);'],
    ),
  ];
}

/** A task for each kind of cycle but the slow one, which runs `apply` with other times. */
export function timedTasks(timing: Timing, parameters: readonly string[], apply: string): string[] {
  const [slow, ...others] = waveformsOf(timing);
  const set = (waveform: Waveform): string => `${settings(waveform, waveform.speed === 'fast').join('; ')};`;
  return others.flatMap((waveform) => task(applyTaskOf(waveform), parameters, [set(waveform), apply, set(slow)]));
}

import { nanoseconds, type Timing } from '../periods.js';
import { task } from './text.js';

/**
 * Declares the times of a cycle, and `task pulse`, which is all of it after the strobe. `strobe` and `pause` belong to the
 * present cycle: when the outputs are compared, and how long a step before that may take.
 */
export function clocking({ slow, fast }: Timing, inputs: string): string[] {
  const { strobe, rise, fall, period } = slow;
  const [compared, high, low] = [strobe, rise, fall].map(nanoseconds);
  const wait = (time: number): string => `#${nanoseconds(time)}`;
  return [
    `// A cycle takes ${nanoseconds(period)} ns: inputs change at 0, outputs are compared at ${compared}, and clocks are high from ${high} to ${low}.`,
    `localparam real STROBE = ${compared}, PAUSE = ${nanoseconds(strobe / 4)};`,
    'real strobe = STROBE, pause = PAUSE;',
    ...(fast
      ? [
          `// In a fast cycle the strobe and the clock edge come ${nanoseconds(fast.period)} ns after the edge before.`,
          `localparam real FAST_STROBE = ${nanoseconds(fast.strobe)}, FAST_PAUSE = ${nanoseconds(fast.period / 100)};`,
        ]
      : []),
    '',
    ...task(
      'pulse',
      [inputs],
      [
        `${wait(rise - strobe)} stimulus = inputs;`,
        `${wait(fall - rise)} stimulus = inputs & ~CLOCKS;`,
        `${wait(period - fall)};`,
      ],
    ),
  ];
}

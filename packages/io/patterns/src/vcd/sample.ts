import type { Cycle } from '@core/patterns';

/** How to cut values into cycles. The numbers are positions in a string of the inputs, the outputs and any other clock. */
export interface Sampling {
  readonly inputCount: number;
  readonly outputCount: number;
  /** Each clock's value after its active edge. */
  readonly clocks: ReadonlyMap<number, '0' | '1'>;
  /** The inputs that act without a clock edge. */
  readonly asynchronous: readonly number[];
}

/**
 * A cycle has the values just before an active clock edge. An asynchronous input's value that no edge sees gets a cycle
 * without a pulse. Edges may be lost while a clock is unknown, so a new test begins there.
 */
export function sampleCycles(moments: Iterable<string>, sampling: Sampling): Cycle[][] {
  const { inputCount, outputCount, clocks, asynchronous } = sampling;
  const tests: Cycle[][] = [[]];
  const unseen = new Set<number>();
  const sample = (values: string, pulsed: readonly number[]): void => {
    const inputs = Array.from(values.slice(0, inputCount), (value, index) =>
      clocks.has(index) ? Number(pulsed.includes(index)) : value,
    ).join('');
    const outputs = values.slice(inputCount, inputCount + outputCount);
    tests[tests.length - 1].push({ inputs, load: '', outputs, capture: '' });
    unseen.clear();
  };
  const positions = [...clocks.keys()];
  let before = '';
  for (const after of moments) {
    const moved = (position: number): boolean => before[position] !== after[position];
    const wasKnown = (position: number): boolean => before !== '' && before[position] !== 'X';
    const pulsed = positions.filter((clock) => moved(clock) && wasKnown(clock) && after[clock] === clocks.get(clock));
    if (pulsed.length > 0 || asynchronous.some((input) => moved(input) && unseen.has(input))) sample(before, pulsed);
    if (positions.some((clock) => wasKnown(clock) && after[clock] === 'X')) tests.push([]);
    for (const input of asynchronous) if (moved(input) && after[input] !== 'X') unseen.add(input);
    before = after;
  }
  if (clocks.size === 0 && unseen.size > 0) sample(before, []);
  return tests.filter((cycles) => cycles.length > 0);
}

import type { Random } from '@core/execution';

const TAPS = 3;
const TRIES = 40;

/**
 * For each of so many outputs, three of the `stages` of a register, whose XOR it is. Two outputs whose taps lie equally far
 * apart would give one sequence with a small delay, so of some random choices the one is taken whose distances and stages
 * have been used least. Rajski, Tamarapalli and Tyszer, "Automated synthesis of phase shifters for built-in self-test
 * applications", 2000, choose by the delays themselves.
 */
export function choosePhaseShifter(stages: readonly number[], outputs: number, random: Random): number[][] {
  const uses = new Map<string, number>();
  const featuresOf = (taps: readonly number[]): [key: string, weight: number][] => [
    [`taps ${taps.join()}`, 10_000],
    [`shape ${taps.map((tap) => tap - taps[0]).join()}`, 100],
    ...taps.flatMap((tap, at) => taps.slice(0, at).map((other): [string, number] => [`distance ${tap - other}`, 2])),
    ...taps.map((tap): [string, number] => [`stage ${tap}`, 1]),
  ];
  const costOf = (taps: readonly number[]): number =>
    featuresOf(taps).reduce((sum, [key, weight]) => sum + weight * (uses.get(key) ?? 0), 0);
  const draw = (): number[] =>
    random
      .shuffle([...stages])
      .slice(0, TAPS)
      .sort((a, b) => a - b);
  return Array.from({ length: outputs }, () => {
    const best = Array.from({ length: TRIES }, draw).reduce((a, b) => (costOf(b) < costOf(a) ? b : a));
    for (const [key] of featuresOf(best)) uses.set(key, (uses.get(key) ?? 0) + 1);
    return best;
  });
}

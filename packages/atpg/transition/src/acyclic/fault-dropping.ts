import type { TimeExpansion } from '@atpg/sequential/internal';
import { solveTargets } from '@atpg/stuck-at';
import { faultLine, packTargets, stuckAt, stuckValue, type StuckAt } from '@core/faults';
import type { TransitionOptions } from '../options.js';
import type { Assignment } from './application.js';

/**
 * Candidates for transition tests, from stuck-at patterns of the time-expansion model. A pattern is the second vector,
 * and its complement a cycle earlier is the first, wherever the second leaves that input open. Each pair is tried with
 * each frame as the fast one.
 */
export async function pairsFromStuckAtTests(
  expansion: TimeExpansion,
  faults: Iterable<StuckAt>,
  options: TransitionOptions,
): Promise<(frame: number) => Assignment[]> {
  const { netlist, unrolled, span } = expansion;
  const targets = Array.from(faults, (fault) => ({
    sites: expansion.copiesOf(faultLine(fault)).map((line) => stuckAt(line, stuckValue(fault))),
  })).filter(({ sites }) => sites.length > 0);
  const { vectors } = await solveTargets(netlist, packTargets(targets), { ...options, effort: 'fast' });

  const taken = new Set(unrolled.inputs.map(({ net, time }) => `${net} ${time}`));
  const free = [...unrolled.inputs.entries()].filter(([, { net, time }]) => !taken.has(`${net} ${time - 1}`));
  const pairs = vectors.map((vector) => vector + free.map(([index]) => (vector[index] === '0' ? '1' : '0')).join(''));
  const both = [...unrolled.inputs, ...free.map(([, { net, time }]) => ({ net, time: time - 1 }))];
  return (frame) => {
    const moments = both.map(({ net, time }) => ({ net, time: time - frame }));
    return pairs.map((values) => ({ first: -1 - frame, last: span - 1 - frame, moments, values }));
  };
}

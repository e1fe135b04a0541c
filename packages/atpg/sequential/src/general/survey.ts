import type { Netlist } from '@core/netlist';
import { deepen } from './deepen.js';
import { explore } from './explore.js';
import type { SequentialOptions } from './generate.js';
import { Scout } from './scout.js';
import { Search } from './search.js';

export interface SurveyOptions extends Omit<SequentialOptions, 'faults'> {
  /** Simulated cycles without a new detection after which the random search ends. */
  readonly patience: number;
  /** It also ends after so many cycles, or after fewer while many faults are open. */
  readonly work: number;
  /** The numbers of time frames in which the engine then looks for what is left. */
  readonly frames: readonly number[];
}

export interface Survey {
  /** In the form of `start`. */
  readonly stimuli: readonly string[];
  /** The faults that they miss, as indices. */
  readonly open: readonly number[];
  /** The fault-free state after them, and the flip-flops, by index, that are known there but not with some open fault. */
  readonly state: string;
  readonly clouded: ReadonlyMap<number, number>;
}

/** Finds out which faults are hard, by the search of `generateSequentialTests` without its proofs and its compaction. */
export async function surveyFaults(netlist: Netlist, faults: Int32Array, options: SurveyOptions): Promise<Survey> {
  const search = new Search(netlist, faults, options);
  const scout = new Scout(search);
  search.append(options.start ?? []);
  await explore(search, scout, options.patience, options.work);
  for (const count of options.frames.filter((each) => each * netlist.size <= search.limits.modelNets))
    if ((await deepen(search, count)) > 0) await explore(search, scout, options.patience / 4, options.work / 4);

  const { machines, stimuli } = search;
  const clouded = new Map<number, number>();
  for (const differences of machines.differences().values())
    for (const [index, value] of differences) if (value === 'X') clouded.set(index, (clouded.get(index) ?? 0) + 1);
  return { stimuli, open: machines.open, state: machines.state, clouded };
}

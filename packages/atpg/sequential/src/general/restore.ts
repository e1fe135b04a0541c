import type { FaultyMachines } from '@sim/fault/internal';
import { UNDETECTED, type Search } from './search.js';

/** Steps of bisection that narrow a stretch once one is long enough. */
const NARROWINGS = 3;
/** The trial cycles that compaction may simulate for each cycle of the sequence. */
const TRIALS_PER_CYCLE = 12;

/** A short stretch of the old sequence, up to `end`, that detects the faults of `machines` from their present state. */
function findStretch(search: Search, machines: FaultyMachines, end: number): { stretch: string[]; trials: number } {
  let trials = 0;
  const stretch = (length: number): string[] => search.stimuli.slice(end + 1 - length, end + 1);
  const suffices = (length: number): boolean => {
    const trial = machines.fork();
    trial.run(search.cyclesOf(stretch(length)));
    trials += length;
    return trial.count === 0;
  };
  // The whole beginning works from an unknown state, and so from any.
  let [short, long] = [0, 1];
  while (long <= end && !suffices(long)) [short, long] = [long, Math.min(end + 1, Math.ceil(2.5 * long))];
  for (let step = 0; step < NARROWINGS && long - short > 1; step++) {
    const middle = (short + long) >> 1;
    if (suffices(middle)) long = middle;
    else short = middle;
  }
  return { stretch: stretch(long), trials };
}

/**
 * Builds the sequence anew from the stretches that lead up to its detections, the last one first: those of the hard faults
 * take most of the others with them. Guo, Pomeranz and Reddy, "On speeding-up vector restoration based static compaction
 * of test sequences for sequential circuits", 1998. The old sequence stays if the new one is no shorter.
 */
export async function restore(search: Search): Promise<void> {
  const { stimuli, detectedAt } = search;
  // It simulates about as much again as the search has so far.
  if (search.eventsLeft < search.machines.events) return;
  const open = new Set(search.machines.open);
  const latestFirst = [...detectedAt.keys()]
    .filter((fault) => detectedAt[fault] !== UNDETECTED)
    .sort((a, b) => detectedAt[b] - detectedAt[a]);
  const machines = search.atStart.fork((fault) => open.has(fault) || detectedAt[fault] !== UNDETECTED);
  const restored = { stimuli: [] as string[], detectedAt: detectedAt.map(() => UNDETECTED) };
  let allowance = TRIALS_PER_CYCLE * stimuli.length;
  for (const fault of latestFirst) {
    if (restored.detectedAt[fault] !== UNDETECTED) continue;
    if (!(await search.proceed('compacting the sequence'))) return;
    const end = detectedAt[fault];
    const due = machines.fork((other) => detectedAt[other] === end);
    const { stretch, trials } =
      allowance > 0 ? findStretch(search, due, end) : { stretch: stimuli.slice(0, end + 1), trials: 0 };
    const start = restored.stimuli.length;
    if (start + stretch.length >= stimuli.length) return;
    machines.run(search.cyclesOf(stretch), (shown, cycle) => (restored.detectedAt[shown] = start + cycle));
    restored.stimuli = restored.stimuli.concat(stretch);
    allowance -= trials;
  }
  search.machines = machines;
  search.stimuli = restored.stimuli;
  search.detectedAt = restored.detectedAt;
}

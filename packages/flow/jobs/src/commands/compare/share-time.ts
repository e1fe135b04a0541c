import type { Budget } from '@core/execution';

/** A second try starts afresh, so it is only worth making with this many times the seconds of the first. */
const WORTH_RETRYING = 1.5;

export interface Task<Result> {
  /** Its seconds, where the budget has no limit. */
  readonly timeLimit: number;
  run(seconds: number): Promise<{ readonly result: Result; readonly outOfTime: boolean }>;
}

/**
 * Runs tasks in turn, each with an equal share of the time that is left. Those that ran out then share what the others
 * did not need, so that a task's place in the order matters little.
 */
export async function shareTime<Result>(
  tasks: readonly Task<Result>[],
  budget: Pick<Budget, 'remaining'>,
): Promise<Result[]> {
  const left = (): number => budget.remaining.timeLimit ?? Infinity;
  const isLimited = Number.isFinite(left());
  const results: Result[] = [];
  const unfinished: { index: number; had: number }[] = [];
  for (const [index, task] of tasks.entries()) {
    const seconds = isLimited ? left() / (tasks.length - index) : task.timeLimit;
    const { result, outOfTime } = await task.run(seconds);
    results.push(result);
    if (outOfTime && isLimited) unfinished.push({ index, had: seconds });
  }
  for (const [position, { index, had }] of unfinished.entries()) {
    const seconds = left() / (unfinished.length - position);
    if (seconds > WORTH_RETRYING * had && !budget.remaining.signal?.aborted)
      results[index] = (await tasks[index].run(seconds)).result;
  }
  return results;
}

import type { Budget } from '@core/execution';
import { statusOf, stopReason, type FaultReason, type GradedFaults } from '@core/faults';

/** Takes back a fault's test, and gives it the verdict of a reason. */
export function withdraw({ status, reason, test, cycle }: GradedFaults, index: number, why: FaultReason): void {
  [status[index], reason[index], test[index]] = [statusOf(why), why, -1];
  if (cycle) cycle[index] = -1;
}

/** Whether there is time to check the tests of some faults. If not, they are taken back, and the faults are aborted. */
export async function mayCheck(faults: GradedFaults, indices: readonly number[], budget: Budget): Promise<boolean> {
  await budget.proceed();
  const { stopped } = budget;
  if (stopped) for (const index of indices) withdraw(faults, index, stopReason(stopped));
  return !stopped;
}

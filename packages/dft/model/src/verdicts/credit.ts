import { statusOf, type FaultReason, type GradedFaults } from '@core/faults';

/** Takes back a fault's test, and gives it the verdict of a reason. */
export function withdraw({ status, reason, test, cycle }: GradedFaults, index: number, why: FaultReason): void {
  [status[index], reason[index], test[index]] = [statusOf(why), why, -1];
  if (cycle) cycle[index] = -1;
}

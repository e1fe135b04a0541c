// The faults that the self-test leaves to tests through the ordinary chain.
import { faultNames, FaultPart, FaultStatus } from '@core/faults';
import type { TestRun } from '@dft/model';

export const TOP_UP_FILE = 'top-up.flt';

const SETTLED = [FaultStatus.Detected, FaultStatus.Implied, FaultStatus.Untestable];

/** The lines of a list for `--faults`. */
export function listLeftFaults({ model, faults, list }: TestRun<object>): string[] {
  const names = faultNames(model.circuit.netlist, faults, list);
  return [...faults.status.keys()]
    .filter((index) => !SETTLED.includes(faults.status[index]) && (list.pins || list.parts[index] === FaultPart.Logic))
    .map((index) => `${names.pin(index)}\t${names.kind(index)}\n`);
}

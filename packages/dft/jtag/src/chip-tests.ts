import { Budget } from '@core/execution';
import { generateCompressed, withGain } from '@dft/compression/internal';
import { generate, grade, type TestRun } from '@dft/model';
import { withLatchStates } from '@dft/model/internal';
import type { Parts } from './chip.js';
import { Columns } from './columns.js';
import { restateTests } from './logic-tests.js';
import type { JtagOptions } from './options.js';
import { generatePortTests } from './port-tests.js';
import { explainMisses } from './proofs.js';

/** The tests are made for the `targets` among the faults of the logic, or for all. */
export async function testThroughPort(
  { scanned, inserted, chip }: Parts,
  options: JtagOptions,
  targets?: JtagOptions['faults'],
): Promise<TestRun> {
  const budget = new Budget(options);
  const search = options.codec ? generateCompressed : generate;
  const logic = await search(scanned, { ...options, ...budget.remaining, faults: targets });
  const columns = new Columns(chip.circuit, inserted.port);
  const { circuit } = withLatchStates(chip, chip.circuit.netlist.flipFlops.length);
  const tests = [
    ...generatePortTests(chip.circuit, inserted.port, columns),
    ...restateTests(logic, inserted, circuit, columns),
  ];
  const graded = await grade(chip, { ...columns.access, tests }, { ...budget.finishing, faults: options.faults });
  const run = await explainMisses(graded, logic, inserted.port, { ...options, ...budget.remaining });
  // An implicit clock was a pin all the same.
  const pins = run.overhead.pins - Number(chip.source.circuit.design.implicitClock !== undefined);
  const { selection, structure, phases } = logic.details;
  const whole = {
    ...run,
    mismatches: undefined,
    unknowns: logic.unknowns,
    overhead: { ...run.overhead, pins },
    details: { selection, structure, phases },
  };
  return options.codec ? withGain(whole) : whole;
}

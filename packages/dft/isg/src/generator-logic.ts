import { designOfNetlist, measureAreas } from '@core/design';
import { synthesizeTable, type TableRow } from '@core/fsm/internal';
import type { Netlist } from '@core/netlist';
import type { ControllerOptions } from './controller.js';

/** Logic for a generator's truth table: in two levels, or as `optimize` leaves it if that is smaller. */
export async function synthesizeGenerator(
  inputs: number,
  outputs: number,
  rows: readonly TableRow[],
  optimize: ControllerOptions['optimize'],
): Promise<Netlist> {
  const names = (stem: string, length: number): string[] => Array.from({ length }, (_, bit) => `${stem}${bit}`);
  const twoLevel = synthesizeTable('generator', names('present', inputs), names('next', outputs), rows);
  const optimized = (await optimize?.(twoLevel)) ?? twoLevel;
  const [before, after] = measureAreas([twoLevel, optimized].map(designOfNetlist)).areas;
  return after < before ? optimized : twoLevel;
}

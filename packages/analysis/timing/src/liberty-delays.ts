import type { Circuit } from '@core/design';
import type { SourceFile } from '@io/netlist';
import { readLibertyTiming } from '@io/netlist/internal';
import { lineDelays } from './line-delays.js';

export type LibertyDelays =
  | { readonly status: 'timed'; readonly delays: Float64Array }
  /** `name` is the first cell without tables, or the design if it has no library cells. */
  | { readonly status: 'untimed'; readonly name: string };

/** Nanoseconds for each line of a circuit, if the Liberty files have delay tables for all of the user's cells. */
export function libertyDelays(circuit: Circuit, liberty: readonly SourceFile[]): LibertyDelays {
  const { instances, name } = circuit.design;
  const wanted = new Set(instances.map(({ cell }) => cell.name));
  // The first library that has a cell is the one that counts.
  const timings = new Map(liberty.flatMap(({ text, file }) => [...readLibertyTiming(text, file, wanted)]).reverse());
  const untimed = instances.find(
    ({ cell, added }) =>
      !added &&
      cell.origin !== 'wiring' &&
      cell.inputs.length > 0 &&
      cell.outputs.length > 0 &&
      !timings.get(cell.name)?.arcs.length,
  );
  if (circuit.pinOfLine && timings.size > 0 && !untimed)
    return { status: 'timed', delays: lineDelays(circuit, timings) };
  return { status: 'untimed', name: untimed?.cell.name ?? name };
}

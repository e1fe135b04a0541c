// The schedule at the pins: single cycles, and runs of shifts that differ only in their scan data.
import type { ScanChain, TestProtocol, TestSet } from '@core/patterns';
import type { Pins } from './pins.js';
import { invertIf, longestChain, reorder, schedule, shiftInputs, type Apply, type Scan } from './schedule.js';

/** A cycle of a test. Both count from 0. */
export interface TestCycle {
  readonly test: number;
  readonly cycle: number;
}

/** The two ends of a chain during a `Shift`. */
export interface ScanData {
  /** Places among the `inputs` and the `outputs` of the `Pins`. */
  readonly input: number;
  readonly output: number;
  /** A `0`, `1` or `X` for each cycle. */
  readonly entering: string;
  readonly leaving?: string;
  /** For each of the first cycles, the column of the test set's `scan` whose captured value leaves then. */
  readonly columns: readonly number[];
}

export interface Shift {
  readonly kind: 'shift';
  readonly length: number;
  /** The inputs meanwhile, but for the scan inputs. */
  readonly inputs: string;
  readonly chains: readonly ScanData[];
  /** The test that is loaded, and the cycle whose capture is compared. */
  readonly load?: number;
  readonly unload?: TestCycle;
}

export type Step = Apply | Shift;

/** The cell at the output is first in and first out. A short chain is loaded last and unloaded first. */
export function scanDataOf(
  { scan }: TestSet,
  pins: Pins,
  chains: readonly ScanChain[],
): (values: { readonly load?: string; readonly unload?: string }) => ScanData[] {
  const length = longestChain(chains);
  const columnOf = new Map(scan.map((name, column) => [name, column]));
  const ends = chains.map(({ input, output, cells, inverted }) => {
    const inShiftOrder = cells.toReversed();
    const names = inShiftOrder.map(({ name }) => name);
    const pick = reorder(scan, names);
    const stream = (values: string, flip: boolean): string =>
      Array.from(pick(values), (value, at) => invertIf(inShiftOrder[at].inverted !== flip, value)).join('');
    return {
      input: pins.inputs.findIndex(({ signal }) => signal === input),
      output: pins.outputs.findIndex(({ signal }) => signal === output),
      columns: names.map((name) => columnOf.get(name) ?? -1),
      enter: (values?: string): string => (values === undefined ? '' : stream(values, false)).padStart(length, '0'),
      leave: (values?: string): string | undefined => values && stream(values, inverted).padEnd(length, 'X'),
    };
  });
  return ({ load, unload }) =>
    ends.map(({ enter, leave, ...end }) => ({ ...end, entering: enter(load), leaving: leave(unload) }));
}

/** What a tester does at the pins, in order. */
export function* stepsAtPins(set: TestSet, pins: Pins, protocol: TestProtocol): Generator<Step> {
  const [length, inputs] = [longestChain(protocol.chains), shiftInputs(pins, protocol)];
  const scanData = scanDataOf(set, pins, protocol.chains);
  let last: Apply | undefined;
  const shiftOf = ({ load, unload }: Scan): Shift => ({
    kind: 'shift',
    length,
    inputs,
    chains: scanData({ load: load?.values, unload: unload?.values }),
    load: load?.test,
    unload: unload && last && { test: last.test, cycle: last.cycle },
  });
  for (const step of schedule(set, pins, protocol)) yield step.kind === 'scan' ? shiftOf(step) : (last = step);
}

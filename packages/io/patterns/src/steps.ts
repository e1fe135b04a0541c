// The schedule at the pins: single cycles, and runs of shifts that differ only in their scan data.
import type { JtagPort, TestProtocol, TestSet } from '@core/patterns';
import { chainDataOf, type TestCycle } from './chain-data.js';
import { compressedScans } from './codec/scans.js';
import { portOperations } from './jtag/operations.js';
import type { Pin, Pins } from './pins.js';
import { applyAtPins, longestChain, maskOf, schedule, shiftInputs, type Apply, type Scan } from './schedule.js';

/** The two ends of a chain during a `Shift`. TMS and the enable of a codec count as chains without an output. */
export interface ScanData {
  /** Places among the `inputs` and the `outputs` of the `Pins`. */
  readonly input: number;
  readonly output?: number;
  /** A `0`, `1` or `X` for each cycle. */
  readonly entering: string;
  readonly leaving?: string;
  /** For each of the first cycles, the column of the test set's `scan` whose captured value leaves then, or −1. */
  readonly columns?: readonly number[];
}

export interface Shift {
  readonly kind: 'shift';
  readonly length: number;
  /** The inputs meanwhile, but for the scan inputs. */
  readonly inputs: string;
  /** There are none in the cycle that resets a JTAG port. */
  readonly chains: readonly ScanData[];
  /** The test that is loaded, and the cycle whose capture is compared. */
  readonly load?: number;
  readonly unload?: TestCycle;
  /** It goes through the codec, so each of its `columns` stands for an XOR of cells. */
  readonly isCompressed?: boolean;
  /** All later tests need it. */
  readonly isSetup?: boolean;
}

export type Step = Apply | Shift;

function placeOf(pins: readonly Pin[], name: string): number {
  return pins.findIndex(({ signal }) => signal === name);
}

function* stepsThroughChains(set: TestSet, pins: Pins, protocol: TestProtocol): Generator<Step> {
  const [length, inputs] = [longestChain(protocol.chains), shiftInputs(pins, protocol)];
  const chains = protocol.chains.map((chain) => ({
    ...chainDataOf(set, chain, length),
    input: placeOf(pins.inputs, chain.input),
    output: placeOf(pins.outputs, chain.output),
  }));
  const { codec } = protocol;
  const scans = codec && compressedScans(codec, protocol.chains, set);
  const enabling = (entering: string): ScanData[] =>
    codec ? [{ input: placeOf(pins.inputs, codec.enable), entering }] : [];
  const dataOf = (step: Scan): Pick<Shift, 'length' | 'chains' | 'isCompressed'> => {
    const { load, unload } = step;
    if (!scans || maskOf(step) === undefined) {
      const data = chains.map(({ enter, leave, ...chain }) => ({
        ...chain,
        entering: enter(load?.values),
        leaving: unload && leave(unload.values),
      }));
      return { length, chains: [...enabling('0'.repeat(length)), ...data] };
    }
    const { enable, entering, leaving } = scans.streamsOf(step);
    const data = chains.map(({ input, output }, at) => ({
      input,
      output,
      entering: entering[at],
      leaving: leaving?.[at],
      columns: scans.compactor.columns[at],
    }));
    return { length: enable.length, chains: [...enabling(enable), ...data], isCompressed: true };
  };
  let last: Apply | undefined;
  const shiftOf = (step: Scan): Shift => ({
    kind: 'shift',
    inputs,
    ...dataOf(step),
    load: step.load?.test,
    unload: step.unload && last && { test: last.test, cycle: last.cycle },
  });
  for (const step of schedule(set, pins, protocol)) yield step.kind === 'scan' ? shiftOf(step) : (last = step);
}

function* stepsThroughPort(set: TestSet, pins: Pins, protocol: TestProtocol, port: JtagPort): Generator<Step> {
  const [apply, inputs] = [applyAtPins(set, pins, protocol), shiftInputs(pins, protocol)];
  const [tms, tdi, tck, trst] = (['tms', 'tdi', 'tck', 'trst'] as const).map((pin) =>
    placeOf(pins.inputs, port.pins[pin]),
  );
  const resetting = Array.from(inputs).with(tck, '0').with(trst, '0').with(tms, '1').join('');
  const output = placeOf(pins.outputs, port.pins.tdo);
  for (const operation of portOperations(set, protocol, port)) {
    if (operation.kind === 'cycle') {
      const { test, cycle } = operation;
      yield apply({ ...set.tests[test][cycle], kind: 'apply', test, cycle });
    } else if (operation.kind === 'reset')
      yield { kind: 'shift', length: 1, inputs: resetting, chains: [], load: operation.test, isSetup: true };
    else {
      const { tms: moves, tdi: entering, tdo: leaving, columns, load, unload, isCompressed } = operation;
      // With a codec the instructions take turns, and two tests share each.
      const isSetup = operation.isSetup ?? (protocol.codec && operation.isSelection);
      const chains = [
        { input: tms, entering: moves },
        { input: tdi, output, entering, leaving, columns },
      ];
      yield { kind: 'shift', length: moves.length, inputs, chains, load, unload, isSetup, isCompressed };
    }
  }
}

/** What a tester does at the pins, in order. */
export function stepsAtPins(set: TestSet, pins: Pins, protocol: TestProtocol): Generator<Step> {
  return protocol.jtag ? stepsThroughPort(set, pins, protocol, protocol.jtag) : stepsThroughChains(set, pins, protocol);
}

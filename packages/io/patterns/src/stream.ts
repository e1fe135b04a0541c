import type { Circuit } from '@core/design';
import { InputError } from '@core/diagnostics';
import type { TestProtocol, TestSet } from '@core/patterns';
import type { TestCycle } from './chain-data.js';
import { fingerprintOf } from './fingerprint.js';
import { timingOf, waveformChooser, waveformsOf, type Periods, type Timing, type Waveform } from './periods.js';
import { connectedPins, type Pins } from './pins.js';
import { chainsSuffice } from './schedule.js';
import { appliedTests, repeatsOf } from './self-test.js';
import { stepsAtPins, type Step } from './steps.js';

/** A bit of a port. */
export interface TesterPin {
  /** Its name in the design, which logs use, and in `design.v`, where some characters cannot stand. */
  readonly name: string;
  readonly written: string;
  readonly direction: 'input' | 'output' | 'inout';
  readonly isClock: boolean;
}

/**
 * One cycle of a tester, with a character for each pin. `0` and `1` drive it, and `P` pulses it from 0. `L` and `H` compare
 * it. `X` leaves an input free and an output uncompared, and `Z` releases a bidirectional pin without comparing it.
 */
export interface TesterCycle {
  readonly values: string;
  readonly waveform: Waveform;
  /** The test that it applies or loads. The last unload belongs to the last test. */
  readonly test: number;
}

/** The value of a test that a tester sees at some pin in some cycle. */
export interface Observation extends TestCycle {
  /** The member of the `Cycle`, and the place in it. */
  readonly part: 'outputs' | 'capture';
  readonly column: number;
  /** At the pin, where a chain may have inverted it. */
  readonly expected: '0' | '1' | 'X';
}

/** Where a tester pin is among the `Pins`, or −1. */
interface Places {
  readonly input: number;
  readonly output: number;
  readonly drive: number;
}

const LEVELS: Readonly<Record<string, string>> = { 0: 'L', 1: 'H' };

export function checkApplicable(tests: TestSet, protocol: TestProtocol): void {
  if (chainsSuffice(tests, protocol)) return;
  const message =
    'a tester cannot apply the tests, because they scan flip-flops that are on no chain, or just before a fast cycle';
  throw new InputError({ code: 'usage', message, remedy: 'Insert chains with "tauforge dft scan".' });
}

function listPins({ inputs, outputs }: Pins): (TesterPin & Places)[] {
  const driven = inputs.flatMap(({ name, written, isClock, pad }, input) =>
    pad ? [] : [{ name, written, isClock, direction: 'input', input, output: -1, drive: -1 } as const],
  );
  const compared = outputs.map(({ name, written, pad }, output): TesterPin & Places =>
    pad
      ? {
          name,
          written,
          isClock: inputs[pad.value].isClock,
          direction: 'inout',
          input: pad.value,
          output,
          drive: pad.drive,
        }
      : { name, written, isClock: false, direction: 'output', input: -1, output, drive: -1 },
  );
  return [...driven, ...compared];
}

function characterOf({ input, output, drive, isClock }: TesterPin & Places, inputs: string, outputs: string): string {
  if (drive < 0 ? input >= 0 : inputs[drive] === '1') return isClock && inputs[input] === '1' ? 'P' : inputs[input];
  return LEVELS[outputs[output]] ?? (drive < 0 ? 'X' : 'Z');
}

/**
 * Every cycle that a tester applies for some tests, shifting included. The cycles are made as they are read. Throws an
 * `InputError` if the tests scan a flip-flop that is on no chain.
 */
export class TesterStream {
  /** The name of the design. */
  readonly design: string;
  /** The inputs, and then the outputs and the bidirectional pins, each in the order of the ports. With JTAG, only its five and the supplies. */
  readonly pins: readonly TesterPin[];
  /** Every kind of cycle, the slow one first. */
  readonly waveforms: readonly Waveform[];
  readonly tests: TestSet;
  readonly protocol: TestProtocol;
  readonly #signals: Pins;
  readonly #places: readonly (TesterPin & Places)[];
  readonly #timing: Timing;
  #index?: { readonly starts: readonly number[]; readonly steps: readonly Step[] };

  constructor(circuit: Circuit, tests: TestSet, protocol: TestProtocol, periods?: Periods) {
    const applied = appliedTests(tests, protocol);
    checkApplicable(applied, protocol);
    [this.design, this.tests, this.protocol] = [circuit.design.name, applied, protocol];
    this.#signals = connectedPins(circuit, protocol);
    this.#places = listPins(this.#signals);
    this.pins = this.#places.map(({ name, written, direction, isClock }) => ({ name, written, direction, isClock }));
    this.#timing = timingOf(applied, periods, protocol.clocks);
    this.waveforms = waveformsOf(this.#timing);
  }

  /** Eight hexadecimal digits that tell these tests from others. A player prints them in its log. */
  get fingerprint(): string {
    return fingerprintOf(this.tests);
  }

  /** The number of cycles. */
  get length(): number {
    let length = 0;
    for (const step of this.#steps()) length += this.#lengthOf(step);
    return length;
  }

  *cycles(): Generator<TesterCycle> {
    const [places, [slow]] = [this.#places, this.waveforms];
    const choose = waveformChooser(this.tests, this.#timing);
    const characters = (inputs: string, outputs: string): string[] =>
      places.map((pin) => characterOf(pin, inputs, outputs));
    for (const step of this.#steps()) {
      if (step.kind === 'apply') {
        const { speed, suffix } = choose(step.test, step.cycle);
        const waveform = this.waveforms.find((each) => each.speed === speed && each.suffix === suffix) ?? slow;
        const cycle = { values: characters(step.inputs, step.outputs).join(''), waveform, test: step.test };
        for (let left = this.#lengthOf(step); left > 0; left--) yield cycle;
        continue;
      }
      const [values, test] = [characters(step.inputs, ''), step.load ?? step.unload?.test ?? 0];
      const ends = step.chains.map(({ input, output, entering, leaving = '' }) => {
        const [from, to] = [
          places.findIndex((pin) => pin.input === input),
          places.findIndex((pin) => pin.output === output),
        ];
        return { from, to, entering, leaving, uncompared: values[to] };
      });
      for (let at = 0; at < step.length; at++) {
        for (const { from, to, entering, leaving, uncompared } of ends) {
          values[from] = entering[at];
          if (to >= 0) values[to] = LEVELS[leaving[at]] ?? uncompared;
        }
        yield { values: values.join(''), waveform: slow, test };
      }
    }
  }

  /** What a pin, by its place in `pins`, shows in a cycle. There is nothing for an input, or beyond the last cycle. */
  observationAt(cycle: number, pin: number): Observation | undefined {
    const { starts, steps } = (this.#index ??= this.#indexSteps());
    let [low, high] = [0, steps.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      [low, high] = starts[middle] <= cycle ? [middle, high] : [low, middle];
    }
    const [step, output, at] = [steps.at(low), this.#places.at(pin)?.output ?? -1, cycle - starts[low]];
    if (!step || output < 0 || at < 0 || cycle >= starts[low + 1]) return undefined;
    const level = (value?: string): Observation['expected'] => (value === '0' || value === '1' ? value : 'X');
    if (step.kind === 'apply') {
      const column = this.tests.outputs.indexOf(this.#signals.outputs[output].signal);
      if (column < 0) return undefined;
      return { test: step.test, cycle: step.cycle, part: 'outputs', column, expected: level(step.outputs[output]) };
    }
    const chain = step.chains.find((each) => each.output === output);
    const column = chain?.columns?.at(at) ?? -1;
    if (!step.unload || column < 0) return undefined;
    return { ...step.unload, part: 'capture', column, expected: level(chain?.leaving?.[at]) };
  }

  #lengthOf(step: Step): number {
    return step.kind === 'shift' ? step.length : repeatsOf(this.tests, this.protocol, step);
  }

  #steps(): Generator<Step> {
    return stepsAtPins(this.tests, this.#signals, this.protocol);
  }

  #indexSteps(): { starts: number[]; steps: Step[] } {
    const [starts, steps] = [[0], [...this.#steps()]];
    for (const step of steps) starts.push(starts[starts.length - 1] + this.#lengthOf(step));
    return { starts, steps };
  }
}

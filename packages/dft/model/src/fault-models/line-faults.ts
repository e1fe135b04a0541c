// What stuck-at and transition faults share, and what the other kinds borrow from them.
import type { EngineOptions } from '@atpg/stuck-at';
import { constraintsOf } from '@core/design';
import { usageError } from '@core/diagnostics';
import { selectFaults, type FaultList, type LineFaultModel } from '@core/faults';
import type { Netlist } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import { writeBench, type SourceFile } from '@io/netlist';
import { readFaultList } from '@io/patterns';
import { writeAtalantaFaults } from '@io/patterns/internal';
import { gradeTests } from '@sim/fault';
import { randomDelayTests, randomTests } from '@sim/fault/internal';
import { workingInputs } from '../access.js';
import { releasedPins } from '../chip/contention.js';
import { withCodecParts } from '../codec/parts.js';
import type { TestModel } from '../model.js';
import type { FaultModel, FaultSelector, Findings, RandomTests, TestOptions } from './fault-model.js';

/** Faults on single lines. */
export interface LineFaults {
  readonly list: FaultList;
  /** What is searched for or simulated in their place, which differs on clock lines. */
  readonly faults: Int32Array;
}

/** Random tests for paths and bridges are all held at once. */
const MOST_RANDOM_VALUES = 100_000_000;
const LEAST_VALUES_PER_TEST = 100;

/** The faults that a file lists, in any form that `readFaultList` takes. */
export function listedFaults({ file, text }: SourceFile): FaultSelector {
  return (circuit, list, model) => readFaultList(text, file, circuit, list, model);
}

export function listLineFaults(
  { circuit, access }: TestModel,
  { faults: select }: TestOptions,
  kind: LineFaultModel,
): LineFaults {
  const { codec } = access.trace.protocol;
  const all = codec ? withCodecParts(circuit, codec) : circuit.faults;
  const list = select ? selectFaults(all, select(circuit, all, kind)) : all;
  return { list, faults: list.faults };
}

export function refuseSelector({ faults }: TestOptions, name: FaultModel['name']): void {
  if (faults) throw new RangeError(`${name} faults are chosen by the options of their fault model, not by "faults"`);
}

/** The options that the engine and the simulators know. */
export function engineOptions(options: EngineOptions): EngineOptions {
  const { seed, timeLimit, signal, onProgress, workers, effort, abortLimit, encoding, wholeRun, isFinishing } = options;
  return { seed, timeLimit, signal, onProgress, workers, effort, abortLimit, encoding, wholeRun, isFinishing };
}

/** The tests whole, for a kind that needs them all at once: given ones checked against simulation, or random ones. */
export async function wholeTests(
  model: TestModel,
  tests: TestSet | RandomTests,
  { name, needsFastCycles }: Pick<FaultModel, 'name' | 'needsFastCycles'>,
  options: TestOptions,
): Promise<Pick<Findings, 'tests' | 'mismatches'>> {
  const { circuit } = model;
  const { netlist } = circuit;
  if (!('random' in tests)) {
    const checked = await gradeTests(netlist, tests, { ...engineOptions(options), faults: new Int32Array() });
    return { tests: checked.tests, mismatches: checked.mismatches };
  }
  const { random, scan } = tests;
  const width = netlist.inputs.length + netlist.outputs.length + netlist.flipFlops.length;
  const most = Math.floor(MOST_RANDOM_VALUES / Math.max(width, LEAST_VALUES_PER_TEST));
  if (random > most) {
    const message = `--random ${random} is too many for ${name} faults of this design`;
    throw usageError(message, `Give at most ${most}.`);
  }
  const constraints = new Map([
    ...(needsFastCycles ? workingInputs(model) : constraintsOf(circuit)),
    ...releasedPins(circuit),
  ]);
  return {
    tests: (needsFastCycles ? randomDelayTests : randomTests)(netlist, random, {
      seed: options.seed,
      scan,
      constraints,
    }),
  };
}

/** The files for a tool that knows only single stuck-at faults. */
export function modelFiles({ netlist, faults }: { netlist: Netlist; faults: Int32Array }): Record<string, string> {
  return { 'model.bench': writeBench(netlist), 'model.flt': writeAtalantaFaults(netlist, faults) };
}

/** The first of the options about the engine's model that is set, as the command line spells it. */
export function modelOption(options: {
  model?: string;
  compaction?: string;
  writeModel?: boolean;
}): string | undefined {
  return options.model
    ? '--model'
    : options.compaction
      ? '--compaction'
      : options.writeModel
        ? '--write-model'
        : undefined;
}

import { buildRGraph, type RGraph, type ThruFunction } from '@analysis/structure';
import { feedbackRegisters } from '@analysis/structure/internal';
import type { SequentialResult } from '@atpg/sequential';
import type { EngineOptions } from '@atpg/stuck-at';
import { lowerDesign, measureAreas, measureOverhead, runningInputs, withOwnLines, type Library } from '@core/design';
import { InputError } from '@core/diagnostics';
import { Budget, type RunOptions } from '@core/execution';
import { logicCoverage, type Coverage } from '@core/faults';
import type { Rtl } from '@core/rtl';
import {
  checkSequential,
  chooseScan,
  generate,
  prepare,
  rtlOf,
  selectRunFaults,
  stuckAtFaults,
  withDesign,
  type NonScanOptions,
  type NonScanResult,
  type TestModel,
  type TestOptions,
  type TestRun,
} from '@dft/model';
import { applyToCircuit, SELECTION_SHARE } from '@dft/model/internal';
import { insertScan } from '@dft/scan';
import { describeTrees, type TreeDetails } from './describe.js';
import { addThruHardware, type Datapath } from './hardware.js';
import { findOwnResets } from './own-resets.js';
import { planThru, type Groups } from './plan.js';
import { scheduleThru, type Augmented, type Schedules } from './schedules.js';
import { thruSection } from './section.js';

export interface ThruDetails extends TreeDetails {
  /** Whether no smaller feedback vertex set exists. */
  readonly minimal: boolean;
  /** The registers of that set which the trees cannot both set and show, as behind a gated clock. */
  readonly unreached: readonly string[];
  /** The models that had faults to work on, with the collapsed faults that their patterns detect. */
  readonly models: NonNullable<SequentialResult['followed']>;
}

export interface ThruFigures extends ThruDetails {
  /** Over the faults of the user's logic. */
  readonly logic: Coverage;
  /** What acyclic partial scan would add to the same gates, as a fraction of their area. */
  readonly scanArea?: number;
}

/** A tree for the controller lets the tests use the design's own paths, which is worth some area. */
const ACTIVATING_WEIGHT = 0.8;

/** Step 1 and the groups of step 3, with ever fewer of the design's own thru functions. The last needs only its wires. */
async function listGroups(graph: RGraph, options: RunOptions): Promise<(Groups & { minimal: boolean })[]> {
  const { vertices, thruFunctions } = graph;
  const isPort = (vertex: number): boolean => vertices[vertex].kind !== 'register';
  const isState = (vertex: number): boolean => vertices[vertex].isState === true;
  const controlled = thruFunctions.filter(
    ({ from, to, by }) => !isState(from) && !isState(to) && by.every((vertex) => isPort(vertex) || isState(vertex)),
  );
  const activators = [...new Set(controlled.flatMap(({ by }) => by.filter(isState)))].sort((a, b) => a - b);
  const choices: (Groups & { minimal: boolean })[] = [];
  for (const activating of activators.length > 0 ? [activators, []] : [[]]) {
    const { registers: feedback, proved: minimal } = await feedbackRegisters(graph, new Set(activating), options);
    const usable = activating.length > 0 ? controlled : thruFunctions.filter(({ by }) => by.every(isPort));
    const filters: ((thru: ThruFunction) => boolean)[] = [
      () => true,
      ({ from, to }) => isPort(from) || isPort(to),
      ({ to, by }) => isPort(to) && by.length === 0,
    ];
    for (const keeps of filters) choices.push({ activating, feedback, minimal, usable: usable.filter(keeps) });
  }
  return choices;
}

/** The cheapest choice whose trees serve all of their registers, or else the one that misses the fewest. */
async function augment(
  datapath: Datapath,
  budget: Budget,
  library: Library | undefined,
): Promise<Augmented & Schedules & { minimal: boolean }> {
  const { source, graph, own } = datapath;
  const tried: (Augmented & Schedules & { minimal: boolean })[] = [];
  const choices = (await listGroups(graph, budget.remaining)).map((groups) => {
    const plan = planThru(source, graph, own, groups);
    return { groups, plan, hardware: addThruHardware(datapath, plan, library) };
  });
  const [plain, ...areas] = measureAreas([source.design, ...choices.map(({ hardware }) => hardware.design)]).areas;
  const costs = choices.map(
    ({ plan }, index) => (areas[index] - plain) * (plan.activating.length > 0 ? ACTIVATING_WEIGHT : 1),
  );
  for (const index of [...choices.keys()].sort((a, b) => costs[a] - costs[b])) {
    const { groups, plan, hardware } = choices[index];
    const augmented = { groups, plan, hardware, circuit: lowerDesign(hardware.design, source.testMode) };
    const scheduled = scheduleThru(datapath, augmented, runningInputs(augmented.circuit));
    tried.push({ ...augmented, ...scheduled, minimal: groups.minimal });
    if (scheduled.unreached.length === 0 || !(await budget.proceed())) break;
  }
  return tried.sort((a, b) => a.unreached.length - b.unreached.length)[0];
}

/** The area that acyclic partial scan would add to the same gates, as a fraction of theirs, if it can scan them. */
async function partialScanArea(model: TestModel, options: EngineOptions): Promise<number | undefined> {
  const { circuit, library } = model;
  const { scanned, stopped } = (await chooseScan(model, 'acyclic', options)).access;
  if (scanned.length === 0 || stopped) return undefined;
  try {
    return measureOverhead(circuit.design, insertScan(circuit, { library, scanned }).design).area;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * Makes a datapath testable without scan. A register of every loop joins a thru tree, which carries words from inputs to
 * it and on to an output, by the design's own multiplexers where it has them. Tests come from the acyclically-extended
 * time-expansion model. Ooi, "Studies on test generation complexity for stuck-at and path delay faults based on
 * τ^k-notation", 2006, chapter 6.
 */
export async function applyThru(
  model: TestModel,
  options: TestOptions = {},
): Promise<TestRun<{ readonly thru: ThruFigures }>> {
  const budget = new Budget(options);
  const { effort, onWarning } = options;
  const [rtl, source] = [rtlOf(model), model.circuit];
  checkSequential(source);
  const scanArea = await partialScanArea(model, { ...budget.share(SELECTION_SHARE), effort });
  const held = runningInputs(source);
  const graph = await buildRGraph(rtl, source, held);
  const datapath = { rtl, source, graph, own: findOwnResets(rtl, source, graph, held) };
  const augmented = await augment(datapath, budget, model.library);
  const { circuit, start, schedules, minimal } = augmented;
  const faults = withOwnLines(circuit, augmented.hardware.continued);
  const changed = withDesign(model, { ...circuit, faults }, { scan: 'none', onWarning });
  const run = await generate(changed, { ...budget.remaining, effort, faultModel: stuckAtFaults({ start, schedules }) });
  const thru = {
    ...describeTrees(datapath, augmented),
    minimal,
    unreached: augmented.unreached.map((vertex) => graph.vertices[vertex].name),
    models: (run.search?.followed ?? []).filter(({ modelGates }) => modelGates > 0),
    logic: logicCoverage(run.faults, run.list),
    scanArea,
  };
  return selectRunFaults({ ...run, details: { thru }, sections: [thruSection(thru)] }, options);
}

/** `applyThru`, for RTL in place of a model. */
export async function insertThru(
  rtl: Rtl,
  options: NonScanOptions = {},
): Promise<NonScanResult<{ readonly thru: ThruDetails }>> {
  return applyToCircuit(applyThru, prepare({ design: rtl.design, rtl }, options), options);
}

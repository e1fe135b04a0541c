import { buildRGraph, type RGraph, type ThruFunction } from '@analysis/structure';
import { feedbackRegisters } from '@analysis/structure/internal';
import type { SequentialResult } from '@atpg/sequential';
import { lowerDesign, measureAreas } from '@core/design';
import type { RunOptions } from '@core/diagnostics';
import { Budget } from '@core/diagnostics/internal';
import type { Rtl } from '@core/rtl';
import { generateScanTests, type NonScanOptions, type NonScanResult } from '@dft/scan';
import { checkSequential, constraintsOf, overheadOf, runningInputs, withOwnLines } from '@dft/scan/internal';
import { describeTrees, type TreeDetails } from './describe.js';
import { addThruHardware, type Datapath } from './hardware.js';
import { findOwnResets } from './own-resets.js';
import { planThru, type Groups } from './plan.js';
import { scheduleThru, type Augmented, type Schedules } from './schedules.js';

export interface ThruDetails extends TreeDetails {
  /** Whether no smaller feedback vertex set exists. */
  readonly minimal: boolean;
  /** The registers of that set which the trees cannot both set and show, as behind a gated clock. */
  readonly unreached: readonly string[];
  /** The models that had faults to work on, with the collapsed faults that their patterns detect. */
  readonly models: NonNullable<SequentialResult['followed']>;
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
  options: NonScanOptions,
): Promise<Augmented & Schedules & { minimal: boolean }> {
  const { source, graph, own } = datapath;
  const tried: (Augmented & Schedules & { minimal: boolean })[] = [];
  const choices = (await listGroups(graph, budget.remaining)).map((groups) => {
    const plan = planThru(source, graph, own, groups);
    return { groups, plan, hardware: addThruHardware(datapath, plan, options.library) };
  });
  const [plain, ...areas] = measureAreas([source.design, ...choices.map(({ hardware }) => hardware.design)]).areas;
  const costs = choices.map(
    ({ plan }, index) => (areas[index] - plain) * (plan.activating.length > 0 ? ACTIVATING_WEIGHT : 1),
  );
  for (const index of [...choices.keys()].sort((a, b) => costs[a] - costs[b])) {
    const { groups, plan, hardware } = choices[index];
    const augmented = { groups, plan, hardware, circuit: lowerDesign(hardware.design, options) };
    const scheduled = scheduleThru(datapath, augmented, runningInputs(augmented.circuit, options));
    tried.push({ ...augmented, ...scheduled, minimal: groups.minimal });
    if (scheduled.unreached.length === 0 || !(await budget.proceed())) break;
  }
  return tried.sort((a, b) => a.unreached.length - b.unreached.length)[0];
}

/**
 * Makes a datapath testable without scan. A register of every loop joins a thru tree, which carries words from inputs to
 * it and on to an output, by the design's own multiplexers where it has them. Tests come from the acyclically-extended
 * time-expansion model. Ooi, "Studies on test generation complexity for stuck-at and path delay faults based on
 * τ^k-notation", 2006, chapter 6.
 */
export async function insertThru(
  rtl: Rtl,
  options: NonScanOptions = {},
): Promise<NonScanResult<{ readonly thru: ThruDetails }>> {
  const budget = new Budget(options);
  const source = lowerDesign(rtl.design, options);
  checkSequential(source);
  const held = runningInputs(source, options);
  const graph = await buildRGraph(rtl, source, held);
  const datapath = { rtl, source, graph, own: findOwnResets(rtl, source, graph, held) };
  const augmented = await augment(datapath, budget, options);

  const { circuit, start, schedules, minimal } = augmented;
  const list = withOwnLines(circuit, augmented.hardware.continued);
  const {
    tests,
    faults,
    unknowns,
    stopped,
    followed = [],
  } = await generateScanTests(circuit, {
    ...budget.remaining,
    effort: options.effort,
    constraints: constraintsOf(circuit, options),
    scanned: new Int32Array(),
    faults: list,
    start,
    schedules,
  });
  const trees = describeTrees(datapath, augmented);
  const unreached = augmented.unreached.map((vertex) => graph.vertices[vertex].name);
  return {
    circuit,
    tests,
    list,
    faults,
    unknowns,
    stopped,
    overhead: overheadOf(source.design, circuit.design),
    details: { thru: { ...trees, minimal, unreached, models: followed.filter(({ modelGates }) => modelGates > 0) } },
  };
}

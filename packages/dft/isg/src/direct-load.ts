import { kernelOf } from '@analysis/structure';
import { generateSequentialTests } from '@atpg/sequential';
import type { EngineOptions } from '@atpg/stuck-at';
import {
  constraintsOf,
  DesignEditor,
  openClockGates,
  overrideNextState,
  registerNets,
  runningInputs,
  stateNet,
  type Circuit,
  type Design,
} from '@core/design';
import { Budget, Random } from '@core/execution';
import { FaultPart, FaultStatus } from '@core/faults';
import { counted, grouped, shortList, type ReportSection, type SummaryRow } from '@core/sections';
import {
  checkSequential,
  decideFaults,
  gradeSequence,
  selectRunFaults,
  sequenceOf,
  stuckAtFaults,
  withDesign,
  type Findings,
  type LineFaults,
  type TestModel,
  type TestOptions,
  type TestRun,
} from '@dft/model';
import { SEQUENCE_SHARE } from '@dft/model/internal';
import { gradeTests } from '@sim/fault';
import { parityTree } from './add-generator.js';
import { chooseLoaded, measureActivity } from './choose-loaded.js';
import { findResets, notApplicable } from './controller.js';
import { generateLoadTests } from './load-tests.js';
import { byNet, type PinValues } from './pins.js';

export interface DirectLoadDetails {
  readonly directLoad: {
    /** The flip-flops that inputs load, by name. */
    readonly loaded: readonly { readonly flipFlop: string; readonly input: string }[];
    /** How many flip-flops feed the parity tree. */
    readonly observed: number;
    /** The number of two-cycle tests. There are none unless every flip-flop is loaded. */
    readonly combinationalTests: number;
  };
}

interface Plan {
  /** The clocks, the constraints and the idle resets. */
  readonly held: PinValues;
  /** Flip-flops, as indices of instances. */
  readonly loaded: readonly { readonly instance: number; readonly input: string }[];
  readonly observed: readonly number[];
}

function planAccess(source: Circuit, options: TestOptions): Plan {
  const { design, netlist, registers } = source;
  const running = new Map(Array.from(runningInputs(source), ([net, value]) => [netlist.names[net], value]));
  const held = new Map([...running, ...findResets(source, running).idle]);
  const free = Array.from(netlist.inputs, (net) => netlist.names[net]).filter((name) => !held.has(name));
  if (free.length === 0) throw notApplicable(`${design.name} has no data input to load a flip-flop from`);
  const [random, fixed] = [new Random(options.seed), byNet(netlist, held)];
  const chosen = chooseLoaded(kernelOf(netlist, { held: fixed }), fixed, free.length, random);
  const instanceOf = new Map(registers.map(({ net, instance }) => [net, instance]));
  const instances = Array.from(netlist.flipFlops, (net) => instanceOf.get(net) ?? -1);
  // One unknown flip-flop would blind the whole tree. The resets are free here, because a test can use them.
  const activity = measureActivity(netlist, byNet(netlist, running), new Set(chosen), random);
  const observed = instances.filter((_, index) => chosen.length === instances.length || activity[index].unknown === 0);
  return { held, loaded: chosen.map((index, bit) => ({ instance: instances[index], input: free[bit] })), observed };
}

function addAccess({ circuit: source, library }: TestModel, { loaded, observed }: Plan): [Design, pin: string] {
  const editor = new DesignEditor(source.design, library);
  const load = editor.addPort('t_load');
  openClockGates(source, editor, load);
  for (const { instance, input } of loaded)
    overrideNextState(editor, instance, load, source.design.nets.indexOf(input));
  const state = observed.map((index) => stateNet(editor, index));
  if (state.length > 0) editor.addPort('t_out', parityTree(editor, state));
  return [editor.design, editor.nameOf(load)];
}

/** The faults of the user's logic that a sequence misses, by index. */
async function missedLogic(circuit: Circuit, vectors: readonly string[]): Promise<Int32Array> {
  const { netlist, faults: list } = circuit;
  const { faults } = await gradeTests(netlist, sequenceOf(netlist, vectors), { faults: list.faults });
  return Int32Array.from(list.faults.keys()).filter(
    (index) => list.parts[index] === FaultPart.Logic && faults.status[index] !== FaultStatus.Detected,
  );
}

function sectionOf(
  { directLoad: { loaded, observed, combinationalTests } }: DirectLoadDetails,
  flipFlops: number,
): ReportSection {
  const ofAll = (count: number): string => `${grouped(count)} of ${counted(flipFlops, 'flip-flop')}`;
  const sources = shortList(loaded.map(({ flipFlop, input }) => `${flipFlop} from ${input}`));
  const summary: SummaryRow[] = [
    ['Loaded', `${ofAll(loaded.length)}: ${sources}`],
    ['Observed', `the parity of ${ofAll(observed)}`],
  ];
  if (combinationalTests > 0) summary.push(['Patterns', `${grouped(combinationalTests)}, of two cycles each`]);
  return { title: 'Test logic', summary };
}

/**
 * Loads flip-flops straight from the inputs, and shows the parity of the state on one pin. With an input for each
 * flip-flop the tests are combinational, and a sequential search takes only what the parity or the loading masks. This is
 * Patel's non-scan method, as Ohtake, Masuzawa and Fujiwara describe it (ATS 1998).
 */
export async function applyDirectLoad(
  model: TestModel,
  options: TestOptions = {},
): Promise<TestRun<DirectLoadDetails>> {
  const budget = new Budget(options);
  const searching = (): EngineOptions => ({ ...budget.share(SEQUENCE_SHARE), effort: options.effort });
  const source = model.circuit;
  checkSequential(source);
  const plan = planAccess(source, options);
  const [design, pin] = addAccess(model, plan);
  const loading = withDesign(model, design, { scan: 'none', onWarning: options.onWarning });
  const { circuit } = loading;
  const { netlist, faults: list } = circuit;

  const isComplete = plan.loaded.length === netlist.flipFlops.length;
  const nets = registerNets(circuit);
  const inputOf = new Map(plan.loaded.map(({ instance, input }) => [nets.get(instance), netlist.find(input)]));
  const access = {
    sources: Array.from(netlist.flipFlops, (net) => inputOf.get(net) ?? -1),
    loading: byNet(netlist, new Map(plan.held).set(pin, 1)),
    testing: runningInputs(circuit),
  };
  const paired = isComplete
    ? await generateLoadTests(netlist, list.faults, access, searching())
    : { vectors: [], stopped: undefined };

  const open = isComplete ? await missedLogic(circuit, paired.vectors) : Int32Array.from(list.faults.keys());
  // No proof of this search becomes a verdict, so it may drop what only a latch or a box would see.
  const search = async ({ list, faults }: LineFaults): Promise<Findings> => ({
    ...(await generateSequentialTests(netlist, {
      ...searching(),
      faults,
      constraints: constraintsOf(circuit),
      hidden: [],
    })),
    list,
  });
  const searched = await decideFaults(loading, stuckAtFaults(), search, { faults: () => [...open], causes: false });
  const aborted = new Set(open.filter((_, position) => searched.faults.status[position] === FaultStatus.Aborted));
  const run = await gradeSequence(
    loading,
    {
      vectors: [...paired.vectors, ...searched.tests.tests.flat().map(({ inputs }) => inputs)],
      aborted: (index) => aborted.has(index),
      stopped: paired.stopped ?? searched.stopped,
    },
    { ...options, ...budget.remaining },
  );
  const loaded = plan.loaded.map(({ instance, input }) => ({
    flipFlop: source.design.instances[instance].name,
    input,
  }));
  const combinationalTests = paired.vectors.length >> 1;
  const details = { directLoad: { loaded, observed: plan.observed.length, combinationalTests } };
  return selectRunFaults({ ...run, details, sections: [sectionOf(details, circuit.registers.length)] }, options);
}

import { kernelOf } from '@analysis/structure';
import { generateSequentialTests } from '@atpg/sequential';
import { lowerDesign, type Circuit } from '@core/design';
import { DesignEditor } from '@core/design/internal';
import { Budget, Random } from '@core/diagnostics/internal';
import { FaultPart, FaultStatus } from '@core/faults';
import type { NonScanOptions, NonScanResult } from '@dft/scan';
import {
  checkSequential,
  constraintsOf,
  generatingOptions,
  gradeSequence,
  openClockGates,
  overrideNextState,
  registerNets,
  runningInputs,
  sequenceOf,
  stateNet,
  withStoppedClocks,
} from '@dft/scan/internal';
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

function planAccess(source: Circuit, options: NonScanOptions): Plan {
  const { design, netlist, registers } = source;
  const running = new Map(Array.from(runningInputs(source, options), ([net, value]) => [netlist.names[net], value]));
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

function addAccess(source: Circuit, { loaded, observed }: Plan, options: NonScanOptions): [Circuit, pin: string] {
  const editor = new DesignEditor(source.design, options.library);
  const load = editor.addPort('t_load');
  openClockGates(source, editor, load);
  for (const { instance, input } of loaded)
    overrideNextState(editor, instance, load, source.design.nets.indexOf(input));
  const state = observed.map((index) => stateNet(editor, index));
  if (state.length > 0) editor.addPort('t_out', parityTree(editor, state));
  return [lowerDesign(editor.design, options), editor.nameOf(load)];
}

/** The faults of the user's logic that a sequence misses, by index. */
async function missedLogic(circuit: Circuit, vectors: readonly string[]): Promise<Int32Array> {
  const { netlist, faults: list } = circuit;
  const { faults } = await gradeTests(netlist, sequenceOf(netlist, vectors), { faults: list.faults });
  return Int32Array.from(list.faults.keys()).filter(
    (index) => list.parts[index] === FaultPart.Logic && faults.status[index] !== FaultStatus.Detected,
  );
}

/**
 * Loads flip-flops straight from the inputs, and shows the parity of the state on one pin. With an input for each
 * flip-flop the tests are combinational, and a sequential search takes only what the parity or the loading masks. This is
 * Patel's non-scan method, as Ohtake, Masuzawa and Fujiwara describe it (ATS 1998).
 */
export async function insertDirectLoad(
  source: Circuit,
  options: NonScanOptions = {},
): Promise<NonScanResult<DirectLoadDetails>> {
  const budget = new Budget(options);
  checkSequential(source);
  const plan = planAccess(source, options);
  const [circuit, pin] = addAccess(source, plan, options);
  const { netlist, faults: list } = circuit;

  const isComplete = plan.loaded.length === netlist.flipFlops.length;
  const nets = registerNets(circuit);
  const inputOf = new Map(plan.loaded.map(({ instance, input }) => [nets.get(instance), netlist.find(input)]));
  const access = {
    sources: Array.from(netlist.flipFlops, (net) => inputOf.get(net) ?? -1),
    loading: byNet(netlist, new Map(plan.held).set(pin, 1)),
    testing: runningInputs(circuit, options),
  };
  const paired = isComplete
    ? await generateLoadTests(netlist, list.faults, access, generatingOptions(budget, options))
    : { vectors: [], stopped: undefined };

  const open = isComplete ? await missedLogic(circuit, paired.vectors) : Int32Array.from(list.faults.keys());
  const searched = await withStoppedClocks(
    circuit,
    open.map((index) => list.faults[index]),
    (faults) =>
      generateSequentialTests(netlist, {
        ...generatingOptions(budget, options),
        faults,
        constraints: constraintsOf(circuit, options),
      }),
  );
  const aborted = new Set(open.filter((_, position) => searched.faults.status[position] === FaultStatus.Aborted));
  const result = await gradeSequence(
    source.design,
    {
      circuit,
      vectors: [...paired.vectors, ...searched.tests.tests.flat().map(({ inputs }) => inputs)],
      aborted: (index) => aborted.has(index),
      stopped: paired.stopped ?? searched.stopped,
    },
    budget,
    options,
  );
  const loaded = plan.loaded.map(({ instance, input }) => ({
    flipFlop: source.design.instances[instance].name,
    input,
  }));
  const combinationalTests = paired.vectors.length >> 1;
  return { ...result, details: { directLoad: { loaded, observed: plan.observed.length, combinationalTests } } };
}

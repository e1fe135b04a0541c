import { classifyKernel, kernelOf, withHolds } from '@analysis/structure';
import type { EngineOptions, GenerateResult } from '@atpg/stuck-at';
import {
  generateAcyclicTransitionTests,
  generateTransitionTests,
  type AcyclicTransitionDetails,
} from '@atpg/transition';
import type { Circuit } from '@core/design';
import { workingClocks } from '@core/design/internal';
import { InputError } from '@core/diagnostics';
import { Budget } from '@core/execution';
import { bindTests, type TestSet } from '@core/patterns';
import { gradeRandomTests, gradeTests, type GradeResult } from '@sim/fault';
import { searchAccess, workingInputs, type SearchAccess } from '../access.js';
import { completeTests, type Completion } from '../chip/complete.js';
import { releasedPins } from '../chip/contention.js';
import { launchFrames } from '../chip/frames.js';
import type { LineGrader } from '../chip/grade-copies.js';
import { outputNames } from '../chip/sites.js';
import type { TestModel } from '../model.js';
import { checkGlitches } from '../verdicts/glitches.js';
import { withHalfCycles } from '../verdicts/half-cycles.js';
import { withLateClocks } from '../verdicts/late-clocks.js';
import { checkLateResets } from '../verdicts/late-resets.js';
import { generateByRate, restingClocks, type ClockRateOptions } from './clock-rates.js';
import { delayOptions, launchOf, withChainTest, type LaunchOptions } from './delay-tests.js';
import { builtInNames, type FaultModel, type Findings, type RandomTests } from './fault-model.js';
import { engineOptions, listLineFaults, type LineFaults } from './line-faults.js';
import { delayModel, withoutIdleCaptures } from './no-pulse.js';

export interface TransitionFaultOptions extends LaunchOptions, ClockRateOptions {}

function checkKernel({ kernel }: SearchAccess): void {
  if (kernel && classifyKernel(withHolds(kernel)).structure === 'cyclic') {
    throw new InputError({
      code: 'not-applicable',
      message: 'transition tests need a kernel without loops, but the unscanned flip-flops make one',
      remedy: 'Use --scan acyclic, or "tauforge dft istg" for a controller.',
    });
  }
}

/** The clocks that do in every fast cycle what they do at work. */
function steadyClocks(circuit: Circuit, set: TestSet): Map<number, 0 | 1> {
  const { inputs } = bindTests(circuit.netlist, set);
  const fast = set.tests.flat().filter((cycle) => cycle.fast);
  const keeps = (column: number, value: number): boolean => fast.every((cycle) => cycle.inputs[column] === `${value}`);
  return new Map([...workingClocks(circuit)].filter(([net, value]) => keeps(inputs.indexOf(net), value)));
}

/** The tests, but for the chain test, in which all clocks pulse except the `resting` ones. */
async function targetWith(
  model: TestModel,
  access: SearchAccess,
  resting: readonly number[],
  wanted: LineFaults,
  options: LaunchOptions & EngineOptions,
): Promise<Findings> {
  const budget = new Budget(options);
  const { circuit } = model;
  const [{ scanned, kernel }, launch] = [access, launchOf(model, options)];
  const stopped = resting.map((net) => [net, 0] as const);
  const [held, own] = [new Map([...access.held, ...stopped]), delayOptions(circuit, access)];
  const guarded = delayModel(circuit, held);
  // `checkKernel` has found no loops but holds. The guards would hide those, and a resting clock makes more.
  const holds = (): boolean => true;
  const all = {
    ...options,
    ...own,
    constraints: new Map([...(own.constraints ?? []), ...stopped]),
    launch,
    hidden: circuit.netlist.hidden.map(guarded.lineOf),
  };
  const searched = await withoutIdleCaptures(
    circuit,
    guarded,
    wanted.faults,
    (faults): Promise<GenerateResult & { readonly details?: AcyclicTransitionDetails }> =>
      kernel
        ? generateAcyclicTransitionTests({ ...kernelOf(guarded.netlist, { scanned, held }), holds }, { ...all, faults })
        : generateTransitionTests(guarded.netlist, { ...all, faults }),
  );
  const completion: Completion = {
    kind: 'transition',
    gradeLines: lineGrader(model),
    model: guarded,
    frames: kernel ? undefined : (netlist, quiet) => launchFrames(netlist, quiet, all),
    constraints: held,
    kept: 0,
  };
  const result = await completeTests(circuit, wanted, searched, completion, { ...options, ...budget.remaining });
  const { tests, faults, details } = result;
  return {
    tests,
    faults,
    stopped: result.stopped,
    list: wanted.list,
    details: { transition: details, phases: result.phases },
    search: { kernel },
  };
}

async function target(
  model: TestModel,
  wanted: LineFaults,
  options: TransitionFaultOptions & EngineOptions,
): Promise<Findings> {
  const access = searchAccess(model);
  launchOf(model, options);
  checkKernel(access);
  const found = await generateByRate(restingClocks(model, options), wanted, options, (resting, faults, run) =>
    targetWith(model, access, resting, faults, { ...options, ...run }),
  );
  return { ...found, ...withChainTest(model.circuit, access, found) };
}

function simulate(
  model: TestModel,
  faults: Int32Array,
  tests: TestSet | RandomTests,
  options: EngineOptions,
): Promise<GradeResult> {
  const { circuit } = model;
  const held =
    'random' in tests ? new Map([...workingInputs(model), ...releasedPins(circuit)]) : steadyClocks(circuit, tests);
  const guarded = delayModel(circuit, held);
  const { netlist } = guarded;
  return withoutIdleCaptures(circuit, guarded, faults, (modelled) => {
    const all = { ...options, model: 'transition', faults: modelled } as const;
    if ('random' in tests)
      return gradeRandomTests(netlist, tests.random, { ...all, scan: tests.scan, constraints: held });
    return gradeTests(netlist, { ...tests, outputs: tests.outputs.map(outputNames(circuit.netlist, netlist)) }, all);
  });
}

function lineGrader(model: TestModel): LineGrader {
  return (faults, tests) => simulate(model, faults, tests, {});
}

/** Lines that are slow to rise or to fall. Generating their tests needs full scan, or a kernel without loops. */
export function transitionFaults(own: TransitionFaultOptions = {}): FaultModel<LineFaults> {
  return {
    name: 'transition',
    needsFastCycles: true,
    list: (model, options) => listLineFaults(model, options, 'transition'),
    names: builtInNames,
    target: (model, wanted, options) => target(model, wanted, { ...own, ...engineOptions(options) }),
    grade: async (model, { list, faults }, tests, options) => ({
      ...(await simulate(model, faults, tests, engineOptions(options))),
      list,
    }),
    async correct(model, wanted, run, options = {}): Promise<Findings> {
      const { circuit, access } = model;
      const budget = new Budget(options);
      const finishing = new Budget(budget.finishing);
      const runData = async (data: LineFaults): Promise<Findings> => {
        const found = await withHalfCycles(model, await run(data), 'transition', lineGrader(model), budget);
        await checkGlitches(circuit, found, lineGrader(model), finishing);
        if (access.usesChains) await checkLateResets(circuit, access.trace, found, finishing);
        return found;
      };
      const found = await withLateClocks(circuit, wanted, runData, finishing);
      return { ...found, stopped: found.stopped ?? finishing.stopped };
    },
  };
}

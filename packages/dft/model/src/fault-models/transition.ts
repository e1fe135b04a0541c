import { classifyKernel, kernelOf } from '@analysis/structure';
import type { EngineOptions, GenerateResult } from '@atpg/stuck-at';
import {
  generateAcyclicTransitionTests,
  generateTransitionTests,
  type AcyclicTransitionDetails,
} from '@atpg/transition';
import type { Circuit } from '@core/design';
import { InputError } from '@core/diagnostics';
import { bindTests, type TestSet } from '@core/patterns';
import { gradeRandomTests, gradeTests, type GradeResult } from '@sim/fault';
import { searchAccess, workingInputs, type SearchAccess } from '../access.js';
import type { TestModel } from '../model.js';
import { withLateClocks } from '../verdicts/late-clocks.js';
import { delayOptions, launchOf, withChainTest, type LaunchOptions } from './delay-tests.js';
import { builtInNames, type FaultModel, type Findings, type RandomTests } from './fault-model.js';
import { engineOptions, listLineFaults, type LineFaults } from './line-faults.js';
import { outputNames, withoutIdleCaptures } from './no-pulse.js';

function checkKernel({ kernel }: SearchAccess): void {
  if (kernel && classifyKernel(kernel).structure === 'cyclic') {
    throw new InputError({
      code: 'not-applicable',
      message: 'transition tests need a kernel without loops, but the unscanned flip-flops make one',
      remedy: 'Use --scan acyclic, or "tauforge dft istg" for a controller.',
    });
  }
}

/** The clocks that pulse in every fast cycle. */
function steadyClocks({ netlist, clocks }: Circuit, set: TestSet): Map<number, 1> {
  const { inputs } = bindTests(netlist, set);
  const fast = set.tests.flat().filter((cycle) => cycle.fast);
  const pulses = (column: number): boolean => fast.every((cycle) => cycle.inputs[column] === '1');
  return new Map(clocks.filter((net) => pulses(inputs.indexOf(net))).map((net) => [net, 1]));
}

async function target(
  model: TestModel,
  { list, faults }: LineFaults,
  options: LaunchOptions & EngineOptions,
): Promise<Findings> {
  const { circuit } = model;
  const [access, launch] = [searchAccess(model), launchOf(model, options)];
  checkKernel(access);
  const { scanned, held, kernel } = access;
  const result = await withoutIdleCaptures(
    circuit,
    held,
    faults,
    ({ netlist, netOf }, modelled): Promise<GenerateResult & { readonly details?: AcyclicTransitionDetails }> => {
      const hidden = circuit.netlist.hidden.map(netOf);
      const all = { ...options, ...delayOptions(circuit, access), launch, faults: modelled, hidden };
      return kernel
        ? generateAcyclicTransitionTests(kernelOf(netlist, { scanned, held }), all)
        : generateTransitionTests(netlist, all);
    },
  );
  return {
    ...withChainTest(circuit, access, result),
    list,
    details: { transition: result.details },
    search: { kernel },
  };
}

function simulate(
  model: TestModel,
  faults: Int32Array,
  tests: TestSet | RandomTests,
  options: EngineOptions,
): Promise<GradeResult> {
  const { circuit } = model;
  const held = 'random' in tests ? workingInputs(model) : steadyClocks(circuit, tests);
  return withoutIdleCaptures(circuit, held, faults, ({ netlist }, modelled) => {
    const all = { ...options, model: 'transition', faults: modelled } as const;
    if ('random' in tests)
      return gradeRandomTests(netlist, tests.random, { ...all, scan: tests.scan, constraints: held });
    return gradeTests(netlist, { ...tests, outputs: tests.outputs.map(outputNames(circuit.netlist, netlist)) }, all);
  });
}

/** Lines that are slow to rise or to fall. Generating their tests needs full scan, or a kernel without loops. */
export function transitionFaults(own: LaunchOptions = {}): FaultModel<LineFaults> {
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
    correct: ({ circuit }, { list, faults }, run) =>
      withLateClocks(circuit, faults, (simulated) => run({ list, faults: simulated })),
  };
}

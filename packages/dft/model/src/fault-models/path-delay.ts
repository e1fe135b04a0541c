import {
  generatePathTests,
  generateSequentialPathTests,
  gradePathTests,
  type SequentialPathDetails,
} from '@atpg/path-delay';
import { writePathModel } from '@atpg/path-delay/internal';
import type { GenerateResult } from '@atpg/stuck-at';
import { InputError } from '@core/diagnostics';
import { Budget } from '@core/execution';
import type { TestSet } from '@core/patterns';
import { searchAccess } from '../access.js';
import type { TestModel } from '../model.js';
import { delayOptions, launchOf, withChainTest } from './delay-tests.js';
import { builtInNames, type FaultModel, type Findings, type RandomTests, type TestOptions } from './fault-model.js';
import { engineOptions, modelFiles, modelOption, refuseSelector, wholeTests } from './line-faults.js';
import { pathFindings, requestPaths, scopePaths, type PathDelayOptions, type RequestedPaths } from './path-choice.js';

const KIND = { name: 'path-delay', needsFastCycles: true } as const;

async function target(
  model: TestModel,
  wanted: RequestedPaths,
  own: PathDelayOptions,
  run: TestOptions,
): Promise<Findings> {
  const budget = new Budget(run);
  const { circuit } = model;
  const { netlist } = circuit;
  const given = modelOption(own);
  if (given && !own.lenient && model.access.scanned.length < netlist.flipFlops.length) {
    const remedy = `Use --scan full, or leave out ${given}: the kernel's structure decides its model.`;
    throw new InputError({ code: 'not-applicable', message: `${given} needs full scan for path-delay faults`, remedy });
  }
  const access = searchAccess(model);
  const { kernel } = access;
  const { options, warnings } = scopePaths(
    circuit,
    wanted,
    { ...delayOptions(circuit, access), launch: launchOf(model, own) },
    run,
  );
  const all = { ...options, ...engineOptions(run), ...budget.remaining };
  const result: GenerateResult & { readonly details?: SequentialPathDetails } = await (kernel
    ? generateSequentialPathTests(kernel, all)
    : generatePathTests(netlist, all));
  const found = pathFindings(circuit, wanted, withChainTest(circuit, access, result));
  const { paths } = found.faults;
  const files =
    own.writeModel && paths
      ? modelFiles(writePathModel(netlist, paths.list, { ...options, ...engineOptions(run) }))
      : undefined;
  return { ...found, warnings, files, details: { ...found.details, pathKernel: result.details }, search: { kernel } };
}

/** Keeps only the tests that a fault names. */
function keepUseful({ tests, faults, stopped }: GenerateResult): GenerateResult {
  const useful = [...new Set(faults.test)].filter((test) => test >= 0).sort((a, b) => a - b);
  const places = new Map(useful.map((test, place) => [test, place]));
  return {
    tests: { ...tests, tests: useful.map((test) => tests.tests[test]) },
    faults: { ...faults, test: faults.test.map((test) => places.get(test) ?? -1) },
    stopped,
  };
}

/** The paths are selected as if every flip-flop were scanned, so that no test can detect one that was left out. */
async function simulate(
  model: TestModel,
  wanted: RequestedPaths,
  tests: TestSet | RandomTests,
  run: TestOptions,
): Promise<Findings> {
  const budget = new Budget(run);
  const { circuit, access } = model;
  const reach = delayOptions(circuit, {
    trace: access.usesChains ? access.trace : undefined,
    scanned: circuit.netlist.flipFlops,
  });
  const { options, warnings } = scopePaths(circuit, wanted, reach, run);
  const given = await wholeTests(model, tests, KIND, budget.remaining);
  const graded = await gradePathTests(circuit.netlist, given.tests, { ...options, ...budget.remaining });
  const kept = 'random' in tests && given.tests.tests.length > 1 ? keepUseful(graded) : graded;
  return { ...pathFindings(circuit, wanted, kept), mismatches: given.mismatches, warnings };
}

/** Whole paths that are too slow for one edge, under full scan, partial scan or none. */
export function pathDelayFaults(own: PathDelayOptions = {}): FaultModel<RequestedPaths> {
  return {
    ...KIND,
    list(model, options): RequestedPaths {
      refuseSelector(options, KIND.name);
      return requestPaths(model, own);
    },
    names: builtInNames,
    target: (model, wanted, options) => target(model, wanted, own, options),
    grade: simulate,
  };
}

import { lowerDesign } from '@core/design';
import type { Diagnostic } from '@core/diagnostics';
import { Budget, Random } from '@core/execution';
import { selectRunFaults, withWarnings, type TestModel, type TestRun } from '@dft/model';
import { addCris, type Technique } from './add-cris.js';
import { controllerSection } from './controller-section.js';
import {
  analyzeController,
  controllerOf,
  type ControllerMethodOptions,
  type ControllerOptions,
  type Machine,
} from './controller.js';
import { finish } from './finish.js';
import { withIdentification } from './identification.js';
import { pinValues, type PinValues } from './pins.js';
import { planCris } from './plan-cris.js';
import { buildPool } from './pool.js';
import type { ControllerDetails } from './result.js';
import { scheduleTests } from './schedule.js';
import { inputsOfStep } from './sequence.js';
import { completePatterns, generatePatterns, invalidTestStates } from './test-patterns.js';

export interface CrisOptions extends ControllerOptions {
  /** 1 observes every next-state line. 2 and 3 need far fewer pins, and 3 adds a register for a shorter test. Default 1. */
  readonly technique?: Technique;
}

/** Each transition of a valid state, with each control on. */
function steeringOf({ graph, circuit }: Machine, controls: readonly string[]): (state: string) => PinValues[] {
  const edgesOf = new Map(graph.states.map((state, index) => [state, graph.edges[index]]));
  return (state) =>
    (edgesOf.get(state) ?? []).flatMap(({ inputs }) =>
      controls.map((control) => new Map(pinValues(circuit.netlist, inputs)).set(control, 1)),
    );
}

function tooFewInputs({ circuit, inputs }: Machine): Diagnostic {
  return {
    severity: 'warning',
    code: 'first-technique',
    message: `${circuit.design.name} has ${inputs.length === 1 ? 'one input' : 'no input'}, so differentiating logic would save no pin; technique 1 is used`,
    remedy: 'Pass --technique 1.',
  };
}

/**
 * Makes a controller fully testable without scan, with a few gates on its next-state lines that turn valid states into
 * the invalid test states. Das, Ohtake and Fujiwara, "New DFT techniques of non-scan sequential circuits with complete
 * fault efficiency", 1998.
 */
export async function applyCris(
  model: TestModel,
  options: CrisOptions & ControllerMethodOptions = {},
): Promise<TestRun<ControllerDetails>> {
  const controller = controllerOf(model, options);
  const [budget, random] = [new Budget(options), new Random(options.seed)];
  const { faults, onWarning, ...own } = options;
  const remaining = (): CrisOptions => ({ ...own, ...budget.remaining });
  const machine = await analyzeController(controller, remaining());
  const technique = machine.inputs.length > 1 ? (options.technique ?? 1) : 1;
  const patterns = await generatePatterns(machine, remaining());
  const { controls, states } = planCris(machine.graph, invalidTestStates(patterns));
  const completed = completePatterns(patterns, states);

  const hardware = addCris(machine, controls, 1);
  const inView = lowerDesign(hardware.design, controller);
  const pool = buildPool(
    machine,
    { circuit: inView, patterns: completed, steering: steeringOf(machine, hardware.controls) },
    random,
  );
  const steps = ['reset' as const, ...(await scheduleTests(pool, technique !== 2, random, remaining()))];
  const final = technique === 1 ? hardware : addCris(machine, controls, technique);
  const circuit = technique === 1 ? inView : lowerDesign(final.design, controller);
  const cycles =
    technique === 1
      ? steps.map((step) => inputsOfStep(machine, circuit.netlist, hardware.hold, step))
      : withIdentification(machine, { hardware, circuit: inView, pool, steps }, technique);

  const run = await finish({ source: model, machine, patterns, completed, circuit, cycles }, budget, options);
  const cris = {
    technique,
    controls: controls.length,
    gates: controls.flat().length,
    observationOutputs: final.outputs.length,
  };
  const warnings = technique === (options.technique ?? 1) ? [] : [tooFewInputs(machine)];
  const details = { ...run.details, cris };
  return selectRunFaults(
    withWarnings({ ...run, details, sections: [controllerSection(details)] }, warnings, options),
    options,
  );
}

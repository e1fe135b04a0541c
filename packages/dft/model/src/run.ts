import type { KernelDescription } from '@analysis/structure';
import type { SequentialPathDetails } from '@atpg/path-delay';
import type { AcyclicDetails } from '@atpg/sequential';
import type { PhaseStatistics } from '@atpg/stuck-at';
import type { AcyclicTransitionDetails } from '@atpg/transition';
import type { Diagnostic } from '@core/diagnostics';
import { selectFaults, type PathFigures } from '@core/faults';
import { selectVerdicts } from '@core/faults/internal';
import type { StateDiagram } from '@core/fsm';
import type { SelfTest } from '@core/patterns';
import type { ReportSection } from '@core/sections';
import type { FaultModel, Findings, TestOptions } from './fault-models/fault-model.js';
import { announce, type ScanSelectionDetails, type TestModel, type WarningOptions } from './model.js';
import type { UnknownCost } from './verdicts/blame.js';

/** The figures that generating or grading adds to a report. */
export interface TestDetails {
  readonly selection?: ScanSelectionDetails;
  /** The class of what the scanned flip-flops leave, unless all are scanned as a matter of course. */
  readonly structure?: KernelDescription;
  /** The model of an acyclic kernel's stuck-at tests, and their compaction. */
  readonly expansion?: AcyclicDetails;
  /** How many faults have the wanted number of different tests. */
  readonly detections?: { readonly wanted: number; readonly reached: number };
  /** No complete set of one-cycle tests is smaller. */
  readonly lowerBound?: number;
  /** What each phase of the engine did, where one call of it made the tests. */
  readonly phases?: readonly PhaseStatistics[];
  /** The models of a kernel's transition tests, and of its path tests. */
  readonly transition?: AcyclicTransitionDetails;
  readonly pathKernel?: SequentialPathDetails;
  readonly paths?: PathFigures;
  /** How many flip-flops have a second one, for enhanced scan. */
  readonly enhanced?: number;
}

/** Tests with their verdicts, and the model that they apply to. Every method returns one, as do `generate` and `grade`. */
export interface TestRun<Details extends object = TestDetails> extends Omit<Findings, 'details'> {
  readonly model: TestModel;
  readonly faultModel: FaultModel;
  /** What each kind of unknown value costs. */
  readonly unknowns: readonly UnknownCost[];
  /** The added area as a fraction of the prepared design's, and the added ports. */
  readonly overhead: { readonly area: number; readonly pins: number };
  /** Figures for scripts, which become `details` of `report.json`. They hold only JSON values. */
  readonly details: Details;
  /** The same for readers. */
  readonly sections: readonly ReportSection[];
  /** Those of the model, and then the run's own. */
  readonly warnings: readonly Diagnostic[];
  /** What the user may want to do next. */
  readonly hints?: readonly string[];
  /** The states in which the tests move, from a method that knows or encodes them. */
  readonly diagram?: StateDiagram;
  /** Set if the chip applies the tests itself. They are then those cycles of this that are the first to show a fault. */
  readonly selfTest?: SelfTest;
  /** From a method that tests only some of a design's paths: the number of all its path faults. */
  readonly sourcePaths?: number;
}

/** Makes a design testable, and tests it. Throws an `InputError` with the code `not-applicable` if it does not suit the design. */
export type DftMethod<Options extends TestOptions = TestOptions, Details extends object = object> = (
  model: TestModel,
  options?: Options,
) => Promise<TestRun<Details>>;

/** A run of stuck-at or transition faults with only the selected verdicts, for a method that has to work on all. */
export function selectRunFaults<Run extends TestRun<object>>(run: Run, { faults: select }: TestOptions): Run {
  if (!select) return run;
  const indices = select(run.model.circuit, run.list, run.faults.model === 'transition' ? 'transition' : 'stuck-at');
  return { ...run, list: selectFaults(run.list, indices), faults: selectVerdicts(run.faults, indices) };
}

/** A run with more warnings, of which the caller is told. */
export function withWarnings<Run extends TestRun<object>>(
  run: Run,
  warnings: readonly Diagnostic[],
  options: WarningOptions = {},
): Run {
  return { ...run, warnings: [...run.warnings, ...announce(warnings, options)] };
}

import type { SequentialKernel } from '@analysis/structure';
import type { SequentialResult } from '@atpg/sequential';
import type { EngineOptions } from '@atpg/stuck-at';
import type { Circuit } from '@core/design';
import type { Diagnostic } from '@core/diagnostics';
import type { StopReason } from '@core/execution';
import { faultNames, type FaultList, type FaultNames, type GradedFaults, type LineFaultModel } from '@core/faults';
import type { TestSet } from '@core/patterns';
import type { ReportSection } from '@core/sections';
import type { Mismatch } from '@sim/fault';
import type { TestModel, WarningOptions } from '../model.js';

/** Picks some of a circuit's stuck-at or transition faults, by their indices in `list`. */
export type FaultSelector = (circuit: Circuit, list: FaultList, model: LineFaultModel) => readonly number[];

/** What generating, grading and every method take. */
export interface TestOptions extends EngineOptions, WarningOptions {
  /** Only these faults get verdicts. Default: all. */
  readonly faults?: FaultSelector;
}

/** So many random vectors or pairs, each a scan test (the default), or else all one sequence. */
export interface RandomTests {
  readonly random: number;
  readonly scan?: 'full' | 'none';
}

/** What a search or a simulation has found. */
export interface Findings {
  readonly tests: TestSet;
  /** It runs in parallel with `faults`. */
  readonly list: FaultList;
  readonly faults: GradedFaults;
  /** The expected values of given tests that simulation contradicts. */
  readonly mismatches?: readonly Mismatch[];
  readonly stopped?: StopReason;
  readonly details?: object;
  readonly sections?: readonly ReportSection[];
  readonly warnings?: readonly Diagnostic[];
  /** More files for the run folder, by name. */
  readonly files?: Readonly<Record<string, string>>;
  /** @internal What the generator knows besides: the kernel that it worked on, if its tests are sequences, and its own figures. */
  readonly search?: { readonly kernel?: SequentialKernel } & Pick<
    SequentialResult,
    'followed' | 'detections' | 'incompatible'
  >;
}

/** One kind of fault, with its options. `Faults` is whatever it lists them as. */
export interface FaultModel<Faults = unknown> {
  readonly name: NonNullable<GradedFaults['model']>;
  /** Whether its faults act only in fast cycles. */
  readonly needsFastCycles: boolean;
  /** @internal Whether its tests can write latches, whose values are then state of the netlist. */
  readonly writesLatches?: boolean;
  /** The faults of a model that are to get verdicts. */
  list(model: TestModel, options: TestOptions): Faults;
  /** What files and pages call them. */
  names(model: TestModel, findings: Pick<Findings, 'list' | 'faults'>): FaultNames;
  /** Makes them the engine's targets, and gives tests and proofs. A kind that can only be graded has no such step. */
  target?(model: TestModel, faults: Faults, options: TestOptions): Promise<Findings>;
  /** Simulates tests. */
  grade(model: TestModel, faults: Faults, tests: TestSet | RandomTests, options: TestOptions): Promise<Findings>;
  /**
   * Runs a search or a simulation so that its verdicts hold on the chip, where the cycle-level netlist falls short: on
   * clock lines, in the two halves of a cycle, on the scan path, and at power-up.
   */
  correct?(
    model: TestModel,
    faults: Faults,
    search: (faults: Faults) => Promise<Findings>,
    options?: TestOptions,
  ): Promise<Findings>;
}

/** The names of the built-in kinds. */
export function builtInNames({ circuit }: TestModel, { list, faults }: Pick<Findings, 'list' | 'faults'>): FaultNames {
  return faultNames(circuit.netlist, faults, list);
}

export interface FaultModelOptions extends TestOptions {
  /** Default `stuckAtFaults()`. */
  readonly faultModel?: FaultModel;
}

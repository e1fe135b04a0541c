import type { Diagnostic, StopReason } from '@core/diagnostics';
import type { GradedFaults } from '@core/faults';
import type { SpcDetails } from '@dft/datapath';
import type { ControllerDetails, DirectLoadDetails, StateObservableDetails } from '@dft/isg';
import type { TestPointDetails } from '@dft/test-points';
import type { Comparison } from './comparison.js';
import type { FalsePathFigures } from './false-paths.js';
import type { PathFigures } from './paths.js';
import type { SteeringFigures } from './steering.js';
import type { KernelFigures } from './structure.js';
import type { SynchronizingFigures } from './synchronizing.js';
import type { TestabilityFigures } from './testability.js';
import type { ThruClassFigures } from './thru-class.js';
import type { ThruFigures } from './thru.js';

export interface FaultCounts {
  readonly total: number;
  readonly detected: number;
  /** Those of the detected faults that follow from the chain test or a stopped clock. */
  readonly implied: number;
  readonly untestable: number;
  readonly constrained: number;
  readonly aborted: number;
  readonly undetected: number;
}

/** An expected value that simulation contradicts. Tests and cycles count from 0. */
export interface Mismatch {
  readonly test: number;
  readonly cycle: number;
  readonly signal: string;
  readonly expected: '0' | '1';
}

/** Fractions of uncollapsed faults. */
export interface Coverage {
  readonly fault: number;
  readonly test: number;
  readonly efficiency: number;
}

/** What is special to a command. */
export interface ReportDetails
  extends
    Partial<ControllerDetails>,
    Partial<DirectLoadDetails>,
    Partial<KernelFigures>,
    Partial<SynchronizingFigures> {
  readonly circuit?: {
    /** The most gates on a path between ports and flip-flops. */
    readonly depth: number;
    readonly gateTypes: Readonly<Record<string, number>>;
    readonly unknownSources: number;
    readonly stuckAtFaults: number;
    readonly collapsedFaults: number;
  };
  readonly clocks?: readonly { readonly name: string; readonly rising: number; readonly falling: number }[];
  readonly chains?: readonly { readonly input: string; readonly output: string; readonly length: number }[];
  /** What drives unknown values, and how many faults that leaves constrained. */
  readonly unknowns?: readonly {
    readonly cause: string;
    readonly count: number;
    readonly examples: readonly string[];
    readonly faults: number;
  }[];
  /** The flip-flops outside and inside the balanced kernel, and its sequential depth. */
  readonly hold?: {
    readonly external: readonly string[];
    readonly minimal: boolean;
    readonly internal: number;
    readonly depth: number;
  };
  readonly steering?: SteeringFigures;
  readonly testPoints?: TestPointDetails;
  readonly spc?: SpcDetails;
  readonly thru?: ThruFigures;
  readonly thruClass?: ThruClassFigures;
  readonly testability?: TestabilityFigures;
  /** So many faults are proved to have no test in common, so no complete set of one-cycle tests is smaller. */
  readonly lowerBound?: number;
  readonly falsePaths?: FalsePathFigures;
  readonly stateObservable?: StateObservableDetails;
  /** How many flip-flops have a second one for enhanced scan. */
  readonly enhanced?: number;
  /** The models of an acyclic kernel's transition tests. `modelGates` is the largest one's size. */
  readonly transition?: {
    readonly model: 'double-time-expansion' | 'broadside';
    readonly frames: number;
    readonly modelGates: number;
  };
  readonly paths?: PathFigures;
  /** The bridging faults of each kind. */
  readonly bridges?: Readonly<Record<string, { readonly total: number; readonly detected: number }>>;
  /** How many of the detected faults have the wanted number of different tests. */
  readonly detections?: { readonly wanted: number; readonly reached: number };
  /** The models of a kernel's path tests. `modelGates` is the largest one's size. */
  readonly pathKernel?: {
    readonly model: 'segment' | 'double-time-expansion' | 'broadside' | 'duplex';
    readonly models: number;
    readonly modelGates: number;
  };
  /** The tester's cycles in nanoseconds, for tests that have fast ones. */
  readonly periods?: { readonly slow: number; readonly fast: number };
  readonly comparison?: Comparison;
  /** What the user may want to do next. */
  readonly hints?: readonly string[];
  readonly firstMismatches?: readonly Mismatch[];
}

/** The content of `report.json`. It holds no time and no path, so that the same run gives the same bytes anywhere. */
export interface Report {
  readonly format: 1;
  readonly tool: 'tauforge';
  readonly version: string;
  readonly command: string;
  /** The options that decide the result, defaults and seed included, by their names on the command line. */
  readonly options: Readonly<Record<string, string | number | boolean | readonly string[]>>;
  readonly design: {
    readonly name: string;
    readonly inputs: number;
    readonly outputs: number;
    readonly flipFlops: number;
    readonly gates: number;
  };
  readonly faults?: FaultCounts & {
    readonly model: NonNullable<GradedFaults['model']>;
    readonly collapsed: FaultCounts;
  };
  readonly coverage?: Coverage;
  readonly tests?: { readonly count: number; readonly cycles: number };
  readonly overhead?: { readonly area: number; readonly pins: number; readonly scanned: number };
  readonly mismatches?: number;
  /** Why the run ended early, if it did. */
  readonly stopped?: StopReason;
  readonly warnings: readonly Pick<Diagnostic, 'code' | 'message' | 'remedy'>[];
  readonly details: ReportDetails;
  /** The files of the run folder. Anything else in it is the user's. */
  readonly files: readonly string[];
}

export function createReport(content: Omit<Report, 'format' | 'tool'>): Report {
  const warnings = content.warnings.map(({ code, message, remedy }) => ({ code, message, remedy }));
  return { format: 1, tool: 'tauforge', ...content, warnings };
}

export function writeReport(report: Report): string {
  return `${JSON.stringify(report, null, 2)}\n`;
}

/** The files that a run wrote, from the text of its `report.json`; undefined if Tauforge did not write that text. */
export function filesOfRun(reportText: string): string[] | undefined {
  try {
    const { tool, files } = JSON.parse(reportText) as { tool?: unknown; files?: unknown };
    return tool === 'tauforge' && Array.isArray(files) ? files.map(String) : undefined;
  } catch {
    return undefined;
  }
}

import type { BoundedClasses, ThruClassDescription } from '@analysis/structure';
import type { TestabilityFigures } from '@analysis/testability';
import type { Diagnostic } from '@core/diagnostics';
import type { StopReason } from '@core/execution';
import type { Coverage, FaultCounts, GradedFaults, PathFigures, Suspect } from '@core/faults';
import type { AccessKind } from '@core/patterns';
import type { ReportSection } from '@core/sections';
import type { Comparison } from './comparison.js';
import type { DiagnosisFigures } from './diagnosis.js';
import type { FalsePathFigures } from './false-paths.js';
import type { Format1Details } from './format-1/details.js';
import type { CoverageLoss } from './losses.js';
import type { ModuleCoverage } from './modules.js';
import type { StateTableFigures } from './state-table.js';
import type { KernelFigures } from './structure.js';

/** An expected value that simulation contradicts. Tests and cycles count from 0. */
export interface Mismatch {
  readonly test: number;
  readonly cycle: number;
  readonly signal: string;
  readonly expected: '0' | '1';
}

/** What is special to a command. */
export interface ReportDetails extends Format1Details, Partial<KernelFigures> {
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
  /** Where test coverage is under 90% or fault coverage under 50%, what it is lost to. */
  readonly losses?: readonly CoverageLoss[];
  readonly modules?: readonly ModuleCoverage[];
  readonly stateTable?: StateTableFigures;
  readonly thruClass?: ThruClassDescription;
  readonly bounded?: BoundedClasses;
  /** The two parts of a controller method's sequence. */
  readonly cycles?: { readonly logic: number; readonly added: number };
  readonly testability?: TestabilityFigures;
  /** So many faults are proved to have no test in common, so no complete set of one-cycle tests is smaller. */
  readonly lowerBound?: number;
  /** What each phase of the engine did. Its faults are collapsed, and its work is the same on every machine. */
  readonly phases?: readonly {
    readonly name: string;
    readonly detected: number;
    readonly untestable: number;
    readonly tests: number;
    readonly steps: number;
    readonly conflicts: number;
  }[];
  readonly falsePaths?: FalsePathFigures;
  /** The best first. Of several logs: the best of each without their evidence, those in the most `logs` first. */
  readonly suspects?: readonly (Pick<Suspect, 'rank' | 'pin' | 'fault'> &
    Partial<Suspect> & { readonly logs?: number })[];
  readonly diagnosis?: DiagnosisFigures;

  /** How many flip-flops have a second one for enhanced scan. */
  readonly enhanced?: number;
  /** The models of an acyclic kernel's transition tests. `modelGates` is the largest one's size. */
  readonly transition?: {
    readonly model: 'double-time-expansion' | 'broadside';
    readonly frames: number;
    readonly modelGates: number;
  };
  readonly paths?: PathFigures;

  /** How many of the detected faults have the wanted number of different tests. */
  readonly detections?: { readonly wanted: number; readonly reached: number };
  /** The models of a kernel's path tests. `modelGates` is the largest one's size. */
  readonly pathKernel?: {
    readonly model: 'segment' | 'double-time-expansion' | 'broadside' | 'duplex';
    readonly models: number;
    readonly modelGates: number;
  };
  /** The tester's cycles in nanoseconds, for tests that have fast ones. Where `clocks` differ, `fast` is the longest. */
  readonly periods?: {
    readonly slow: number;
    readonly fast: number;
    readonly clocks?: Readonly<Record<string, number>>;
  };
  readonly comparison?: Comparison;
  /** What `export` wrote. Times are in nanoseconds after the inputs change. */
  readonly exported?: {
    /** The extension that names it. */
    readonly form: string;
    readonly fingerprint: string;
    readonly pins: readonly { readonly name: string; readonly direction: string; readonly isClock: boolean }[];
    readonly waveforms: readonly {
      readonly name: string;
      readonly strobe: number;
      readonly rise: number;
      readonly fall: number;
      readonly period: number;
    }[];
  };
  /** What the user may want to do next. */
  readonly hints?: readonly string[];
  readonly firstMismatches?: readonly Mismatch[];
}

/** What `report.json` keeps of a method's section. */
export type StoredSection = Pick<ReportSection, 'title' | 'summary' | 'leads'>;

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
  /** How a tester applies the tests. `ideal` tests assume a scan that the design does not have. */
  readonly access?: AccessKind;
  readonly mismatches?: number;
  /** Why the run ended early, if it did. */
  readonly stopped?: StopReason;
  readonly warnings: readonly Pick<Diagnostic, 'code' | 'message' | 'remedy'>[];
  readonly details: ReportDetails;
  /** What the method says of its work, in the summary. */
  readonly sections?: readonly StoredSection[];
  /** The files of the run folder. Anything else in it is the user's. */
  readonly files: readonly string[];
}

export function createReport(content: Omit<Report, 'format' | 'tool'>): Report {
  const warnings = content.warnings.map(({ code, message, remedy }) => ({ code, message, remedy }));
  return { format: 1, tool: 'tauforge', ...content, warnings };
}

/** The text of `report.json`. */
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

import type { Diagnostic } from '@core/diagnostics';
import type { RunOptions } from '@core/execution';
import type { Report } from '@flow/report';
import type { ReadDesignOptions } from '@io/design';
import type { OptionSchema, OptionValues, Value } from './schema.js';

export interface Destination {
  readonly kind: 'folder' | 'file';
  readonly path: string;
}

/** What a job needs from the program around it. */
export interface Host extends Pick<RunOptions, 'signal' | 'onProgress' | 'workers'> {
  /** The version that reports record. */
  readonly version: string;
  /** Throws an `InputError` if the file cannot be read. */
  readFile(path: string): Promise<Uint8Array>;
  /** Called before the long work starts. Throws an `InputError` if the result could not be written there. */
  checkDestination?(destination: Destination): void | Promise<void>;
  /** Synthesizes VHDL files to one file of Verilog. Throws an `InputError` if that fails. */
  translateVhdl?(
    files: readonly { file: string; text: string }[],
    top?: string,
  ): Promise<{ file: string; text: string }>;
  /** Runs an installed program, such as sv2v, on SystemVerilog that no bundled front end reads. */
  readonly runProgram?: ReadDesignOptions['runProgram'];
  /** The values of the variables in file lists. */
  readonly environment?: ReadDesignOptions['environment'];
  /** @internal The `performance.now()` from which a time limit counts, if that is before the job is run. */
  readonly startedAt?: number;
  /** @internal Wraps work that no signal can stop, and that has no result until it ends. */
  unstoppable?<Result>(work: () => Promise<Result>): Promise<Result>;
  /** @internal Called when the design has been read. */
  onDesign?(): void;
  /** Called as soon as a warning arises. The report lists it too. */
  onWarning?(warning: Diagnostic): void;
}

export interface JobRequest {
  /** The paths for the command's `arguments`, as the host reads them. */
  readonly arguments: readonly string[];
  /** By their names in the command's schema, as text or as values. */
  readonly options?: Readonly<Record<string, Value | undefined>>;
}

/** By the name of a file, what gives its text piece by piece. */
export type Streams = Readonly<Record<string, () => Iterable<string>>>;

/** What the host is to write: a run folder's files by name, or one file. */
export type JobOutput =
  | {
      readonly kind: 'folder';
      readonly path: string;
      readonly files: Readonly<Record<string, string>>;
      /** Those of the files that can be huge, in pieces. Their whole texts in `files` are made only when they are read. */
      readonly streams?: Streams;
    }
  | {
      readonly kind: 'file';
      readonly path: string;
      readonly content: string | Uint8Array;
      /** The text in pieces, if it can be huge. The whole of it in `content` is made only when that is read. */
      readonly stream?: () => Iterable<string>;
    };

export interface JobResult {
  readonly report: Report;
  /** There is none for a command that only reports, unless it is given `out`. */
  readonly output?: JobOutput;
  /** The checks that the finished run failed, each as a phrase. */
  readonly failures: readonly string[];
}

/** A positional argument: a file to read, or one to write. */
export interface Argument {
  readonly name: string;
  readonly role: 'input' | 'output';
  readonly description: string;
  /** An option that takes this argument's place. */
  readonly unless?: string;
  /** It takes every word that the other arguments leave. Only the first or the last argument can. */
  readonly several?: boolean;
  /** It names a run folder. */
  readonly isRun?: boolean;
}

export interface Example {
  readonly description: string;
  /** What follows the command's name. */
  readonly words: string;
}

/** One way to run a method, which is one row of `compare`. */
export interface Variant {
  readonly name: string;
  /** What it does to a design, as a phrase. */
  readonly description: string;
  readonly options: Readonly<Record<string, Value>>;
  /** The values of `--fault` for which it takes part. */
  readonly faultModels: readonly ('stuck-at' | 'transition' | 'path-delay')[];
  /** Whether all of its cycles can run at the rated clock. */
  readonly atSpeed: boolean;
  /**
   * An earlier variant that applies wherever this one does. If that one refuses, which can take long, so does this.
   * @internal
   */
  readonly refusesWith?: string;
  /**
   * It is left out, without a word, for any other design. One with a `datapath` has no chains, a state machine and more flip-flops.
   * @internal
   */
  readonly onlyFor?: 'chains' | 'no-chains' | 'datapath';
}

/** A row of `commands`. */
export interface Command {
  /** One word or several, such as `atpg` or `dft scan`. */
  readonly name: string;
  readonly summary: string;
  readonly arguments: readonly Argument[];
  readonly options: OptionSchema;
  readonly examples: readonly Example[];
  /** Its rows in `compare`, if it takes part. */
  readonly variants?: readonly Variant[];
  /** Throws an `InputError` for bad input or usage. Writes nothing itself. */
  run(request: JobRequest, host: Host): Promise<JobResult>;
}

/** A checked request. */
export interface Job<Schema extends OptionSchema> {
  /** The first argument: the files of the design, or a run folder. */
  readonly design: readonly string[];
  /** The arguments after it. */
  readonly arguments: readonly string[];
  readonly options: OptionValues<Schema>;
  readonly host: Host;
  /** The part of the report that says how to repeat the run. */
  readonly origin: Pick<Report, 'version' | 'command' | 'options'>;
}

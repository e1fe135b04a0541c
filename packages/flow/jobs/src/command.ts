import type { Diagnostic, RunOptions } from '@core/diagnostics';
import type { Report } from '@flow/report';
import {
  parseOptions,
  recordedOptions,
  usageError,
  type OptionSchema,
  type OptionValues,
  type Value,
} from './schema.js';
import type { Subject } from './subject.js';
import type { TestOutcome } from './test-run.js';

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
  onWarning?(warning: Diagnostic): void;
}

export interface JobRequest {
  readonly arguments: readonly string[];
  /** By their names in the command's schema, as text or as values. */
  readonly options?: Readonly<Record<string, Value | undefined>>;
}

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
  | { readonly kind: 'file'; readonly path: string; readonly content: string | Uint8Array };

export interface JobResult {
  readonly report: Report;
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
  /** It takes every word that the later arguments leave. Only the first argument can. */
  readonly several?: boolean;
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
  /** The seconds that it gets without `--time-limit`. Default 60. */
  readonly timeLimit?: number;
  /** Whether all of its cycles can run at the rated clock. */
  readonly atSpeed: boolean;
  /** An earlier variant that applies wherever this one does. If that one refuses, which can take long, so does this. */
  readonly refusesWith?: string;
  /** It is left out, without a word, for any other design. */
  readonly onlyFor?: 'chains' | 'no-chains';
}

export interface Command {
  /** One word or several, such as `atpg` or `dft scan`. */
  readonly name: string;
  readonly summary: string;
  readonly arguments: readonly Argument[];
  readonly options: OptionSchema;
  readonly examples: readonly Example[];
  readonly variants?: readonly Variant[];
  /** Throws an `InputError` for bad input or usage. Writes nothing itself. */
  run(request: JobRequest, host: Host): Promise<JobResult>;
}

/** A checked request. */
export interface Job<Schema extends OptionSchema> {
  /** The files of the design, which is every command's first argument. */
  readonly design: readonly string[];
  /** The arguments after it. */
  readonly arguments: readonly string[];
  readonly options: OptionValues<Schema>;
  readonly host: Host;
  /** The part of the report that says how to repeat the run. */
  readonly origin: Pick<Report, 'version' | 'command' | 'options'>;
}

/** A command that can make a design testable, and so takes part in `compare`. */
export interface Method extends Command {
  readonly variants: readonly Variant[];
  /** Does the command's work on a design that has been read. Throws an `InputError` if it does not apply. */
  apply(request: JobRequest, host: Host, subject: Subject, run: RunOptions): Promise<TestOutcome>;
}

interface JobModule<Schema extends OptionSchema> {
  run(job: Job<Schema>): Promise<JobResult>;
}

interface MethodModule<Schema extends OptionSchema> extends JobModule<Schema> {
  apply(job: Job<Schema>, subject: Subject, run: RunOptions): Promise<TestOutcome>;
}

interface Definition<Schema extends OptionSchema, Module> extends Omit<Command, 'options' | 'run'> {
  readonly options: Schema;
  /** A command's code loads only when it runs, which keeps every start quick. */
  readonly load: () => Promise<Module>;
}

function checkRequest<Schema extends OptionSchema>(
  command: Definition<Schema, unknown>,
  request: JobRequest,
  host: Host,
): Job<Schema> {
  const options = parseOptions(command.options, request.options ?? {});
  const remedy = `For example: tauforge ${command.name} ${command.examples[0].words}`;
  const missing = command.arguments.slice(request.arguments.length).find(({ unless }) => !unless);
  if (missing) throw usageError(`${command.name} needs ${missing.name}`, remedy);
  const later = command.arguments
    .slice(1)
    .filter(({ unless }) => unless === undefined || options[unless] === undefined);
  const split = Math.max(1, request.arguments.length - later.length);
  return {
    design: request.arguments.slice(0, split),
    arguments: request.arguments.slice(split),
    options,
    host,
    origin: { version: host.version, command: command.name, options: recordedOptions(command.options, options) },
  };
}

export function defineCommand<Schema extends OptionSchema>(definition: Definition<Schema, JobModule<Schema>>): Command {
  const { load, ...command } = definition;
  return {
    ...command,
    async run(request, host): Promise<JobResult> {
      const job = checkRequest(definition, request, host);
      return (await load()).run(job);
    },
  };
}

export function defineMethod<Schema extends OptionSchema>(
  definition: Definition<Schema, MethodModule<Schema>> & Pick<Method, 'variants'>,
): Method {
  return {
    ...defineCommand(definition),
    variants: definition.variants,
    async apply(request, host, subject, run): Promise<TestOutcome> {
      const job = checkRequest(definition, request, host);
      return (await definition.load()).apply(job, subject, run);
    },
  };
}

export function isMethod(command: Command): command is Method {
  return 'apply' in command;
}

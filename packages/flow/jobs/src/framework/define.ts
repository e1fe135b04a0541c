// Makes a row of the table of commands from a definition.
import { usageError } from '@core/diagnostics';
import type { RunOptions } from '@core/execution';
import type { TestModel, TestRun } from '@dft/model';
import type { Command, Host, Job, JobRequest, JobResult, Variant } from './command.js';
import { parseOptions, recordedOptions, type OptionSchema } from './schema.js';

/** A command that can make a design testable, and so takes part in `compare`. */
export interface Method extends Command {
  readonly variants: readonly Variant[];
  /** Does the command's work on a design that has been read. Throws an `InputError` if it does not apply. */
  apply(request: JobRequest, host: Host, model: TestModel, run: RunOptions): Promise<TestRun<object>>;
}

interface JobModule<Own> {
  readonly run: (job: Own) => Promise<JobResult>;
}

export interface MethodModule<Own> extends JobModule<Own> {
  readonly apply: (job: Own, model: TestModel, run: RunOptions) => Promise<TestRun<object>>;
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
  const later = command.arguments
    .slice(1)
    .filter(({ unless }) => unless === undefined || options[unless] === undefined);
  // A file list may be all of the design.
  const least = options['file-list'] === undefined ? 1 : 0;
  const missing = command.arguments.slice(request.arguments.length + 1 - least).find(({ unless }) => !unless);
  if (missing) throw usageError(`${command.name} needs ${missing.name}`, remedy);
  const split = later.at(-1)?.several ? 1 : Math.max(least, request.arguments.length - later.length);
  return {
    design: request.arguments.slice(0, split),
    arguments: request.arguments.slice(split),
    options,
    host,
    origin: { version: host.version, command: command.name, options: recordedOptions(command.options, options) },
  };
}

export function defineCommand<Schema extends OptionSchema>(
  definition: Definition<Schema, JobModule<Job<Schema>>>,
): Command {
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
  definition: Definition<Schema, MethodModule<Job<Schema>>> & Pick<Method, 'variants'>,
): Method {
  return {
    ...defineCommand(definition),
    variants: definition.variants,
    async apply(request, host, model, run): Promise<TestRun<object>> {
      const job = checkRequest(definition, request, host);
      return (await definition.load()).apply(job, model, run);
    },
  };
}

export function isMethod(command: Command): command is Method {
  return 'apply' in command;
}

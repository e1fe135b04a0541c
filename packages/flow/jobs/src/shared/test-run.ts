// What every command that makes or grades tests shares.
import type { EngineOptions } from '@atpg/stuck-at';
import { StoppedError } from '@core/diagnostics';
import type { RunOptions } from '@core/execution';
import { formatPercent } from '@core/sections';
import { listedFaults, type TestModel, type TestOptions, type TestRun } from '@dft/model';
import type { Report } from '@flow/report';
import { writeRun, type RunFolder, type WriteRunOptions } from '@flow/run';
import { checkPeriods } from '@flow/run/internal';
import type { Job, JobResult } from '../framework/command.js';
import type { MethodModule } from '../framework/define.js';
import { startBudget } from './budget.js';
import { unfinishedRun } from './no-result.js';
import { loadModel, readSource } from './input.js';
import type { runOptions } from './options.js';
import { checkClockNames, givenPeriods } from './periods.js';
import { withPortsOf } from './pin-options.js';
import { checkRepairOptions, loadRepaired, repairHints, type RepairJob } from './repairs.js';

type RunSchema = Omit<typeof runOptions, 'fault'>;
type RunJob = Job<RunSchema> & RepairJob;

/** A module's name can hold any character, and must not lead out of the folder. */
function defaultFolder(design: string): string {
  return `tauforge-out/${design.replace(/[/\\:*?"<>|\p{Cc}]|^\.+$/gu, '_')}`;
}

function failedChecks({ coverage, mismatches }: Report, minimumPercent = 0): string[] {
  const failures: string[] = [];
  if (mismatches) failures.push(`simulation contradicts ${mismatches} of the expected values`);
  // The margin is for rounding: 57 of 100 must meet 57%.
  if (coverage && 100 * coverage.fault < minimumPercent - 1e-10)
    failures.push(`fault coverage is ${formatPercent(coverage.fault)}, below the required ${minimumPercent}%`);
  return failures;
}

/** The options that every method takes. `--faults` is read now, since the work can be long. */
export async function testOptions(
  {
    host,
    options,
  }: Job<Pick<RunSchema, 'faults'>> & {
    options: Pick<EngineOptions, 'effort' | 'seed'> & { readonly 'abort-limit'?: number };
  },
  run: RunOptions,
): Promise<TestOptions> {
  const faults = options.faults === undefined ? undefined : listedFaults(await readSource(host, options.faults));
  return {
    ...run,
    effort: options.effort,
    abortLimit: options['abort-limit'],
    faults,
    onWarning: (warning) => host.onWarning?.(warning),
  };
}

/** Loads the design, repaired if the job says so, and has `write` make the run folder. */
export async function fillFolder<Own extends RunJob>(
  job: Own,
  write: (job: Own, model: TestModel, run: RunOptions, options: WriteRunOptions) => Promise<RunFolder>,
  load: (job: Own) => Promise<TestModel> = loadModel,
): Promise<JobResult> {
  const { options, host, origin } = job;
  const budget = startBudget(job);
  checkPeriods(givenPeriods(job));
  if ('fix' in options) checkRepairOptions(job);
  const model = await (options.fix ? loadRepaired(job) : load(job));
  const { name } = model.circuit.netlist;
  const spelt = withPortsOf(model.source.circuit.design, job);
  const periods = givenPeriods(spelt);
  checkClockNames(periods, model.clocks, name);
  const path = options.out ?? defaultFolder(name);
  await host.checkDestination?.({ kind: 'folder', path });
  const { report, files, streams } = await write(spelt, model, budget.remaining, { ...origin, periods });
  return {
    report,
    output: { kind: 'folder', path, files, streams },
    failures: failedChecks(report, options['min-coverage']),
  };
}

/** Loads the design, does the work, and fills the run folder. */
export function runTests<Own extends RunJob>(
  given: Own,
  work: (job: Own, model: TestModel, run: RunOptions) => Promise<TestRun<object>>,
  load?: (job: Own) => Promise<TestModel>,
): Promise<JobResult> {
  const write = async (
    job: Own,
    model: TestModel,
    limits: RunOptions,
    options: WriteRunOptions,
  ): Promise<RunFolder> => {
    const run = await work(job, model, limits).catch(async (error: unknown) => {
      if (!(error instanceof StoppedError)) throw error;
      return unfinishedRun(job, model, error, await testOptions(job, limits));
    });
    const hints = await repairHints(job, model, run);
    return writeRun(hints.length > 0 ? { ...run, hints: [...(run.hints ?? []), ...hints] } : run, options);
  };
  return fillFolder(given, write, load);
}

interface MethodSteps<Own> {
  /** Refuses options that do not go together, before anything is read. */
  readonly check?: (job: Own) => void;
  readonly load?: (job: Own) => Promise<TestModel>;
}

/** The job of a method, from the call that maps its own options. */
export function methodJob<Own extends RunJob>(
  call: (model: TestModel, shared: TestOptions, job: Own) => Promise<TestRun<object>>,
  { check, load }: MethodSteps<Own> = {},
): MethodModule<Own> {
  const apply: MethodModule<Own>['apply'] = async (job, model, run) => call(model, await testOptions(job, run), job);
  return {
    apply,
    run(job): Promise<JobResult> {
      check?.(job);
      return runTests(job, apply, load);
    },
  };
}

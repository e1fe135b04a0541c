import { usageError } from '@core/diagnostics';
import { Budget, type RunOptions } from '@core/execution';
import {
  bridgingFaults,
  grade,
  pathDelayFaults,
  stuckAtFaults,
  transitionFaults,
  withWarnings,
  type FaultModel,
  type TestModel,
  type TestOptions,
  type TestRun,
} from '@dft/model';
import { readTests } from '@flow/run';
import type { RunProtocol } from '@io/patterns';
import type { Job, JobResult } from '../../framework/command.js';
import { strayOption } from '../../framework/schema.js';
import { launchChoice, pathChoice } from '../../shared/fault-models.js';
import { readSource, warn } from '../../shared/input.js';
import { runTests, testOptions } from '../../shared/test-run.js';
import type { fsimOptions } from './command.js';
import { readPatternFile } from './pattern-file.js';
import { findStoredRun, loadInStoredMode, protocolFor, withStoredOptions } from './stored-run.js';

type FsimJob = Job<typeof fsimOptions>;

const PATH_OPTIONS = ['paths', 'sensitize', 'delays', 'launch', 'hold-inputs', 'mask-outputs'] as const;

function checkOptions({ arguments: files, options }: FsimJob): void {
  const { random, fault } = options;
  if (files.length === 0 && random === undefined)
    throw usageError('fsim needs either PATTERNS or --random', 'Give a pattern file or --random N.');
  if (random !== undefined && (options['vcd-scope'] ?? options['vcd-clock']) !== undefined)
    throw usageError('--random reads no VCD file', 'Leave out --vcd-scope and --vcd-clock.');
  const stray = (fault === 'path-delay' ? (['faults'] as const) : PATH_OPTIONS).find((name) => options[name]);
  if (stray) throw strayOption(stray, fault, 'path-delay');
  if (options.bridges && (fault !== 'bridging' || options.faults))
    throw usageError('--bridges samples bridging faults', 'Pass --fault bridging and no --faults, or leave it out.');
}

/** For bridges, `--faults` lists the bridges themselves. */
async function chooseFaults(job: FsimJob, run: RunOptions): Promise<TestOptions & { faultModel: FaultModel }> {
  const { host, options } = job;
  const { fault, faults } = options;
  if (fault === 'bridging')
    return {
      ...run,
      faultModel: bridgingFaults({ bridges: faults === undefined ? options.bridges : await readSource(host, faults) }),
    };
  const shared = await testOptions(job, run);
  if (fault === 'path-delay')
    return { ...shared, faultModel: pathDelayFaults({ ...(await pathChoice(job)), ...launchChoice(job) }) };
  return { ...shared, faultModel: fault === 'transition' ? transitionFaults() : stuckAtFaults() };
}

async function gradeGiven(job: FsimJob, model: TestModel, run: RunOptions, protocol?: RunProtocol): Promise<TestRun> {
  const budget = new Budget(run);
  const { random, scan, 'vcd-scope': scope, 'vcd-clock': clock } = job.options;
  const chosen = await chooseFaults(job, run);
  if (random !== undefined) return grade(model, { random, scan }, chosen);
  const { source, include } = await readPatternFile(job.host, job.arguments[0]);
  if (protocol?.selfTest && /\.txt(\.gz)?$/.test(source.file))
    throw usageError(
      `${source.file} has only the cycles of a self-test that first show each fault, and no tester can load those`,
      'Grade the patterns.stil beside it, which has the whole sequence.',
    );
  const { tests, warnings } = readTests(source, model, {
    include,
    scan,
    vcd: { scope, clock },
    faultModel: chosen.faultModel,
    protocol,
  });
  warn(job.host, warnings);
  return withWarnings(await grade(model, tests, { ...chosen, ...budget.remaining }), warnings);
}

export async function run(given: FsimJob): Promise<JobResult> {
  checkOptions(given);
  const stored = await findStoredRun(given);
  return runTests(
    withStoredOptions(given, stored),
    (job, model, options) => gradeGiven(job, model, options, protocolFor(model.circuit.design.name, stored)),
    (job) => loadInStoredMode(job, stored),
  );
}

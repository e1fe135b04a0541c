import { usageError } from '@core/diagnostics';
import type { RunOptions } from '@core/execution';
import type { TestModel } from '@dft/model';
import { applyScan, selectAndAddScanChains, type ScanOptions } from '@dft/scan';
import { writeDesign, type RunFolder, type WriteRunOptions } from '@flow/run';
import { readPlacement } from '@io/netlist';
import type { Job, JobResult } from '../../framework/command.js';
import { checkFaultOptions, generatingFaultModel } from '../../shared/fault-models.js';
import { readSource, scanGoal } from '../../shared/input.js';
import { excludedBy, loadRepaired, repairHints, splitPins } from '../../shared/repairs.js';
import { fillFolder, methodJob, testOptions } from '../../shared/test-run.js';
import { checkAccess, portOptions } from './access.js';
import type { scanOptions } from './command.js';
import { checkCompression, codecBehindPort, codecOptions } from './compression.js';

type ScanJob = Job<typeof scanOptions>;

async function chainOptions(job: ScanJob, model: TestModel): Promise<ScanOptions> {
  const { host, options } = job;
  const scan = await scanGoal(host, options.scan, options.fault);
  if (scan === 'none' || scan === 'existing')
    throw usageError(`--scan ${scan} leaves dft scan nothing to insert`, `Run tauforge atpg with --scan ${scan}.`);
  const listed = options['enhanced-list'];
  const placed = options.placement === undefined ? undefined : await readSource(host, options.placement);
  return {
    scan,
    chains: options.chains,
    mixClocks: options['mix-clocks'],
    enable: options['scan-enable'],
    clock: options['scan-clock'],
    input: options['scan-in'],
    inputs: splitPins(options['scan-in']),
    output: options['scan-out'],
    outputs: splitPins(options['scan-out']),
    testMode: options['test-mode'],
    exclude: await excludedBy(job, model),
    placement: placed && readPlacement(placed.text, placed.file),
    enhanced: listed === undefined ? options.enhanced : await readSource(host, listed),
  };
}

const withTests = methodJob<ScanJob>(
  async (model, shared, job) => {
    const options = { ...shared, ...(await chainOptions(job, model)), faultModel: await generatingFaultModel(job) };
    if (job.options.access === 'jtag')
      return (await import('@dft/jtag')).applyJtagScan(model, {
        ...options,
        ...portOptions(job),
        ...codecBehindPort(job),
      });
    if (job.options.channels === undefined) return applyScan(model, options);
    return (await import('@dft/compression')).applyCompressedScan(model, { ...options, ...codecOptions(job) });
  },
  { check: checkFaultOptions, load: loadRepaired },
);

async function insert(job: ScanJob, model: TestModel, options: ScanOptions): Promise<TestModel> {
  if (job.options.access === 'jtag')
    return (await import('@dft/jtag')).addJtagScan(model, { ...options, ...portOptions(job), ...codecBehindPort(job) });
  if (job.options.channels === undefined) return selectAndAddScanChains(model, options);
  return (await import('@dft/compression')).addCompressedScan(model, { ...options, ...codecOptions(job) });
}

function withoutTests(given: ScanJob): Promise<JobResult> {
  if (given.options['min-coverage'] !== undefined)
    throw usageError('--no-tests leaves --min-coverage nothing to check', 'Leave out one of them.');
  const write = async (
    job: ScanJob,
    model: TestModel,
    limits: RunOptions,
    options: WriteRunOptions,
  ): Promise<RunFolder> => {
    const chosen = { ...(await testOptions(job, limits)), ...(await chainOptions(job, model)) };
    const chained = await insert(job, model, chosen);
    const hints = await repairHints(job, model);
    return writeDesign(chained, { ...options, hints: hints.length > 0 ? hints : undefined });
  };
  return fillFolder(given, write, loadRepaired);
}

export const { apply } = withTests;

export function run(job: ScanJob): Promise<JobResult> {
  checkAccess(job);
  checkCompression(job);
  return job.options['no-tests'] ? withoutTests(job) : withTests.run(job);
}

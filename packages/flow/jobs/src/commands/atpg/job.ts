import { quote, usageError } from '@core/diagnostics';
import { Budget } from '@core/execution';
import { generate, prepare, withWarnings, type DesignSource, type TestModel } from '@dft/model';
import { SELECTION_SHARE } from '@dft/model/internal';
import type { Job } from '../../framework/command.js';
import { checkFaultOptions, generatingFaultModel } from '../../shared/fault-models.js';
import { loadDesign, modeOf, resetOf, withScanOption } from '../../shared/input.js';
import { folderOfDesign, protocolIn } from '../../shared/run-protocol.js';
import { methodJob } from '../../shared/test-run.js';
import type { atpgOptions } from './command.js';
import { chooseFalsePaths } from './false-paths.js';

type AtpgJob = Job<typeof atpgOptions>;

const CODEC_NET = /^codec\d*_lfsr0$/;

function check(job: AtpgJob): void {
  checkFaultOptions(job);
  if (job.options['state-register'] && job.options['false-paths'] === undefined)
    throw usageError('--state-register is for finding false paths', 'Leave it out, or pass --false-paths.');
  if (resetOf(job) && job.options['false-paths'] !== 'find')
    throw usageError('--reset is for finding false paths', 'Leave it out, or pass --false-paths find.');
}

/** The input that turns a design's codec on: as its run's protocol.json has it, or else by its usual name. */
async function findCodecEnable(
  { design: files, host }: AtpgJob,
  { design }: Pick<DesignSource, 'design'>,
): Promise<string | undefined> {
  if (!design.nets.some((name) => CODEC_NET.test(name))) return undefined;
  const folder = folderOfDesign(files);
  const enable = (folder === undefined ? undefined : await protocolIn(host, folder))?.codec?.enable ?? 'scan_compress';
  const isInput = design.ports.some(
    ({ direction, nets }) => direction !== 'output' && nets.some((net) => design.nets[net] === enable),
  );
  return isInput ? enable : undefined;
}

async function load(job: AtpgJob): Promise<TestModel> {
  const { 'state-register': stateRegisters, 'false-paths': falsePaths, 'test-mode': named } = job.options;
  const read = await loadDesign(job, falsePaths === undefined ? undefined : { stateRegisters });
  const [given, enable] = [modeOf(job, read), await findCodecEnable(job, read)];
  const mode =
    enable === undefined
      ? given
      : { ...given, constraints: new Map([[enable, 0], ...(given.constraints ?? [])] as const) };
  const pin = named ?? (read.netlist ? undefined : (await import('@dft/repair')).findTestModePin(read.design));
  if (pin === undefined) return prepare(read, mode);
  if (named !== undefined && mode.constraints?.get(pin) === 0)
    throw usageError(`the test mode ${quote(pin)} is constrained to 0`, 'Leave out one of the two options.');
  if (mode.constraints?.has(pin)) return prepare(read, mode);
  const constraints = new Map([[pin, 1], ...(mode.constraints ?? [])] as const);
  return prepare(read.netlist ? read : { ...read, design: { ...read.design, testModePin: pin } }, {
    ...mode,
    constraints,
  });
}

export const { run, apply } = methodJob<AtpgJob>(
  async (given, shared, job) => {
    const budget = new Budget(shared);
    const model = await withScanOption(job, given, 'full', { ...budget.share(SELECTION_SHARE), effort: shared.effort });
    const { warnings, ...avoiding } = await chooseFalsePaths(job, model, budget.remaining);
    const faultModel = await generatingFaultModel(job, avoiding);
    const tested = withWarnings(await generate(model, { ...shared, ...budget.remaining, faultModel }), warnings);
    const pin = job.options['test-mode'] === undefined ? model.circuit.design.testModePin : undefined;
    const enable = await findCodecEnable(job, model.circuit);
    const hints = [
      ...(pin === undefined ? [] : [`${pin} is held at 1, which turns on the design's repairs.`]),
      ...(enable !== undefined && model.constraints.get(enable) === 0
        ? [`${enable} is held at 0, so the tests go through the bypass and leave the codec out.`]
        : []),
    ];
    return hints.length > 0 ? { ...tested, hints } : tested;
  },
  { check, load },
);

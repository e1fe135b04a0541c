// `--fix`, and what a run without it says of it.
import { InputError, usageError } from '@core/diagnostics';
import { counted } from '@core/sections';
import { prepare, type TestModel, type TestRun } from '@dft/model';
import type { RepairOptions } from '@dft/repair';
import { readInstanceList } from '@io/netlist';
import type { Job } from '../framework/command.js';
import type { OptionValues } from '../framework/schema.js';
import { loadDesign, modeOf, readSource, resetOf, warn } from './input.js';
import type { circuitOptions, repairing } from './options.js';
import { withPortsOf } from './pin-options.js';

/** The options of `dft scan` that a repair must respect. */
type ScanNames = Partial<Record<'scan-in' | 'scan-out' | 'exclude', string>>;
type ControllerNames = Partial<Record<'controller' | 'state-register', readonly string[]>>;
export type RepairJob = Job<typeof circuitOptions> & {
  readonly options: Partial<OptionValues<typeof repairing>> & ScanNames & ControllerNames;
};

const REPAIRABLE = [
  'uncontrolled-clock',
  'uncontrolled-reset',
  'latch',
  'tri-state-bus',
  'combinational-loop',
  'black-box',
];

/** Whether the scan options name the pins of chains that are to be inserted. */
function addsChains(options: RepairJob['options']): boolean {
  return 'controller' in options ? Boolean(options.controller ?? options['state-register']) : 'scan-in' in options;
}

export function checkRepairOptions({ options }: RepairJob): void {
  // A controller method has a use of its own for --reset, and chains have one for --test-mode.
  const needy = [
    'test-clock',
    ...('controller' in options ? [] : ['reset' as const]),
    ...(addsChains(options) ? [] : ['test-mode' as const]),
  ] as const;
  const stray = options.fix ? undefined : needy.find((name) => options[name] !== undefined);
  if (stray) throw usageError(`--${stray} is for the repairs of --fix`, 'Leave it out, or pass --fix.');
}

/** The names in an option that may be a list with commas. */
export function splitPins(names: string | undefined): string[] | undefined {
  const pins = names?.includes(',') ? names.split(',').map((name) => name.trim()) : undefined;
  if (pins?.includes('')) throw usageError(`the list of pins "${names}" has an empty name`, 'Remove the spare comma.');
  return pins;
}

export async function excludedBy({ options, host }: RepairJob, { circuit }: TestModel): Promise<number[] | undefined> {
  if (options.exclude === undefined) return undefined;
  const { text, file } = await readSource(host, options.exclude);
  return readInstanceList(text, file, circuit.design);
}

async function repairOptions(job: RepairJob, model: TestModel): Promise<RepairOptions> {
  const { options } = job;
  const reset = resetOf({ ...job, options: { reset: options.reset } });
  const reserved = (['scan-enable', 'scan-in', 'scan-out'] as const).flatMap(
    (name) => splitPins(options[name]) ?? options[name] ?? [],
  );
  return {
    testMode: options['test-mode'],
    testClock: options['test-clock'],
    reset: reset && { pin: reset[0], active: reset[1] },
    exclude: await excludedBy(job, model),
    reserved,
  };
}

/** Whether all that is undriven is ports which the chains are about to drive. */
function awaitsChains({ options }: RepairJob, { violations }: TestModel): boolean {
  const given = options['scan-out'] ?? 'scan_out';
  const isEnd = (net: string): boolean =>
    splitPins(given)?.includes(net) ?? (net === given || net.replace(/(_\d+|\[\d+\])$/, '') === given);
  return addsChains(options) && violations.every(({ kind, net = '' }) => kind !== 'undriven-net' || isEnd(net));
}

/** The model, repaired if the job says so. Only the findings that will remain are announced. */
export async function loadRepaired(asked: RepairJob): Promise<TestModel> {
  const read = await loadDesign(asked, undefined, true);
  const job = read.netlist ? asked : withPortsOf(read.design, asked);
  const scanEnable = addsChains(job.options) ? undefined : job.options['scan-enable'];
  const given = prepare(read, { ...modeOf(job, read), scanEnable, onWarning: undefined });
  const model = job.options.fix
    ? await (await import('@dft/repair')).repairDesign(given, await repairOptions(job, given))
    : given;
  const findings = model.warnings.filter((warning) => !read.warnings.includes(warning));
  warn(
    job.host,
    findings.filter(({ code }) => code !== 'undriven-net' || !awaitsChains(job, model)),
  );
  return model;
}

/** What `--fix` would gain for a model, of which `run` has tested all that it could. */
export async function repairHints(job: RepairJob, model: TestModel, run?: TestRun<object>): Promise<string[]> {
  const { options } = job;
  if (!('fix' in options) || options.fix || !model.warnings.some(({ code }) => REPAIRABLE.includes(code))) return [];
  const { estimateRepairs } = await import('@dft/repair');
  const estimate = await estimateRepairs(model, await repairOptions(job, model)).catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
  if (!estimate) return [];
  const { flipFlops, edits, overhead } = estimate;
  const lost = (run?.unknowns ?? []).reduce(
    (sum, { cause, faults }) => sum + (REPAIRABLE.includes(cause) ? faults : 0),
    0,
  );
  const points = ((100 * lost) / (run?.faults.status.length ?? 1)).toFixed(1);
  const gains = [
    ...(flipFlops > 0 ? [`control ${counted(flipFlops, 'more flip-flop')}`] : []),
    ...(lost > 0 ? [`free up to ${counted(lost, 'fault')} (${points} points) of unknown values`] : []),
  ];
  const cost = `${counted(edits.length, 'edit')} and ${(100 * overhead).toFixed(2)}% more area`;
  return [`--fix would ${gains.join(' and ') || 'remove unknown values'}, for ${cost}.`];
}

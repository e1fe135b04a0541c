// Turns the design's files and options into a model.
import type { EngineOptions } from '@atpg/stuck-at';
import { decodeText, InputError, quote, usageError, type Diagnostic } from '@core/diagnostics';
import { chooseScan, prepare, rtlOf, type PrepareOptions, type ScanGoal, type TestModel } from '@dft/model';
import { parsePins } from '@flow/run/internal';
import { readDesign, type ReadDesign, type ReadDesignOptions } from '@io/design';
import type { SourceFile } from '@io/netlist';
import type { Host, Job } from '../framework/command.js';
import type { circuitOptions, reading, recovering, resetting } from './options.js';
import { withPortsOf } from './pin-options.js';

type CircuitJob = Job<typeof circuitOptions>;
type RtlJob = Job<typeof circuitOptions & typeof recovering>;

export function warn(host: Host, warnings: readonly Diagnostic[]): void {
  for (const warning of warnings) host.onWarning?.(warning);
}

/** `remedy` is for an option that also takes words, where an unreadable file may be one of those misspelt. */
export async function readSource(host: Host, file: string, remedy?: string): Promise<SourceFile> {
  try {
    return { file, text: await decodeText(await host.readFile(file), file) };
  } catch (error) {
    if (!remedy || !(error instanceof InputError) || error.diagnostic.code !== 'unreadable-file') throw error;
    throw new InputError({ ...error.diagnostic, remedy });
  }
}

function splitSetting(word: string): [name: string, value: string] {
  const [name, ...value] = word.split('=');
  return [name.trim(), value.join('=').trim()];
}

/** The file that a message about the whole design names. */
export function mainFile({ design, options }: Job<typeof reading>): string {
  return [...design, ...(options['file-list'] ?? [])][0];
}

export async function loadDesign(
  { design, options, host }: Job<typeof reading>,
  recover?: ReadDesignOptions['recover'],
  mapRegisters = false,
): Promise<ReadDesign> {
  const read = await readDesign(design, {
    readFile: (path) => host.readFile(path),
    translateVhdl: host.translateVhdl?.bind(host),
    unstoppable: host.unstoppable?.bind(host),
    runProgram: host.runProgram?.bind(host),
    environment: host.environment,
    fileLists: options['file-list'],
    includeFolders: options.include,
    defines:
      options.define && new Map(options.define.map((word) => splitSetting(word.includes('=') ? word : `${word}=1`))),
    moduleFolders: options['module-folder'],
    moduleFiles: options['module-file'],
    libraries: options.library,
    top: options.top,
    parameters: options.parameter && new Map(options.parameter.map(splitSetting)),
    blackBoxes: options['black-box'],
    encoding: options.encoding,
    recover,
    mapRegisters,
  });
  warn(host, read.warnings);
  host.onDesign?.();
  return read;
}

/** The pin and the level of `--reset`. */
export function resetOf({ options: { reset } }: Job<typeof resetting>): [pin: string, value: 0 | 1] | undefined {
  if (reset === undefined) return undefined;
  const [, pin, value] = /^\s*(.+?)\s*=\s*([01])\s*$/s.exec(reset) ?? [];
  if (pin) return [pin, value === '1' ? 1 : 0];
  throw usageError(`--reset cannot be ${quote(reset)}`, 'Give an input and its active level, such as rst_n=0.');
}

/** The test mode that the options give. */
export function modeOf(job: CircuitJob, read: ReadDesign): PrepareOptions {
  // The design of a plain netlist is made only if it is needed.
  const { options, host } = read.netlist ? job : withPortsOf(read.design, job);
  return {
    constraints: options.constrain && parsePins(read.design, 'constrain', options.constrain),
    supplies: options.supply && parsePins(read.design, 'supply', options.supply),
    clocks: options.clock,
    scanEnable: options['scan-enable'],
    onWarning: (warning) => host.onWarning?.(warning),
  };
}

export async function loadModel(job: CircuitJob, recover?: ReadDesignOptions['recover']): Promise<TestModel> {
  const read = await loadDesign(job, recover);
  return prepare(read, modeOf(job, read));
}

/** For a command to which `--scan-enable` names no pin of the source. */
export function loadUnscanned(job: CircuitJob, recover?: ReadDesignOptions['recover']): Promise<TestModel> {
  return loadModel({ ...job, options: { ...job.options, 'scan-enable': undefined } }, recover);
}

/** Throws an `InputError` with the code `not-applicable` for a design that is gates already. */
export async function loadRtl(job: RtlJob): Promise<TestModel> {
  const model = await loadUnscanned(job, { stateRegisters: job.options['state-register'] });
  rtlOf(model, mainFile(job));
  return model;
}

/** The other methods of `compare` work on gates in which the modules are no longer apart, so the design is then read again. */
export async function withRtl(job: RtlJob, model: TestModel): Promise<TestModel> {
  return model.source.rtl ? model : loadRtl(job);
}

/** What `--scan` names. */
export async function scanGoal(host: Host, scan: string, fault?: string): Promise<ScanGoal> {
  // Path tests are complete only in a kernel that has no holds.
  if (scan === 'acyclic' && fault === 'path-delay') return 'strictly-acyclic';
  const word = (['full', 'none', 'acyclic', 'strictly-acyclic', 'balanced', 'existing'] as const).find(
    (each) => each === scan,
  );
  return (
    word ??
    readSource(
      host,
      scan,
      '--scan takes full, none, acyclic, strictly-acyclic, balanced, existing, or a file of flip-flop names.',
    )
  );
}

/** The model with the flip-flops of `--scan`. Without that, they are those of its chains, or else of `fallback`. */
export async function withScanOption(
  { host, options }: { host: Host; options: { scan?: string; fault?: string } },
  model: TestModel,
  fallback: 'full' | 'none',
  run: EngineOptions,
): Promise<TestModel> {
  const { usesChains, scanned } = model.access;
  // Chains that are all broken still decide what is scanned.
  if (options.scan === undefined && usesChains && scanned.length === 0) return model;
  const { scan = usesChains ? 'existing' : fallback } = options;
  return chooseScan(model, await scanGoal(host, scan, options.fault), run);
}

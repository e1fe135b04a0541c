import { applySelfTest } from '@dft/bist';
import { applyCompressedScan } from '@dft/compression';
import { applyJtagScan } from '@dft/jtag';
import { generate, prepare, stuckAtFaults, transitionFaults } from '@dft/model';
import { repairDesign } from '@dft/repair';
import { applyScan } from '@dft/scan';
import { writeRun } from '@flow/run';
import { readDesign, type ReadDesign } from '@io/design';
import type { Chip } from './chip.js';

export const FAULT_MODELS = ['stuck-at', 'transition'] as const;
export type FaultModelName = (typeof FAULT_MODELS)[number];
/** Texts by the names of their files. */
export type Files = Readonly<Record<string, string>>;

/** Icarus runs them all for each injected fault. */
const SELF_TEST_PATTERNS = 24;

export function sourceFiles({ source, options: { library } }: Chip): Files {
  return { 'chip.v': source, ...(library !== undefined && { 'chip.lib': library }) };
}

export function readChip(chip: Chip): Promise<ReadDesign> {
  const files = sourceFiles(chip);
  return readDesign('chip.v', {
    readFile: (path) => Promise.resolve(new TextEncoder().encode(files[path])),
    libraries: 'chip.lib' in files ? ['chip.lib'] : undefined,
  });
}

/** The run folder of `dft scan`, or of `atpg` if no flip-flop can be scanned. */
export async function runProduct({ options }: Chip, design: ReadDesign, faults: FaultModelName): Promise<Files> {
  const { constraints, clocks, supplies, fix, jtag, selfTest } = options;
  const given = prepare(design, { constraints, supplies, clocks: clocks.length > 0 ? clocks : undefined });
  const model = fix ? await repairDesign(given, { testMode: 'repair_mode' }) : given;
  const faultModel = faults === 'stuck-at' ? stuckAtFaults() : transitionFaults();
  const isSequential = model.access.scanned.length > 0;
  if (isSequential && selfTest)
    return writeRun(
      await applySelfTest(model, { patterns: SELF_TEST_PATTERNS, points: 2, jtag: jtag ? {} : undefined }),
    ).files;
  const channels = Math.min(options.channels ?? 0, model.access.scanned.length >> 1);
  if (isSequential && jtag) return writeRun(await applyJtagScan(model, channels > 0 ? { codec: {} } : {})).files;
  if (channels > 0) return writeRun(await applyCompressedScan(model, { faultModel, channels })).files;
  return writeRun(
    await (isSequential ? applyScan(model, { faultModel, mixClocks: fix }) : generate(model, { faultModel })),
  ).files;
}

/** The command that makes the same run from `sourceFiles`. */
export function commandLine({ options }: Chip, faults: FaultModelName): string {
  return [
    options.selfTest
      ? `tauforge dft bist chip.v --patterns ${SELF_TEST_PATTERNS} --points 2`
      : `tauforge dft scan chip.v --fault ${faults}`,
    ...(options.fix ? [`--fix --test-mode repair_mode${options.selfTest ? '' : ' --mix-clocks'}`] : []),
    ...(options.jtag ? ['--access jtag'] : []),
    ...(options.channels ? [`--channels ${options.channels}`] : []),
    ...(options.library === undefined ? [] : ['--library chip.lib']),
    ...Array.from(options.constraints, ([pin, level]) => `--constrain ${pin}=${level}`),
    ...options.clocks.map((pin) => `--clock ${pin}`),
    ...Array.from(options.supplies, ([pin, level]) => `--supply ${pin}=${level}`),
  ].join(' ');
}

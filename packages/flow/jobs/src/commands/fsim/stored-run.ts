// A run's own files bring their protocol.json along, so that no option of that run has to be repeated.
import { prepare, type TestModel } from '@dft/model';
import { modeOfProtocol } from '@flow/run';
import { periodsOf, type RunProtocol } from '@io/patterns';
import type { Job } from '../../framework/command.js';
import { loadDesign, modeOf, readSource } from '../../shared/input.js';
import { fastPeriodOption } from '../../shared/periods.js';
import { folderOfDesign, protocolIn } from '../../shared/run-protocol.js';
import type { fsimOptions } from './command.js';

type FsimJob = Job<typeof fsimOptions>;

export interface StoredRun {
  /** With its last separator, or empty. */
  readonly folder: string;
  readonly protocol: RunProtocol;
  /** Whether the design is the run's `design.v` or `design.bench`. */
  readonly hasDesign: boolean;
  /** Whether the tests are the run's, random, or made for its codec. Any others may be meant for another mode. */
  readonly givesMode: boolean;
}

const VERILOG = /\.v(\.gz)?$/;
const COMPRESSED_CYCLE = /\smask=\d/i;
const OWN_PATTERNS = /^(.*[/\\]|)patterns\.(txt|stil|test)(\.gz)?$/s;

export async function findStoredRun({ design, arguments: files, host }: FsimJob): Promise<StoredRun | undefined> {
  const ofDesign = folderOfDesign(design);
  const ofPatterns = files.length > 0 ? OWN_PATTERNS.exec(files[0])?.[1] : undefined;
  for (const folder of new Set([ofPatterns, ofDesign])) {
    const protocol = folder === undefined ? undefined : await protocolIn(host, folder);
    if (folder !== undefined && protocol)
      return {
        folder,
        protocol,
        hasDesign: folder === ofDesign,
        givesMode:
          folder === ofPatterns ||
          files.length === 0 ||
          (!!protocol.codec && COMPRESSED_CYCLE.test((await readSource(host, files[0])).text)),
      };
  }
  return undefined;
}

/** The protocol, if it says how these tests are applied to a design of this name. */
export function protocolFor(design: string, stored?: StoredRun): RunProtocol | undefined {
  return stored?.givesMode && (stored.hasDesign || stored.protocol.design === design) ? stored.protocol : undefined;
}

/** The run's cells and periods, unless the user gives others. */
export function withStoredOptions(job: FsimJob, stored?: StoredRun): FsimJob {
  if (!stored) return job;
  const {
    folder,
    protocol: { needsCells, timing },
    hasDesign,
    givesMode,
  } = stored;
  const { library, 'slow-period': slow, 'fast-period': fast } = job.options;
  const cells = hasDesign && needsCells && !library && VERILOG.test(job.design[0]) && { library: [`${folder}cells.v`] };
  const periods = givesMode &&
    (slow ?? fast) === undefined && {
      'slow-period': timing.slow.period,
      'fast-period': fastPeriodOption(periodsOf(timing)),
    };
  return { ...job, options: { ...job.options, ...cells, ...periods } };
}

/** The model in the run's test mode. The user's options add to that, and win where they differ. */
export async function loadInStoredMode(job: FsimJob, stored?: StoredRun): Promise<TestModel> {
  const read = await loadDesign(job);
  const [given, protocol] = [modeOf(job, read), protocolFor((read.netlist ?? read.design).name, stored)];
  if (!protocol) return prepare(read, given);
  const { constraints = [], supplies = [], clocks = [], scan } = modeOfProtocol(protocol, read);
  return prepare(read, {
    ...given,
    constraints: new Map([...constraints, ...(given.constraints ?? [])]),
    supplies: new Map([...supplies, ...(given.supplies ?? [])]),
    clocks: [...clocks, ...(given.clocks ?? [])],
    // Another form of the design, as after layout, may have other names for the cells of its chains.
    scan: scan && (stored?.hasDesign ? scan : { ...scan, chains: [] }),
  });
}

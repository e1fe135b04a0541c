// What `--paths`, `--delays` and their like select.
import type { Diagnostic } from '@core/diagnostics';
import type { GradedFaults } from '@core/faults';
import { listOfPaths, type ScanPathOptions } from '@dft/scan';
import { describePaths, type PathRequest } from '@flow/report';
import type { Job } from './command.js';
import type { launching, pathOptions, runOptions } from './options.js';
import { usageError } from './schema.js';
import type { Subject } from './subject.js';
import type { TestOutcome } from './test-run.js';

type PathJob = Job<typeof pathOptions & typeof launching & Pick<typeof runOptions, 'library'>>;

export interface PathSelection {
  readonly options: ScanPathOptions;
  readonly request: PathRequest;
  /** The host has been told of them. */
  readonly warnings: readonly Diagnostic[];
}

function parseSelection(word = '1000'): PathRequest['selection'] {
  if (word === 'all' || word === 'each-line') return word;
  if (!/^[-+]?[\d.,]+(e\d+)?$/i.test(word)) return 'file';
  if (Number.isSafeInteger(Number(word)) && Number(word) > 0) return Number(word);
  throw usageError(`--paths cannot be "${word}"`, 'Give all, a whole number of at least 1, each-line, or a file.');
}

export async function choosePaths(job: PathJob, subject: Subject, access: ScanPathOptions): Promise<PathSelection> {
  const { sensitize, launch, 'hold-inputs': holdInputs, 'mask-outputs': maskOutputs } = job.options;
  const selection = parseSelection(job.options.paths);
  const options = { ...access, sensitize, launch, holdInputs, maskOutputs };
  if (selection === 'file') throw usageError('--paths takes no file', 'Give all, N or each-line.');
  return { options: { ...options, paths: selection }, request: { selection, sensitize, delays: 'unit' }, warnings: [] };
}

/** What graded paths add to a run's outcome. */
export function pathOutcome(
  { circuit }: Subject,
  faults: GradedFaults,
  { request, warnings }: PathSelection,
): Required<Pick<TestOutcome, 'list' | 'details' | 'warnings'>> {
  const { paths } = faults;
  if (!paths) throw new Error('the graded faults are not paths');
  return {
    list: listOfPaths(circuit, paths.list),
    details: { paths: describePaths(faults, paths, request) },
    warnings,
  };
}

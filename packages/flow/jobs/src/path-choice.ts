// What `--paths`, `--delays` and their like select.
import { PathGraph, scopeOf } from '@atpg/path-delay/internal';
import type { Circuit } from '@core/design';
import { InputError, type Diagnostic } from '@core/diagnostics';
import { quote } from '@core/diagnostics/internal';
import type { GradedFaults, PathFault } from '@core/faults';
import type { ScanPathOptions } from '@dft/scan';
import { listOfPaths, pathOptionsFor } from '@dft/scan/internal';
import type { PathRequest } from '@flow/report';
import { describePaths } from '@flow/report/internal';
import { readLibertyTiming } from '@io/netlist/internal';
import { readPaths, type ListedPath } from '@io/patterns/internal';
import { lineDelays } from './cell-delays.js';
import type { Job } from './command.js';
import { readText, warn } from './input.js';
import type { launching, pathOptions, runOptions } from './options.js';
import { readLibraries } from './readers/libraries.js';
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
  throw usageError(`--paths cannot be ${quote(word)}`, 'Give all, a whole number of at least 1, each-line, or a file.');
}

/** There are none if the lengths are to be counted in gates. */
async function chooseDelays({ host, options }: PathJob, circuit: Circuit): Promise<Float64Array | undefined> {
  if (options.delays === 'unit') return undefined;
  const { instances } = circuit.design;
  const wanted = new Set(instances.map(({ cell }) => cell.name));
  const { liberty } = await readLibraries(host, options.library);
  // The first library that has a cell is the one that counts.
  const timings = new Map(liberty.flatMap(({ text, file }) => [...readLibertyTiming(text, file, wanted)]).reverse());
  const untimed = instances.find(
    ({ cell, added }) =>
      !added &&
      cell.origin !== 'wiring' &&
      cell.inputs.length > 0 &&
      cell.outputs.length > 0 &&
      !timings.get(cell.name)?.arcs.length,
  );
  if (circuit.pinOfLine && timings.size > 0 && !untimed) return lineDelays(circuit, timings);
  if (options.delays === undefined) return undefined;
  throw usageError(
    `--delays liberty needs delay tables, and there are none for ${quote(untimed?.cell.name ?? circuit.design.name)}`,
    'Give a netlist of library cells with their Liberty file as --library, or pass --delays unit.',
  );
}

async function readPathFile({ host, options: { paths: file = '' } }: PathJob, circuit: Circuit): Promise<ListedPath[]> {
  try {
    return readPaths(await readText(host, file), file, circuit);
  } catch (error) {
    if (!(error instanceof InputError) || error.diagnostic.code !== 'unreadable-file') throw error;
    throw new InputError({
      ...error.diagnostic,
      remedy: '--paths takes all, a number, each-line, or a file of paths.',
    });
  }
}

/** The listed faults, each once, that lie on paths of the circuit at its work. */
function keepWorking(listed: readonly ListedPath[], graph: PathGraph): { paths: PathFault[]; warnings: Diagnostic[] } {
  const working = new Set(graph.branches.flat());
  const works = ({ branches }: PathFault): boolean => Array.from(branches).every((branch) => working.has(branch));
  const paths = new Map<string, PathFault>();
  for (const { faults } of listed)
    for (const fault of faults.filter(works)) paths.set([fault.from, ...fault.branches].join(), fault);
  const skipped = listed.filter(({ faults }) => !faults.some(works));
  if (skipped.length === 0) return { paths: [...paths.values()], warnings: [] };
  const problem = {
    code: 'path-skipped',
    message: `no test can use this path, so it is left out (${skipped.length} of ${listed.length} are)`,
    remedy:
      'A path must start at an input or a flip-flop, end where the tests look, and pass no clock, scan or held pin.',
    location: skipped[0].location,
  } as const;
  if (paths.size === 0) throw new InputError(problem);
  return { paths: [...paths.values()], warnings: [{ severity: 'warning', ...problem }] };
}

export async function choosePaths(job: PathJob, { circuit }: Subject, access: ScanPathOptions): Promise<PathSelection> {
  const { sensitize, launch, 'hold-inputs': holdInputs, 'mask-outputs': maskOutputs } = job.options;
  const selection = parseSelection(job.options.paths);
  const delays = await chooseDelays(job, circuit);
  const options = { ...access, sensitize, launch, holdInputs, maskOutputs, delays };
  const request = {
    selection,
    sensitize,
    delays: delays ? 'liberty' : 'unit',
    portChanges: access.ports && 'single',
  } as const;
  if (selection !== 'file') return { options: { ...options, paths: selection }, request, warnings: [] };
  const graph = new PathGraph(circuit.netlist, scopeOf(pathOptionsFor(circuit, options)));
  const { paths, warnings } = keepWorking(await readPathFile(job, circuit), graph);
  warn(job.host, warnings);
  return { options: { ...options, paths }, request, warnings };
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

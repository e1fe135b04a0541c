// One row of `compare`.
import { PathGraph } from '@atpg/path-delay/internal';
import { InputError, type Progress } from '@core/diagnostics';
import { Budget } from '@core/diagnostics/internal';
import { workingInputs } from '@dft/scan/internal';
import type { ComparedMethod, Report } from '@flow/report';
import { logicCoverage, ownPathCoverage, partialPathCoverage } from '@flow/report/internal';
import type { Job, Variant } from './command.js';
import type { Method } from './define.js';
import type { compareOptions } from './definitions/compare.js';
import type { Subject } from './subject.js';
import { measureOutcome, type TestOutcome } from './test-run.js';

/** What a row says whatever its result. */
export function describeVariant(
  method: Method,
  { name, description, options, atSpeed }: Variant,
): Pick<ComparedMethod, 'name' | 'description' | 'command' | 'atSpeed'> {
  const words = Object.entries(options).map(
    ([option, value]) => `--${option}${value === true ? '' : ` ${String(value)}`}`,
  );
  return { name, description, command: [method.name, ...words].join(' '), atSpeed };
}

function ownCoverage(subject: Subject, { faults, list, sourcePaths }: TestOutcome): Required<Report>['coverage'] {
  if (!faults.paths) return logicCoverage(faults, list);
  if (sourcePaths !== undefined) return partialPathCoverage(faults, faults.paths, sourcePaths);
  const { circuit } = subject;
  const total = new PathGraph(circuit.netlist, { held: workingInputs(circuit, subject) }).countFaults();
  return ownPathCoverage(faults, faults.paths, list, Number(total));
}

/** A method that tests only some paths reports its coverage of those, which would flatter it here. */
function wholeCoverage({ circuit, faults, sourcePaths }: TestOutcome): Report['coverage'] {
  if (!faults.paths || sourcePaths === undefined) return undefined;
  const total = new PathGraph(circuit.netlist, { held: workingInputs(circuit, {}) }).countFaults();
  return partialPathCoverage(faults, faults.paths, Number(total));
}

/** Runs a variant as its own command would, with those of the user's options that the command takes. */
export async function tryVariant(
  { design, options, host }: Job<typeof compareOptions>,
  subject: Subject,
  method: Method,
  variant: Variant,
  timeLimit: number,
): Promise<ComparedMethod> {
  const named = describeVariant(method, variant);
  const { signal, workers } = host;
  const shownLimit = Number(timeLimit.toPrecision(2));
  const onProgress = (progress: Progress): void =>
    host.onProgress?.({ ...progress, phase: `${variant.name}, ${progress.phase}` });
  const budget = new Budget({ seed: options.seed, timeLimit, signal, onProgress, workers });
  const notRun = (): ComparedMethod => ({
    ...named,
    status: 'not-run',
    ...(signal?.aborted ? { reason: 'interrupted' } : { reason: 'no result in time', timeLimit: shownLimit }),
  });
  if (!(await budget.proceed())) return notRun();

  const shared = Object.entries(options).filter(([option]) => Object.hasOwn(method.options, option));
  // Each method would cover all of its own longest testable paths, so only all paths tell them apart.
  const paths = options.fault === 'path-delay' ? { paths: 'all' } : {};
  const request = { arguments: design, options: { ...Object.fromEntries(shared), ...paths, ...variant.options } };
  try {
    // A method's warnings belong to its row.
    const outcome = await method.apply(request, { ...host, onWarning: undefined }, subject, budget.remaining);
    const { coverage, tests, overhead } = measureOutcome(outcome);
    return {
      ...named,
      status: outcome.stopped ?? 'done',
      timeLimit: outcome.stopped === 'time-limit' ? shownLimit : undefined,
      overhead,
      tests,
      coverage: { logic: ownCoverage(subject, outcome), all: wholeCoverage(outcome) ?? coverage },
      notes: (outcome.warnings ?? []).map(({ message }) => message),
    };
  } catch (error) {
    if (!(error instanceof InputError) || error.diagnostic.code === 'usage') throw error;
    if (!(await budget.proceed())) return notRun();
    return { ...named, status: 'not-applicable', reason: error.diagnostic.message };
  }
}

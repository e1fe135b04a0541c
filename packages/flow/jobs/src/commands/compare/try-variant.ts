// One row of `compare`.
import { InputError } from '@core/diagnostics';
import { Budget, type Progress } from '@core/execution';
import type { TestModel } from '@dft/model';
import type { ComparedMethod } from '@flow/report';
import { comparableCoverage, measureRun, protocolOf } from '@flow/run';
import type { Job, Variant } from '../../framework/command.js';
import type { Method } from '../../framework/define.js';
import type { compareOptions } from './command.js';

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

/** Runs a variant as its own command would, with those of the user's options that the command takes. */
export async function tryVariant(
  { design, options, host }: Job<typeof compareOptions>,
  model: TestModel,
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
    const run = await method.apply(request, { ...host, onWarning: undefined }, model, budget.remaining);
    const { tests, overhead } = measureRun(run);
    return {
      ...named,
      status: run.stopped ?? 'done',
      timeLimit: run.stopped === 'time-limit' ? shownLimit : undefined,
      overhead,
      tests,
      coverage: comparableCoverage(model, run),
      notes: [
        ...(protocolOf(run).access === 'ideal' ? ['its coverage assumes an ideal scan'] : []),
        ...run.warnings
          .map(({ message }) => message)
          .filter((note) => !model.warnings.some(({ message }) => message === note)),
      ],
    };
  } catch (error) {
    if (!(error instanceof InputError) || error.diagnostic.code === 'usage') throw error;
    if (!(await budget.proceed())) return notRun();
    return { ...named, status: 'not-applicable', reason: error.diagnostic.message };
  }
}

import { applyTestPoints } from '@dft/test-points';
import { readNetList } from '@io/netlist';
import type { Job } from '../../framework/command.js';
import { readSource, scanGoal } from '../../shared/input.js';
import { methodJob } from '../../shared/test-run.js';
import type { testPointOptions } from './command.js';

export const { run, apply } = methodJob<Job<typeof testPointOptions>>(async (model, shared, { host, options }) => {
  const avoid = options.avoid === undefined ? undefined : await readSource(host, options.avoid);
  const target = options['target-coverage'];
  return applyTestPoints(model, {
    ...shared,
    scan: await scanGoal(host, options.scan),
    points: options.points,
    targetCoverage: target === undefined ? undefined : target / 100,
    select: options.select,
    avoid: avoid && readNetList(avoid.text, avoid.file, model.circuit.design),
    maxDepth: options['max-depth'],
    partialReset: options['partial-reset'],
  });
});

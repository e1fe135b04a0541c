import { Budget } from '@core/execution';
import type { Host } from '../framework/command.js';

/** The budget of a whole job, of which reading the design is a part. */
export function startBudget({
  options,
  host,
}: {
  options: { seed?: number; 'time-limit'?: number };
  host: Host;
}): Budget {
  const { signal, onProgress, workers, startedAt = performance.now() } = host;
  const timeLimit = (options['time-limit'] ?? Infinity) - (performance.now() - startedAt) / 1000;
  return new Budget({ seed: options.seed, timeLimit, signal, onProgress, workers });
}

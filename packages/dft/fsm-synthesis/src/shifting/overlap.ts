import type { EngineOptions } from '@atpg/stuck-at';
import { Budget, Random } from '@core/execution';
import type { Excitation } from './excitations.js';
import type { Steering } from './hardware.js';
import { fill, type Walk } from './walk.js';

/** How many of the nearest excitations are simulated before one is chosen. */
const CANDIDATES = { fast: 1, normal: 6, high: 24 };
/** With more faults than this, proportionally fewer are. */
const MANY_FAULTS = 1500;
/** An excitation is applied so often at most, the last time with a differentiation of its own. */
const ATTEMPTS = 3;
/** What a fault in a wrong state is worth, against one that is detected. */
const LATENT_WORTH = 0.6;

interface Task extends Excitation {
  /** Its faults. Detected ones are taken off the end. */
  readonly left: number[];
  attempts: number;
}

function isDue({ left, attempts }: Task, open: ReadonlySet<number>, latent: ReadonlySet<number>): boolean {
  while (left.length > 0 && !open.has(left[left.length - 1])) left.pop();
  return attempts < ATTEMPTS && left.some((fault) => open.has(fault) && !latent.has(fault));
}

/** The tasks that the fewest moves lead to, each with those moves. */
function nearest(tasks: readonly Task[], count: number, route: (to: string) => string[]): [Task, string[]][] {
  const routes = new Map<string, string[]>();
  const all = tasks.map((task): [Task, string[]] => {
    const moves = routes.get(task.state) ?? route(task.state);
    routes.set(task.state, moves);
    return [task, moves];
  });
  return all.sort((a, b) => a[1].length - b[1].length).slice(0, count);
}

/**
 * Applies the excitations in one sequence. The moves that justify one also differentiate the one before. Simulation
 * decides whether to take the shortest way or to finish differentiating first, and which excitations are still needed.
 */
export async function overlapTests(
  walk: Walk,
  steering: Steering,
  excitations: readonly Excitation[],
  options: EngineOptions,
): Promise<void> {
  const [budget, random] = [new Budget(options), new Random(options.seed)];
  const { machines, open } = walk;
  const { move, length } = steering.differentiation;
  const count = Math.ceil(CANDIDATES[options.effort ?? 'normal'] * Math.min(1, MANY_FAULTS / open.size));
  // A fault that many excitations share will be met on the way, so it hardly counts.
  const shares = new Map<number, number>();
  for (const { faults } of excitations) for (const fault of faults) shares.set(fault, (shares.get(fault) ?? 0) + 1);
  const worth = (faults: Iterable<number>): number =>
    [...faults].reduce((sum, fault) => sum + (shares.get(fault) ?? Infinity) ** -2, 0);
  const differentiate = (matters: (fault: number) => boolean): void => {
    for (let step = 0; step <= length && machines.latent.some(matters); step++) walk.extend([fill(move, random)]);
  };

  const tasks = excitations.map((each): Task => ({ ...each, left: [...each.faults], attempts: 0 }));
  const total = open.size;
  const progress = { phase: 'ordering the tests', total, tests: 1 };
  walk.extend([fill(steering.reset, random)]);
  let isSettled = false;
  while (await budget.proceed(() => ({ ...progress, detected: total - open.size, decided: total - open.size }))) {
    const latent = new Set(machines.latent);
    const due = tasks.filter((task) => isDue(task, open, latent));
    if (due.length === 0) {
      if (isSettled) return;
      differentiate(() => true);
      isSettled = true;
      continue;
    }
    const atStake = worth(latent);
    const trials = (latent.size > 0 ? [0, length] : [0])
      .flatMap((first) => nearest(due, count, (to) => steering.justify(machines.state, to, first)))
      .map(([task, moves]) => {
        const inputs = [...moves.map((each) => fill(each, random)), task.inputs];
        const after = walk.preview(inputs);
        const gain = worth(after.detected) + LATENT_WORTH * (worth(after.latent) - atStake);
        return { task, inputs, rate: gain / inputs.length };
      });
    const { task, inputs } = trials.reduce((best, trial) => (trial.rate > best.rate ? trial : best));
    walk.extend(inputs);
    if (++task.attempts === ATTEMPTS) differentiate((fault) => task.left.includes(fault));
    isSettled = false;
  }
}

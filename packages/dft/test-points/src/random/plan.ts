import { runningInputs, type Circuit, type Library } from '@core/design';
import { Budget, Random, type RunOptions, type StopReason } from '@core/execution';
import type { RandomPoint } from './hardware.js';
import { Planner } from './planner.js';
import { coverageAfter } from './round.js';
import { Subject } from './subject.js';

export interface RandomPointOptions extends RunOptions {
  /** How many random patterns the test has. */
  readonly patterns: number;
  /** The most points. Without it and without a target, `simulation` adds points while each gains one fault in 10,000. */
  readonly points?: number;
  /** The test coverage, as a fraction, at which to stop. It is met with a margin, since the test has other patterns. */
  readonly targetCoverage?: number;
  /** The most added area, as a fraction of the design's. */
  readonly mostArea?: number;
  /** The netlist's inputs that are not random. Default: the clocks pulse, and the constraints hold. */
  readonly held?: ReadonlyMap<number, 0 | 1>;
  /** The cells that the points will be made of. Without it, areas are counted in two-input NAND gates. */
  readonly library?: Library;
  /** Nets of the design that get no point, and that drive none. */
  readonly avoid?: ReadonlySet<number>;
  /** The flip-flops that stay off the chains, as indices into the design's instances. Their values are unknown. */
  readonly exclude?: Iterable<number>;
  /** What chooses the points. Default `simulation`. */
  readonly select?: 'simulation' | 'conflict';
}

export interface RandomPointPlan {
  readonly points: readonly RandomPoint[];
  /** The test coverage with the first so many points, from none to all. The patterns are as many as the test's, but others. */
  readonly curve: readonly { readonly points: number; readonly coverage: number }[];
  /** The added area, as a fraction of the design's. */
  readonly area: number;
  readonly stopped?: StopReason;
}

/** A batch has at least so many points, and else this share of those before it. */
const [SMALLEST_BATCH, GROWTH] = [8, 0.3];
/** A point must gain more faults than it adds undetected ones, and unless it is asked for, this share of all. */
const [LEAST_GAIN, WORTHWHILE] = [2, 1e-4];
/** Some faults need several points, so the search goes on for so many batches that gain nothing. */
const PATIENCE = 3;

function check({ patterns, points = 0, targetCoverage = 0, mostArea = 0 }: RandomPointOptions): void {
  if (!Number.isInteger(patterns) || patterns < 1) throw new RangeError('patterns must be a whole number above 0');
  if (!(points >= 0 && mostArea >= 0)) throw new RangeError('points and mostArea must be at least 0');
  if (!(targetCoverage >= 0 && targetCoverage <= 1)) throw new RangeError('targetCoverage must be from 0 to 1');
}

/**
 * Chooses test points for the faults that resist random patterns, in a circuit that is taken as fully scanned. Existing
 * flip-flops and inputs fire the control points, as in Xiang and Fujiwara, "Handling the pin overhead problem of DFTs
 * for high-quality and at-speed tests", 2002, section V.B. Existing flip-flops capture the observation points.
 */
export async function planRandomPoints(circuit: Circuit, options: RandomPointOptions): Promise<RandomPointPlan> {
  check(options);
  const { points: most = Infinity, targetCoverage = 1, mostArea = Infinity } = options;
  const [budget, random] = [new Budget(options), new Random(options.seed)];
  const subject = new Subject(circuit, options.held ?? runningInputs(circuit), options, random);
  const planner = await Planner.start(subject, options, random, budget);
  const { layout, rounds } = planner;
  const isAskedFor = options.points !== undefined || options.targetCoverage !== undefined;
  const leastGain = Math.max(LEAST_GAIN, isAskedFor ? 0 : WORTHWHILE * rounds[0].total);

  for (let isLast = false; !isLast && planner.roundsWithoutGain < PATIENCE && (await planner.proceed());) {
    const { points, total, atRisk } = rounds[rounds.length - 1];
    const count = Math.min(Math.floor(most) - points, Math.max(SMALLEST_BATCH, Math.ceil(GROWTH * points)));
    const wanted = atRisk - (1 - targetCoverage) * total;
    if (count === 0 || wanted <= 0) break;
    const gain = await planner.addBatch({ count, leastGain, wanted });
    isLast = !layout.fit(mostArea) || (!isAskedFor && gain < count * leastGain);
    if (layout.points.length === points) break;
    await planner.measure();
  }
  planner.returnToBest();
  await planner.separateAliased(mostArea);
  const curve = rounds.map((round) => ({ points: round.points, coverage: coverageAfter(round) }));
  return { points: layout.named, curve, area: layout.area, stopped: budget.stopped };
}

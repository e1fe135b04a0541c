// One batch of points: estimates propose them, and fault simulation decides.
import type { TestPoint } from '@analysis/testability';
import type { Budget, Random } from '@core/execution';
import type { Rated } from '../by-measure.js';
import { estimateChances, type Chances } from './chances.js';
import { byGain, type Choice, type Effect, type HardFaults } from './gains.js';
import type { RandomModel } from './model.js';
import { pointOf, Remedies, type PointKey } from './remedies.js';
import { ENOUGH, type Survey } from './survey.js';
import { Trials } from './trials.js';

const MOST_FAULTS = 1000;
/** So many sets of candidates are drawn, each of which tries to help all the faults, so that each fault has a choice. */
const ALTERNATIVES = 4;
/** Each set has so many more points than the batch, since some fail their trial. */
const SPARE = 4;
/** An estimate may be only this share of the true gain. */
const UNDERESTIMATE = 1 / 3;
/** The blocks of 512 patterns in a trial. */
const BLOCKS = 8;
/** A point that gains less than this share of the batch's best waits for the next, where it may have better rivals. */
const LEAST_SHARE = 0.2;

export interface Batch {
  readonly model: RandomModel;
  readonly survey: Survey;
  readonly patterns: number;
  readonly count: number;
  /** The faults that a point must gain, and those after which the batch needs no more points. */
  readonly leastGain: number;
  readonly wanted: number;
  /** By the model's nets. */
  readonly allows: (point: TestPoint) => boolean;
}

/** Faults are drawn in proportion to what is at stake, and those that a few patterns detect count for the harm to them. */
function sampleHardFaults({ model, survey }: Batch, { ofFault }: Chances, random: Random): HardFaults {
  const stakeOf = (fault: number): number => model.weights[fault] / (1 + survey.counts[fault]);
  const all: number[] = [];
  for (let fault = 0; fault < ofFault.length; fault++)
    if (model.weights[fault] > 0 && !model.isHopeless[fault] && survey.counts[fault] < ENOUGH) all.push(fault);
  const step = all.length <= MOST_FAULTS ? 0 : all.reduce((sum, fault) => sum + stakeOf(fault), 0) / MOST_FAULTS;
  const shareOf = (fault: number): number => Math.min(1, stakeOf(fault) / step);
  let drawn = random.below(1024) / 1024;
  const faults = Int32Array.from(all.filter((fault) => Math.floor(drawn) < Math.floor((drawn += shareOf(fault)))));
  return {
    faults,
    weights: Float64Array.from(faults, (fault) => model.weights[fault] / shareOf(fault)),
    chances: Float64Array.from(faults, (fault) => ofFault[fault]),
  };
}

function estimateEffects({ model, allows }: Batch, chances: Chances, hard: HardFaults): Effect[] {
  const remedies = new Remedies(model.netlist, chances);
  const effects = new Map<PointKey, Effect>();
  hard.faults.forEach((fault, position) =>
    remedies.find(fault, (point, chance) => {
      const effect = effects.get(point) ?? { point, positions: [], chances: [] };
      effects.set(point, effect);
      if (effect.positions.at(-1) === position || chance <= hard.chances[position]) return;
      effect.positions.push(position);
      effect.chances.push(chance);
    }),
  );
  return [...effects.values()].filter(({ point }) => allows(pointOf(point)));
}

function take(choices: Iterable<Choice>, count: number, leastGain: number, share: number): Choice[] {
  const taken: Choice[] = [];
  for (const choice of choices) {
    if (taken.length === count || choice.gain < Math.max(leastGain, share * (taken.at(0)?.gain ?? 0))) break;
    taken.push(choice);
  }
  return taken;
}

/** Up to `count` points on the model's nets, the best first. */
export async function chooseBySimulation(batch: Batch, random: Random, budget: Budget): Promise<Rated[]> {
  const { model, survey, patterns, count, leastGain } = batch;
  const chances = estimateChances(model.netlist, survey);
  const hard = sampleHardFaults(batch, chances, random);
  const ranked = (effects: Effect[]): Iterable<Choice> => byGain(hard, effects, patterns);

  let effects = estimateEffects(batch, chances, hard);
  const candidates = new Map<PointKey, Effect>();
  for (let set = 0; set < ALTERNATIVES; set++) {
    for (const choice of take(ranked(effects), count + SPARE, UNDERESTIMATE * leastGain, 0))
      candidates.set(choice.point, choice);
    effects = effects.filter(({ point }) => !candidates.has(point));
  }
  if (candidates.size === 0) return [];

  const trials = new Trials(model, hard, [...candidates.keys()], random.word());
  const blocks = Math.min(BLOCKS, Math.ceil(patterns / 512));
  const measured: Effect[] = [];
  for (const candidate of candidates.values())
    if (!budget.stopped) measured.push(await trials.measure(candidate, blocks, budget));
  const chosen = take(ranked(measured), count, leastGain, LEAST_SHARE);
  let gained = 0;
  return chosen
    .filter(({ gain }) => (gained += gain) - gain < batch.wanted)
    .map(({ point, gain }) => ({ ...pointOf(point), gain }));
}

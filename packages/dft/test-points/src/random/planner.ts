import type { TestPoint } from '@analysis/testability';
import type { Library } from '@core/design';
import type { Budget, Random } from '@core/execution';
import { faultLine } from '@core/faults';
import { lineNet } from '@core/netlist';
import { placeByConflict } from './by-conflict.js';
import { chooseBySimulation, type Batch } from './by-simulation.js';
import { fanoutCone } from './cones.js';
import { rankHosts } from './hosts.js';
import { Layout } from './layout.js';
import { buildRandomModel, type RandomModel } from './model.js';
import { dropUntestable } from './redundancy.js';
import { countDetected, type Round } from './round.js';
import type { Subject } from './subject.js';
import { surveyModel, type Survey } from './survey.js';

interface Settings {
  readonly patterns: number;
  readonly library?: Library;
  readonly select?: 'simulation' | 'conflict';
}

/** The points of one round, simulated. */
interface Measured {
  readonly model: RandomModel;
  readonly survey: Survey;
  readonly seed: number;
}

/** The steps of planning, and the rounds of simulation so far. */
export class Planner {
  readonly layout: Layout;
  readonly rounds: Round[] = [];
  readonly #settings: Settings;
  readonly #random: Random;
  readonly #budget: Budget;
  #last: Measured;
  /** The round with the fewest faults at risk, and its position. */
  #best: Measured;
  #bestRound = 0;

  private constructor(layout: Layout, settings: Settings, random: Random, budget: Budget, first: Measured) {
    [this.layout, this.#settings, this.#random, this.#budget] = [layout, settings, random, budget];
    this.#last = this.#best = first;
    this.rounds.push(countDetected(layout, first.model, first.survey));
  }

  /** Simulates the circuit without points, and has the engine try the faults that are missed. */
  static async start(subject: Subject, settings: Settings, random: Random, budget: Budget): Promise<Planner> {
    const [plain, seed] = [buildRandomModel(subject, []), random.word()];
    const total = subject.circuit.faults.faults.length;
    await budget.proceed(() => ({ phase: 'simulating random patterns', total, detected: 0, decided: 0, tests: 0 }));
    const survey = await surveyModel(plain, settings.patterns, seed, budget);
    await dropUntestable(subject, missedFaults(subject, { model: plain, survey }), budget);
    const hosts = rankHosts(subject, (net, value) => survey.values[2 * plain.ids[net] + value] / survey.samples);
    const first = { model: buildRandomModel(subject, []), survey, seed };
    return new Planner(new Layout(subject, hosts, settings.library), settings, random, budget, first);
  }

  get roundsWithoutGain(): number {
    return this.rounds.length - 1 - this.#bestRound;
  }

  proceed(): Promise<boolean> {
    const { total, detected } = this.rounds[this.rounds.length - 1];
    const tests = this.#settings.patterns;
    return this.#budget.proceed(() => ({ phase: 'placing test points', total, detected, decided: detected, tests }));
  }

  /** Returns the faults that the batch is expected to gain. The `conflict` measure sets no bound on them. */
  async addBatch(goal: Pick<Batch, 'count' | 'leastGain' | 'wanted'>): Promise<number> {
    const [{ layout }, { model, survey }, { patterns, select }] = [this, this.#last, this.#settings];
    if (select === 'conflict') {
      await placeByConflict(layout, missedFaults(layout.subject, this.#last), goal.count, this.#random, this.#budget);
      return Infinity;
    }
    const nets = new Int32Array(model.netlist.size).fill(-1);
    for (let net = 0; net < layout.subject.netlist.size; net++) nets[model.ids[net]] = net;
    const allows = ({ net, kind }: TestPoint): boolean => nets[net] >= 0 && layout.allows({ net: nets[net], kind });
    const chosen = await chooseBySimulation({ ...goal, model, survey, patterns, allows }, this.#random, this.#budget);
    return chosen.reduce((sum, { net, kind, gain }) => (layout.place({ net: nets[net], kind }) ? sum + gain : sum), 0);
  }

  /** Each round has other patterns, so that the points do not come to fit one seed. A round that is cut short does not count. */
  async measure(): Promise<void> {
    const { layout, rounds } = this;
    const [model, seed] = [buildRandomModel(layout.subject, layout.points), this.#random.word()];
    const survey = await surveyModel(model, this.#settings.patterns, seed, this.#budget);
    if (this.#budget.stopped) return;
    const round = countDetected(layout, model, survey);
    this.#last = { model, survey, seed };
    if (round.atRisk < rounds[this.#bestRound].atRisk) [this.#best, this.#bestRound] = [this.#last, rounds.length];
    rounds.push(round);
  }

  /** Takes back the points after the best round. */
  returnToBest(): void {
    this.rounds.length = this.#bestRound + 1;
    this.layout.points.length = this.rounds[this.#bestRound].points;
    this.#last = this.#best;
  }

  /**
   * Until now each observation point was an output. This repeats the last round with the XOR gates and the hosts, and gives
   * a host of its own to each point that a lost fault reaches, if that helps and there is room.
   */
  async separateAliased(mostArea: number): Promise<void> {
    const { layout, rounds } = this;
    const { subject, points, apart } = layout;
    const { seed } = this.#last;
    const missedBefore = new Set(missedFaults(subject, this.#last));
    const repeat = async (): Promise<{ round: Round; lost: number[] } | undefined> => {
      const model = buildRandomModel(subject, points, layout.groups);
      const survey = await surveyModel(model, this.#settings.patterns, seed, this.#budget);
      const lost = [...missedFaults(subject, { model, survey })].filter((fault) => !missedBefore.has(fault));
      return this.#budget.stopped ? undefined : { round: countDetected(layout, model, survey), lost };
    };
    const shared = layout.groups.length > 0 && (await this.proceed()) ? await repeat() : undefined;
    if (!shared) return;
    rounds[rounds.length - 1] = shared.round;

    const sites = shared.lost.map((fault) => lineNet(subject.netlist, faultLine(fault)));
    const reached = fanoutCone(subject.netlist, sites);
    for (const { nets } of layout.groups) for (const net of nets) if (reached[net] === 1) apart.add(net);
    const separate = apart.size > 0 && layout.area <= mostArea ? await repeat() : undefined;
    if (separate && separate.lost.length < shared.lost.length) rounds[rounds.length - 1] = separate.round;
    else apart.clear();
  }
}

/** The subject's faults that a point might yet help. */
function missedFaults({ weights, isHopeless }: Subject, { model, survey }: Omit<Measured, 'seed'>): Int32Array {
  const missed: number[] = [];
  for (let fault = 0; fault < weights.length; fault++)
    if (weights[fault] > 0 && !isHopeless[fault] && survey.counts[model.faultOf(fault)] === 0) missed.push(fault);
  return Int32Array.from(missed);
}

import { Budget, type Random } from '@core/execution';
import type { Netlist } from '@core/netlist';
import type { ControllerOptions } from './controller.js';
import { Launches, type Pair } from './launches.js';
import { NOWHERE, type Candidate, type Pool } from './pool.js';
import { shortTour } from './tour.js';
import { Traversal } from './traversal.js';

const ROUNDS = { fast: 1, normal: 8, high: 40 };
/** More tests than this get fewer rounds. */
const MANY_TESTS = 200;

export type Walk = (Candidate | 'reset')[];

/** A second vector, the faults that it answers for, and every cycle that can be its first vector. */
interface Duty {
  readonly second: Candidate;
  readonly faults: Int32Array;
  readonly firsts: readonly Candidate[];
}

function pairsIn(walk: Walk): Pair[] {
  return walk.flatMap((second, index): Pair[] => {
    const first = index > 0 ? walk[index - 1] : 'reset';
    return first === 'reset' || second === 'reset' ? [] : [[first, second]];
  });
}

class Router {
  readonly #launches: Launches;
  readonly #traversal: Traversal;
  readonly #random: Random;
  /** By state, the candidates that lead to it, and those that are applied in it. */
  readonly #entering: Candidate[][];
  readonly #leaving: Candidate[][];
  readonly #wanted: Int32Array;
  readonly tests: readonly Pair[];

  constructor(netlist: Netlist, pool: Pool, tests: readonly Pair[], complete: boolean, random: Random) {
    this.#launches = new Launches(netlist, pool);
    this.#traversal = new Traversal(pool, random);
    this.#random = random;
    [this.#entering, this.#leaving] = [pool.states.map(() => []), pool.states.map(() => [])];
    for (const candidate of pool.candidates) {
      if (candidate.next === NOWHERE || !this.#traversal.reaches(candidate.state)) continue;
      this.#entering[candidate.next].push(candidate);
      this.#leaving[candidate.state].push(candidate);
    }
    const logic = new Int32Array((pool.faults.length + 31) >> 5);
    pool.isLogic.forEach((isLogic, fault) => (logic[fault >> 5] |= isLogic << fault));
    const missed = logic.slice();
    for (const test of tests) this.#launches.drop(test, missed);
    this.tests = [...tests, ...(complete ? this.#findTests(missed) : [])];
    this.#wanted = logic.map((bits, word) => bits & ~missed[word]);
  }

  /** Behind the multiplexers, as on a cell's data pin, test mode sets a line otherwise than its generated test assumed. */
  #findTests(missed: Int32Array): Pair[] {
    const found: Pair[] = [];
    for (const second of this.#leaving.flat()) {
      if (!missed.some((bits, word) => bits & second.detects[word])) continue;
      for (const first of this.#entering[second.state]) {
        if (this.#launches.gain([first, second], missed) === 0) continue;
        found.push([first, second]);
        this.#launches.drop([first, second], missed);
      }
    }
    return found;
  }

  /** Orders as many of the tests as the faults need, and fills in the steps between them. */
  route(tests: readonly Pair[]): Walk {
    const duties = this.#assign(tests);
    const starts = duties.map(({ firsts }) => [...new Set(firsts.map(({ state }) => state))]);
    const distance = (from: number, to: number): number => {
      if (to === 0) return 0;
      const last = from === 0 ? undefined : duties[from - 1].second;
      if (last && this.#overlaps(last, duties[to - 1].second, duties[to - 1].faults)) return -1;
      return starts[to - 1].reduce((least, state) => Math.min(least, this.#distance(last?.next ?? 0, state)), Infinity);
    };
    const order = shortTour(duties.length + 1, distance, this.#random).slice(1);
    return this.#follow(order.map((city) => duties[city - 1]));
  }

  /** A greedy cover. Each chosen test answers for the faults that none before it detects. */
  #assign(tests: readonly Pair[]): Duty[] {
    const open = this.#wanted.slice();
    const queue = tests.map((test) => ({ test, gain: this.#launches.gain(test, open) }));
    const duties: Duty[] = [];
    while (open.some(Boolean)) {
      // Gains only fall, so a stale one is a bound.
      const best = queue.reduce((a, b) => (b.gain > a.gain ? b : a));
      const bound = best.gain;
      if ((best.gain = this.#launches.gain(best.test, open)) < bound) continue;
      const [second, faults] = [best.test[1], this.#launches.detected(best.test, open)];
      const firsts = this.#entering[second.state].filter((first) => this.#launches.prepares(first, faults));
      if (firsts.length === 0) throw new Error('no sequence leads to a test');
      duties.push({ second, faults, firsts });
      this.#launches.drop(best.test, open);
    }
    return duties;
  }

  /** Every step is chosen to detect what it can, and a test that is left with nothing to detect is passed over. */
  #follow(duties: readonly Duty[]): Walk {
    const open = this.#wanted.slice();
    const walk: Walk = [];
    let last: Candidate | undefined;
    const take = (step: Candidate | undefined): void => {
      if (last && step) this.#launches.drop([last, step], open);
      walk.push((last = step) ?? 'reset');
    };
    const mostUseful = (steps: readonly Candidate[], then?: Candidate): Candidate | undefined => {
      let [best, most]: [Candidate | undefined, number] = [undefined, -1];
      for (const step of steps) {
        const gain =
          (last ? this.#launches.gain([last, step], open) : 0) + (then ? this.#launches.gain([step, then], open) : 0);
        if (gain > most) [best, most] = [step, gain];
      }
      return best;
    };
    for (const { second, faults } of duties) {
      for (;;) {
        const left = faults.map((bits, word) => bits & open[word]);
        if (!left.some(Boolean)) break;
        if (last && this.#overlaps(last, second, left)) {
          take(second);
          break;
        }
        const here = last?.next ?? 0;
        const firsts = this.#entering[second.state].filter((first) => this.#launches.prepares(first, left));
        const away = (from: number, { state }: Candidate): number => this.#distance(from, state);
        const goal = firsts.reduce((a, b) => (away(here, b) < away(here, a) ? b : a));
        const nearer = ({ next }: Candidate): boolean => away(next, goal) < away(here, goal);
        const ready = firsts.filter(({ state }) => state === here);
        if (ready.length > 0) take(mostUseful(ready, second));
        else take(here === NOWHERE ? undefined : mostUseful(this.#leaving[here].filter(nearer)));
      }
    }
    return walk;
  }

  /** Whether the cycle that ends one test can also begin the next. */
  #overlaps(last: Candidate, second: Candidate, faults: Int32Array): boolean {
    return last.next === second.state && this.#launches.prepares(last, faults);
  }

  #distance(from: number, to: number): number {
    return from === NOWHERE ? 1 + this.#traversal.distance(0, to) : this.#traversal.distance(from, to);
  }
}

/**
 * A short walk from the reset state that detects every fault of the user's logic that the two-pattern tests do. They are
 * the cities of an asymmetric travelling salesman, at a distance of -1 where they overlap. Any two cycles in a row of one
 * round's walk are a test for the next round to choose from.
 */
export async function orderPairs(
  netlist: Netlist,
  pool: Pool,
  tests: readonly Pair[],
  random: Random,
  options: ControllerOptions & { readonly validOnly?: boolean },
): Promise<Walk> {
  const budget = new Budget(options);
  const router = new Router(netlist, pool, tests, !options.validOnly, random);
  const rounds = ROUNDS[options.effort ?? 'normal'] * Math.min(1, MANY_TESTS / tests.length);
  let best = router.route(router.tests);
  for (let [round, walk] = [1, best]; round < rounds && (await budget.proceed()); round++) {
    walk = router.route(pairsIn(walk));
    if (walk.length < best.length) best = walk;
  }
  return best;
}

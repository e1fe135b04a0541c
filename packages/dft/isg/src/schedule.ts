import { Budget, type Random } from '@core/execution';
import type { ControllerOptions } from './controller.js';
import { Cover } from './cover.js';
import { Incidence } from './incidence.js';
import { detects, type Candidate, type Pool } from './pool.js';
import { Traversal, type Step } from './traversal.js';

/** Rounds of routing and choosing, and the moves of local search in each for every test. */
const EFFORTS = { fast: { rounds: 1, moves: 5 }, normal: { rounds: 6, moves: 25 }, high: { rounds: 20, moves: 100 } };
/** A longer walk gets fewer rounds. */
const LONG_WALK = 150;

function union(candidates: readonly Candidate[]): Pick<Candidate, 'detects'> {
  const bits = new Int32Array(candidates.at(0)?.detects.length ?? 0);
  for (const candidate of candidates)
    for (let word = 0; word < bits.length; word++) bits[word] |= candidate.detects[word];
  return { detects: bits };
}

function candidatesOf(steps: readonly Step[]): Candidate[] {
  return steps.flatMap((step) => (step === 'reset' ? [] : [step.candidate]));
}

/** Puts tests in the order in which a walk can apply them, so that the next route is no longer than that walk. */
function alongWalk(tests: readonly Candidate[], walk: readonly Step[]): Candidate[] {
  const places = new Map<Candidate, number>();
  const steps = candidatesOf(walk);
  walk
    .filter((step) => step !== 'reset')
    .forEach(({ candidate: { state, next }, holds }, place) => {
      const test = holds
        ? undefined
        : tests.find((each) => each.state === state && each.next === next && !places.has(each));
      if (test) places.set(test, place + 0.5);
    });
  const placeOf = (test: Candidate): number => places.get(test) ?? steps.findIndex(({ state }) => state === test.state);
  return tests.toSorted((a, b) => placeOf(a) - placeOf(b));
}

/**
 * A short sequence, from the reset state, that detects every fault of the user's logic that the pool does, and those of
 * the added logic that show in the test states. Routing and choosing take turns: the steps between tests become tests
 * themselves, which makes others needless, and those that remain are routed again.
 */
export async function scheduleTests(
  pool: Pool,
  mayHold: boolean,
  random: Random,
  options: ControllerOptions,
): Promise<Step[]> {
  const budget = new Budget(options);
  const { rounds, moves } = EFFORTS[options.effort ?? 'normal'];
  const traversal = new Traversal(pool, random);
  const reachable = pool.candidates.filter(({ state }) => traversal.reaches(state));
  const within = (tests: readonly Candidate[]): Candidate[] => {
    const states = new Set([0, ...tests.map(({ state }) => state)]);
    return reachable.filter(({ state }) => states.has(state));
  };
  const inTestStates = within(pool.seeds);
  const detectable = union(inTestStates);
  const wanted = [...pool.faults.keys()].filter((fault) => detects(detectable, fault));
  const incidence = new Incidence(reachable, wanted);
  const choose = (candidates: readonly Candidate[], start: readonly Candidate[], walk: readonly Step[]): Candidate[] =>
    new Cover(candidates, incidence, walk, random).improve(start, moves * start.length);

  // Few states make a short walk, but more states can need fewer tests. Both starts are tried.
  let best: Step[] | undefined;
  for (const candidates of options.stateReduction === false ? [inTestStates] : [inTestStates, reachable]) {
    let walk = traversal.route(choose(candidates, pool.seeds, []), mayHold);
    const affordable = Math.min(rounds, Math.ceil((rounds * LONG_WALK) / walk.length));
    for (let round = 0; mayHold && round < affordable && (await budget.proceed()); round++) {
      const applied = candidatesOf(walk);
      walk = traversal.route(alongWalk(choose(within(applied), applied, walk), walk), mayHold);
    }
    if (!best || walk.length < best.length) best = walk;
  }
  return best ?? [];
}

import { solveTargets, type EngineOptions } from '@atpg/stuck-at';
import { InputError } from '@core/diagnostics';
import { Budget, type StopReason } from '@core/execution';
import { FaultStatus, packTargets, type Diagnosis, type SuspectSet } from '@core/faults';
import type { Test, TestSet } from '@core/patterns';
import { releasePins } from '@dft/model/internal';
import { gradeTests } from '@sim/fault';
import { findings } from '../diagnose.js';
import type { Candidate } from '../search/candidate.js';
import type { Defect } from '../simulation/defect.js';
import { TestPlan } from '../simulation/test-plan.js';
import { TestSimulator } from '../simulation/test-simulator.js';
import { pairModel } from './pair-model.js';
import { withDefects } from './switched.js';

export interface FurtherTests {
  /** They have the columns of the run's tests. */
  readonly tests: TestSet;
  /** The best suspects, in the sets that the run's tests and these together leave. */
  readonly sets: readonly SuspectSet[];
  /** The best suspects that no test can be aimed at: opens, chains that are not simply stuck, and the surplus of a large group. */
  readonly leftOut: number;
  readonly stopped?: StopReason;
}

type Pair = readonly [number, number];

/** Each pair of them is a target. */
const MOST_CANDIDATES = 32;

function canBeAimedAt({ effects, breaks, isRough, isAbstract }: Defect, isAtSpeed: boolean): boolean {
  const isCertain = !isRough && !isAbstract && effects.every(({ tests, other }) => !tests && other !== 'unknown');
  return isCertain && (breaks.length === 0 || !isAtSpeed);
}

/** What each defect surely does and what it leaves unknown, by the numbers of the values. */
async function predict(plan: TestPlan, defects: readonly Defect[]): Promise<Map<number, boolean>[]> {
  const changes = defects.map(() => new Map<number, boolean>());
  const expected = plan.cycles.map((cycles, test) =>
    cycles
      .map((_, cycle) => plan.expectedOf(test, cycle))
      .map(({ outputs, capture }) => outputs + capture)
      .join(''),
  );
  const isCompared = (test: number, value: number): boolean => expected[test][value - plan.starts[test]] !== 'X';
  await new TestSimulator(plan).run(
    defects,
    [...plan.cycles.keys()],
    (defect, test, value, isUnknown) => {
      if (isCompared(test, value)) changes[defect].set(value, isUnknown);
    },
    new Budget({}),
  );
  return changes;
}

function failsAlone(own: ReadonlyMap<number, boolean>, other: ReadonlyMap<number, boolean>): boolean {
  for (const [value, isUnknown] of own) if (!isUnknown && !other.has(value)) return true;
  return false;
}

function pairsOf(count: number): Pair[] {
  return Array.from({ length: count }, (_, second) =>
    Array.from({ length: second }, (__, first): Pair => [first, second]),
  ).flat();
}

/** Leaves out the last bridges while they close a loop together, as bridges can that are harmless one at a time. */
function withoutLoops(plan: TestPlan, given: readonly Candidate[]): Candidate[] {
  for (const candidates = [...given]; ;) {
    const last = candidates.findLastIndex(({ kind }) => kind === 'bridge');
    try {
      if (last >= 0)
        withDefects(
          plan,
          candidates.map(({ defect }) => defect),
        );
      return candidates;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      candidates.splice(last, 1);
    }
  }
}

/** The sets that some pairs join, as a number for each member. */
function joinPairs(count: number, pairs: readonly Pair[]): number[] {
  let setOf = Array.from({ length: count }, (_, member) => member);
  for (const [a, b] of pairs) setOf = setOf.map((own, _, all) => (own === all[b] ? all[a] : own));
  return setOf;
}

/**
 * Generates scan tests that tell the best suspects of a diagnosis apart, or proves that there are none. The diagnosis must
 * be the very object that `diagnose` returned. Simulating the tests decides which suspects stay together.
 */
export async function distinguish(diagnosis: Diagnosis, options: EngineOptions = {}): Promise<FurtherTests> {
  const [budget, found] = [new Budget(options), findings.get(diagnosis)];
  if (!found) throw new RangeError('this is not a result of diagnose');
  const { model, plan } = found.run;
  if (plan.protocol.jtag) {
    const message = 'further tests cannot be generated behind a JTAG port';
    throw new InputError({ code: 'not-applicable', message, remedy: 'Leave out --distinguish.' });
  }
  const members = (diagnosis.fit === 'exact' ? found.groups.slice(0, diagnosis.defects) : found.groups).flatMap(
    (group) => group.members,
  );
  const isAtSpeed = members.some(({ scored }) => scored.candidate.defect.effects.some(({ when }) => when));
  const aimedAt = [...new Set(members.map(({ scored }) => scored.candidate))].filter(({ defect }) =>
    canBeAimedAt(defect, isAtSpeed),
  );
  const candidates = withoutLoops(plan, aimedAt.slice(0, MOST_CANDIDATES));
  const defects = candidates.map(({ defect }) => defect);
  const alikeIn = async (tests: readonly Test[], pairs: readonly Pair[]): Promise<Pair[]> => {
    const changes = await predict(new TestPlan(plan.netlist, { ...plan.set, tests }, plan.protocol), defects);
    return pairs.filter(([a, b]) => !failsAlone(changes[a], changes[b]) && !failsAlone(changes[b], changes[a]));
  };

  let [alike, stopped] = [await alikeIn(plan.set.tests, pairsOf(defects.length)), budget.stopped];
  // A proof says nothing of what longer tests can reach through flip-flops that are not scanned, or around a break.
  const isComplete = plan.access.scan.length + (plan.codec?.flipFlops.size ?? 0) === plan.netlist.flipFlops.length;
  const proved = new Set(
    alike.filter((pair) => isComplete && pair.every((member) => defects[member].breaks.length === 0)),
  );
  const tests: Test[] = [];
  for (const isFast of isAtSpeed ? [true, false] : [false]) {
    if (alike.length === 0) break;
    const acting = defects.map((defect) => ({
      ...defect,
      effects: defect.effects.filter(({ when }) => isFast || !when),
    }));
    const pairs = pairModel(model, plan, acting, isFast);
    const targets = packTargets(alike.map(([a, b]) => pairs.targetOf(a, b)));
    const solution = await solveTargets(pairs.netlist, targets, { ...options, ...budget.remaining });
    alike.forEach(
      (pair, target) => (solution.status[target] as FaultStatus) === FaultStatus.Untestable || proved.delete(pair),
    );
    const made = { ...plan.set, tests: solution.vectors.map((vector) => pairs.testOf(vector)) };
    const own = releasePins(
      model.circuit,
      (await gradeTests(plan.netlist, made, { faults: new Int32Array() })).tests,
    ).tests;
    tests.push(...own);
    [alike, stopped] = [await alikeIn(own, alike), stopped ?? solution.stopped];
  }

  const setOf = joinPairs(defects.length, alike);
  const sets = Array.from(new Set(setOf), (set) => {
    const size = setOf.filter((own) => own === set).length;
    return {
      suspects: members.flatMap(({ pin, fault, scored }) =>
        setOf[candidates.indexOf(scored.candidate)] === set ? { pin, fault } : [],
      ),
      isEquivalent: [...proved].filter(([a]) => setOf[a] === set).length === (size * (size - 1)) / 2,
    };
  });
  return {
    tests: { ...plan.set, tests },
    sets,
    leftOut: members.length - sets.flatMap(({ suspects }) => suspects).length,
    stopped,
  };
}

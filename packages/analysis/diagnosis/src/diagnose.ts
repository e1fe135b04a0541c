import { Budget, type RunOptions } from '@core/execution';
import type { Diagnosis, Suspect } from '@core/faults';
import type { TestProtocol, TestSet } from '@core/patterns';
import type { TestModel } from '@dft/model';
import { withLatchStates } from '@dft/model/internal';
import type { FailLog } from '@io/patterns';
import { ChainPlaces } from './broken-chains.js';
import { failingCone } from './cone.js';
import { forPortOrLogic } from './port-log.js';
import { rankGroups, type Group } from './ranking.js';
import { BridgeEnds } from './search/bridge-ends.js';
import { isListed } from './search/candidate.js';
import { failsCodecTests, isInCodec, pointsToCodec } from './search/codec.js';
import { explain } from './search/cover.js';
import { FaultSites } from './search/fault-sites.js';
import { isExact, Judge } from './search/judge.js';
import { Observed } from './search/observed.js';
import { ScanPath } from './search/scan-path.js';
import type { Search } from './search/search.js';
import { CodecProbe } from './simulation/codec-probe.js';
import { ShiftProbe } from './simulation/shift-probe.js';
import { ShiftSimulator } from './simulation/shift-simulator.js';
import { TestPlan } from './simulation/test-plan.js';
import { TestSimulator } from './simulation/test-simulator.js';

/** Tests, with the design and the way in which they were applied. `readRun` of `@flow/run` returns such a thing. */
export interface AppliedTests {
  readonly model: TestModel;
  readonly tests: TestSet;
  readonly protocol: TestProtocol;
}

export interface DiagnoseOptions extends RunOptions {
  /** How many groups of suspects to give. Default 5. */
  readonly groups?: number;
}

/** What is the same for every log of a run. */
export interface Prepared {
  readonly model: TestModel;
  readonly plan: TestPlan;
  readonly simulator: TestSimulator;
  readonly shifts: ShiftSimulator;
  listsFor(isParallel: boolean): Omit<Search, 'judge'>;
}

/** For the logs of tests that were shifted, and for those that `+parallel` has taken past a codec. */
const prepared = [new WeakMap<AppliedTests, Prepared>(), new WeakMap<AppliedTests, Prepared>()];
/** The defects behind each diagnosis's suspects, for `distinguish`. */
export const findings = new WeakMap<Diagnosis, { readonly run: Prepared; readonly groups: readonly Group[] }>();

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

function prepareRun({ model: given, tests, protocol }: AppliedTests): Prepared {
  const model = withLatchStates(given, tests.scan.length);
  const plan = new TestPlan(model.circuit.netlist, tests, protocol, model.access.trace.portState);
  const listsOf = (probe?: ShiftProbe | CodecProbe): Omit<Search, 'judge'> => {
    const sites = new FaultSites(model.circuit, probe?.applies ? probe : undefined);
    return { sites, ends: once(() => new BridgeEnds(sites)), scanPath: once(() => new ScanPath(sites)) };
  };
  const [shifted, parallel] = [
    once(() =>
      listsOf(
        plan.codec ? new CodecProbe(plan, plan.codec) : plan.chains.length > 0 ? new ShiftProbe(plan) : undefined,
      ),
    ),
    once(listsOf),
  ];
  return {
    model,
    plan,
    simulator: new TestSimulator(plan),
    shifts: new ShiftSimulator(plan),
    listsFor: (isParallel) => (isParallel ? parallel() : shifted()),
  };
}

function listSuspects(groups: readonly Group[], places: ChainPlaces, { unlisted }: FailLog): Suspect[] {
  return groups.flatMap(({ members, defects }, index) =>
    members.map((member) => {
      const { explained, missed, mispredicted, possible, fitsRest } = member.scored;
      const [{ pin, fault }, cell] = [member, places.nameOf(member)];
      return {
        rank: index + 1,
        pin,
        fault,
        explained,
        missed,
        mispredicted,
        possible,
        defects,
        ...(unlisted !== undefined && !fitsRest && { contradictsCount: true }),
        ...(cell !== undefined && { cell }),
      };
    }),
  );
}

interface Ranked {
  readonly judge: Judge;
  readonly groups: readonly Group[];
  readonly blamesCodec: boolean;
}

const fitsExactly = ({ groups }: Pick<Ranked, 'groups'>): boolean =>
  groups.length > 0 && isExact(groups[0].members[0].scored);

async function rankSuspects(run: Prepared, judge: Judge, most: number): Promise<Ranked> {
  const { observed } = judge;
  const explanations = await explain({ ...run.listsFor(observed.log.isParallel ?? false), judge });
  const groups = rankGroups(explanations, observed, most);
  const leading = groups
    .slice(0, groups.at(0)?.defects)
    .map(({ members }) => members.map(({ scored }) => scored.candidate.defect));
  const isSure = fitsExactly({ groups }) || pointsToCodec(judge);
  if (isSure && leading.some((defects) => defects.every(isInCodec))) return { judge, groups, blamesCodec: true };
  // What merely fits a part of such a log is no reason to blame the logic.
  const blamesCodec =
    pointsToCodec(judge) && !(fitsExactly({ groups }) && isListed(groups[0].members[0].scored.candidate));
  return { judge, groups: blamesCodec ? [] : groups, blamesCodec };
}

/** A defect of a codec can be judged only by the tests whose every shift is simulated, so the others may have to be left out. */
async function rankLog(run: Prepared, log: FailLog, most: number, budget: Budget): Promise<Ranked> {
  const judgeOf = (own: FailLog): Judge =>
    new Judge(run.plan, new Observed(run.plan, own), run.simulator, run.shifts, budget);
  const judge = judgeOf(log);
  const failures = log.failures.filter(({ test }) => test < judge.shiftEnd);
  const early =
    !judge.shiftsAll && failsCodecTests(judge, judge.observed.failures) && failures.length > 0
      ? judgeOf({ ...log, failures, last: judge.shiftEnd - 1, unlisted: undefined })
      : undefined;
  if (early && pointsToCodec(early)) return rankSuspects(run, early, most);
  const whole = await rankSuspects(run, judge, most);
  if (!early || fitsExactly(whole)) return whole;
  const part = await rankSuspects(run, early, most);
  return fitsExactly(part) ? part : whole;
}

/**
 * Ranks the defects that explain a chip's failures. It traces back from them, simulates the candidates without dropping,
 * and prefers the explanation that is shortest together with its errors. Calls with the same `run` share their
 * preparation, and must not overlap.
 */
export async function diagnose(run: AppliedTests, whole: FailLog, options: DiagnoseOptions = {}): Promise<Diagnosis> {
  const budget = new Budget(options);
  const skipsCodec = !!whole.isParallel && !!run.protocol.codec;
  const known = prepared[Number(skipsCodec)];
  const own =
    known.get(run) ?? prepareRun(skipsCodec ? { ...run, protocol: { ...run.protocol, codec: undefined } } : run);
  known.set(run, own);
  const { model, plan } = own;
  const { judge, groups, blamesCodec } = await rankLog(
    own,
    run.protocol.jtag ? forPortOrLogic(whole, run.tests) : whole,
    options.groups ?? 5,
    budget,
  );
  const { observed } = judge;
  const { log } = observed;

  const [best, defects] = [groups.at(0)?.members[0].scored, groups.at(0)?.defects ?? 0];
  const [leading, places] = [groups.slice(0, defects), new ChainPlaces(model.circuit, plan)];
  const isCut = observed.hasUnlisted && (!log.isOpenEnded || best?.fitsRest === false);
  const diagnosis: Diagnosis = {
    fit: !best ? 'none' : isExact({ ...best, fitsRest: best.fitsRest || !!log.isOpenEnded }) ? 'exact' : 'partial',
    defects,
    failures: observed.failures.length,
    failingTests: observed.failuresOf.filter(Boolean).length,
    first: observed.listedTests.at(0) ?? log.first,
    last: isCut ? (observed.listedTests.at(-1) ?? log.last) : log.last,
    isCut,
    suspects: listSuspects(groups, places, log),
    chains: leading.flatMap((group, index) => places.describe(group, index + 1)),
    ...(blamesCodec && { blamesCodec }),
    cone: failingCone(model.circuit, plan, observed, leading),
    stopped: budget.stopped,
  };
  findings.set(diagnosis, { run: own, groups });
  return diagnosis;
}

import type { Budget } from '@core/execution';
import { NO_DEFECT, together, type Defect } from '../simulation/defect.js';
import type { ShiftSimulator } from '../simulation/shift-simulator.js';
import type { Listener, TestPlan } from '../simulation/test-plan.js';
import type { TestSimulator } from '../simulation/test-simulator.js';
import { bitsToChoose } from './bits.js';
import type { Candidate } from './candidate.js';
import { Seen, type Observed } from './observed.js';

/** A tally has these counts for each test. */
export enum Count {
  /** Failures that the defect predicts, and values that pass against its prediction. */
  Explained,
  Mispredicted,
  /** Values of which only one side is known: those that fail, and those that pass. */
  Possible,
  Doubtful,
  /** What it predicts beyond the end of the log: surely, and possibly. */
  Unlisted,
  MaybeUnlisted,
  /** A sum of hashes, which is the same for defects that predict the same. */
  Signature,
}
const COUNTS = 7;

export interface Evidence {
  readonly explained: number;
  readonly missed: number;
  readonly mispredicted: number;
  readonly possible: number;
  readonly signature: number;
  /** Whether it predicts as many failures beyond the end of the log as there were. */
  readonly fitsRest: boolean;
  /** The errors of the base that it mends, in the tests that it makes better. */
  readonly gain: number;
  /** The length of the whole explanation. */
  readonly bits: number;
}

export interface Scored extends Evidence {
  readonly candidate: Candidate;
}

/** The defects that are taken for granted while a further one is sought. */
export interface Base {
  readonly defect: Defect;
  readonly bits: number;
  readonly tally: Int32Array;
}

/** Values of nets in each lane, for one simulation of every shift. That takes about a second. */
const SHIFT_WORK = 2e8;
const MOST_COUNTS = 2 ** 23;
/** It is no surprise that a table has been cut, but a count that is off needs a reason. */
const [CUT_BITS, WRONG_COUNT_BITS] = [6, 8];

export const contradictions = ({ missed, mispredicted }: Pick<Evidence, 'missed' | 'mispredicted'>): number =>
  missed + mispredicted;

/** Whether nothing speaks against it, and it mostly predicts and does not merely allow. */
export function isExact(evidence: Evidence): boolean {
  return contradictions(evidence) === 0 && evidence.fitsRest && evidence.possible <= evidence.explained;
}

export const byBits = (a: Evidence, b: Evidence): number => a.bits - b.bits;

function hashOf(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 13), 0x735a2d97) ^ (mixed >>> 16);
}

/** Holds what defects predict against one log. Once the budget has ended, it gives no more results. */
export class Judge {
  readonly empty: Base;
  /** Shifts are simulated for the tests before this one. It is the first if they cannot be at all. */
  readonly shiftEnd: number;

  constructor(
    readonly plan: TestPlan,
    readonly observed: Observed,
    readonly simulator: TestSimulator,
    readonly shifts: ShiftSimulator,
    readonly budget: Budget,
  ) {
    this.empty = { defect: NO_DEFECT, bits: 0, tally: new Int32Array(COUNTS * plan.cycles.length) };
    const [{ first, isParallel }, last] = [observed.log, observed.tests.at(-1) ?? -1];
    let [end, work] = [first, 0];
    while (shifts.applies && !isParallel && end <= last && (work += shifts.workOf(end)) <= SHIFT_WORK) end++;
    this.shiftEnd = end;
  }

  get canShift(): boolean {
    return this.shiftEnd > this.observed.log.first;
  }

  get shiftsAll(): boolean {
    return this.canShift && this.shiftEnd > (this.observed.tests.at(-1) ?? -1);
  }

  /** Where so many tests from one on end. Those of a codec do not count, as they say little of where a chain is broken. */
  endAfter(test: number, count: number): number {
    return this.plan.codecTests.reduce((end, own) => end + Number(own >= test && own < end), test + count);
  }

  /** How many defects that change the whole circuit can be simulated with this many values of nets. */
  affordable(work: number): number {
    const cycles = this.observed.tests.reduce((sum, test) => sum + this.plan.cycles[test].length, 0);
    return Math.ceil(work / (this.plan.netlist.size * Math.ceil(cycles / this.simulator.kernel.lanes)));
  }

  /** Simulates the tests before `end`. Returns false if the budget ended first. */
  async predict(defects: readonly Defect[], listener: Listener, end = Infinity): Promise<boolean> {
    const { observed, budget, simulator } = this;
    const [tests, shiftEnd] = [observed.tests.filter((test) => test < end), Math.min(end, this.shiftEnd)];
    const stretch = { first: observed.log.first, end: shiftEnd, endsUnknown: observed.hasUnknowns };
    for (const isShifted of [false, true]) {
      const members = [...defects.keys()].filter((index) => (defects[index].powerUp !== undefined) === isShifted);
      const own = members.map((index) => defects[index]);
      const tell: Listener =
        own.length === defects.length ? listener : (index, ...rest): void => listener(members[index], ...rest);
      if (isShifted && !(await this.shifts.run(own, stretch, tell, budget))) return false;
      if (!(await simulator.run(own, isShifted ? tests.filter((test) => test >= shiftEnd) : tests, tell, budget)))
        return false;
    }
    return true;
  }

  /** Gives `take` the tally of each defect, together with the base. */
  async tally(
    defects: readonly Defect[],
    base: Base,
    take: (tally: Int32Array, index: number) => void,
    end?: number,
  ): Promise<void> {
    const [{ seen }, { length }] = [this.observed, this.empty.tally];
    const size = Math.ceil(MOST_COUNTS / length);
    for (let start = 0; start < defects.length; start += size) {
      const own = defects
        .slice(start, start + size)
        .map((defect) => (base === this.empty ? defect : together([base.defect, defect])));
      const counts = new Int32Array(own.length * length);
      const count: Listener = (defect, test, value, isUnknown) => {
        const [at, actual] = [defect * length + test * COUNTS, seen[value] as Seen];
        if (actual === Seen.NotCompared) return;
        if (actual === Seen.Unlisted) {
          counts[at + (isUnknown ? Count.MaybeUnlisted : Count.Unlisted)]++;
          return;
        }
        if (actual === Seen.Passed) counts[at + (isUnknown ? Count.Doubtful : Count.Mispredicted)]++;
        else counts[at + (isUnknown === (actual === Seen.FailedUnknown) ? Count.Explained : Count.Possible)]++;
        counts[at + Count.Signature] += hashOf(2 * value + Number(isUnknown) + 1);
      };
      if (!(await this.predict(own, count, end))) return;
      own.forEach((_, index) => take(counts.subarray(index * length, (index + 1) * length), start + index));
    }
  }

  /** The candidates with their evidence from the tests before `end`, the best first. */
  async score(candidates: readonly Candidate[], base: Base, end?: number): Promise<Scored[]> {
    const scored: Scored[] = [];
    const take = (tally: Int32Array, index: number): void =>
      void scored.push({ candidate: candidates[index], ...this.evidence(tally, base, candidates[index].bits, end) });
    await this.tally(
      candidates.map(({ defect }) => defect),
      base,
      take,
      end,
    );
    return scored.sort(byBits);
  }

  async baseOf(candidates: readonly Candidate[]): Promise<Base> {
    if (candidates.length === 0) return this.empty;
    const defect = together(candidates.map((each) => each.defect));
    let { tally } = this.empty;
    await this.tally([defect], this.empty, (own) => (tally = own));
    return { defect, tally, bits: candidates.reduce((sum, { bits }) => sum + bits, 0) };
  }

  /** The numbers of the values, in rising order, in which a chip with the base's defects would differ from the log. */
  async residue({ defect }: Base): Promise<Int32Array> {
    const { seen, failures } = this.observed;
    if (defect === NO_DEFECT) return failures;
    const [predicted, wrong] = [new Uint8Array(seen.length), new Array<number>()];
    await this.predict([defect], (_, __, value, isUnknown) => {
      predicted[value] = 1;
      if (!isUnknown && (seen[value] as Seen) === Seen.Passed) wrong.push(value);
    });
    // Simulators differ in how far they let unknown values spread, and that is no sign of a further defect.
    const isMissed = (value: number): boolean =>
      predicted[value] === 0 && !(defect.isRough && (seen[value] as Seen) === Seen.FailedUnknown);
    return Int32Array.from([...failures.filter(isMissed), ...wrong]).sort();
  }

  count(tally: Int32Array, test: number, count: Count): number {
    return tally[test * COUNTS + count];
  }

  /** The failures that a tally misses in a test, and those that it wrongly predicts there. */
  errors(tally: Int32Array, test: number): number {
    const at = test * COUNTS;
    const accounted = tally[at + Count.Explained] + tally[at + Count.Possible];
    return this.observed.failuresOf[test] - accounted + tally[at + Count.Mispredicted];
  }

  copyTest(from: Int32Array, to: Int32Array, test: number): void {
    to.set(from.subarray(test * COUNTS, (test + 1) * COUNTS), test * COUNTS);
  }

  /** `ownBits` name the defect that the tally adds to the base. */
  evidence(tally: Int32Array, base: Base, ownBits: number, end = Infinity): Evidence {
    const { tests, failuresOf, listed, log } = this.observed;
    const sums = new Int32Array(COUNTS);
    let [failures, gain] = [0, 0];
    for (const test of tests) {
      if (test >= end) break;
      for (let count = 0; count < COUNTS; count++) sums[count] += tally[test * COUNTS + count];
      failures += failuresOf[test];
      gain += Math.max(0, this.errors(base.tally, test) - this.errors(tally, test));
    }
    const [explained, mispredicted, possible, doubtful, unlisted, maybeUnlisted, signature] = sums;
    const missed = failures - explained - possible;
    const rest = end < Infinity ? undefined : (log.unlisted ?? (log.isOpenEnded ? 0 : undefined));
    const off = rest === undefined ? 0 : Math.max(0, unlisted - rest, rest - unlisted - maybeUnlisted);
    const bits =
      base.bits +
      ownBits +
      bitsToChoose(listed, missed) +
      bitsToChoose(explained + mispredicted, mispredicted) +
      (possible > 0 ? bitsToChoose(possible + doubtful, possible) : 0) +
      Math.log2(1 + possible + doubtful) +
      (off === 0 ? 0 : log.isOpenEnded ? CUT_BITS : WRONG_COUNT_BITS + Math.log2(off));
    return { explained, missed, mispredicted, possible, signature, fitsRest: off === 0, gain, bits };
  }
}

import type { Random } from '@core/execution';
import type { Incidence } from './incidence.js';
import { detects, NOWHERE, type Candidate } from './pool.js';
import type { Step } from './traversal.js';

const CANDIDATES_SAMPLED = 64;

/** The candidates with one state and one next state. A walk that takes this transition has room for some for free. */
interface Group {
  room: number;
  readonly members: Set<Member>;
}

interface Member {
  readonly id: number;
  readonly candidate: Candidate;
  readonly group: Group;
  /** While it is chosen, the weight of the faults that no other chosen one detects. */
  loss: number;
  changedAt: number;
}

/**
 * Chooses cycles that detect a set of faults, by local search with weights: a fault that stays uncovered gains weight
 * until covering it pays. The steps of a walk are paid for already; any further cycle holds the state, and costs one.
 */
export class Cover {
  readonly #incidence: Incidence;
  readonly #random: Random;
  readonly #members = new Map<Candidate, Member>();
  readonly #byId: Member[] = [];
  /** For each fault: its weight, and the members that could detect it. */
  readonly #weights: Int32Array;
  readonly #able = new Map<number, Member[]>();
  /** How many chosen members detect it, and the XOR of their ids, which names the only one. */
  readonly #counts: Int32Array;
  readonly #detectors: Int32Array;
  readonly #uncovered = new Set<number>();
  readonly #chosen = new Set<Member>();
  #cost = 0;
  #time = 0;

  constructor(candidates: readonly Candidate[], incidence: Incidence, walk: readonly Step[], random: Random) {
    const { wanted } = (this.#incidence = incidence);
    this.#random = random;
    this.#weights = new Int32Array((wanted.at(-1) ?? 0) + 1).fill(1);
    const groups = new Map<string, Group>();
    for (const candidate of candidates) {
      const key = `${candidate.state} ${candidate.next}`;
      const group = groups.get(key) ?? { room: 0, members: new Set() };
      groups.set(key, group);
      const member = { id: this.#byId.length, candidate, group, loss: 0, changedAt: 0 };
      this.#members.set(candidate, member);
      this.#byId.push(member);
    }
    for (const step of walk) {
      const member =
        step === 'reset' || step.holds || step.candidate.next === NOWHERE
          ? undefined
          : this.#members.get(step.candidate);
      if (member) member.group.room++;
    }
    [this.#counts, this.#detectors] = [new Int32Array(this.#weights.length), new Int32Array(this.#weights.length)];
    for (const fault of wanted) this.#uncovered.add(fault);
  }

  /** The cheapest choice found in so many moves from `start`, which must detect the faults or be part of such a choice. */
  improve(start: readonly Candidate[], moves: number): Candidate[] {
    for (const candidate of new Set(start)) {
      const member = this.#members.get(candidate);
      if (member) this.#add(member);
    }
    while (this.#uncovered.size > 0) this.#add(this.#bestAddition());
    let best: Candidate[] = [];
    for (let limit = Infinity; this.#time <= moves || limit === Infinity; this.#time++) {
      let added: Member | undefined;
      if (this.#uncovered.size > 0) this.#add((added = this.#bestAddition()));
      else {
        for (const member of this.#chosen) if (member.loss === 0 && this.#isPaid(member)) this.#remove(member);
        for (const member of this.#chosen) if (member.loss === 0) this.#remove(member);
        best = Array.from(this.#chosen, ({ candidate }) => candidate);
        limit = this.#cost - 1;
        if (limit < 0) break;
      }
      while (this.#cost > limit) this.#remove(this.#cheapestRemoval(added) ?? added ?? [...this.#chosen][0]);
      for (const fault of this.#uncovered) this.#weights[fault]++;
    }
    return best;
  }

  /** Whether dropping a member saves a cycle. */
  #isPaid({ group }: Member): boolean {
    return group.members.size > group.room;
  }

  #add(member: Member): void {
    this.#chosen.add(member);
    member.group.members.add(member);
    if (this.#isPaid(member)) this.#cost++;
    [member.loss, member.changedAt] = [0, this.#time];
    for (const fault of this.#incidence.faultsOf(member.candidate)) {
      const count = this.#counts[fault]++;
      if (count === 1) this.#byId[this.#detectors[fault]].loss -= this.#weights[fault];
      if (count === 0 && this.#uncovered.delete(fault)) member.loss += this.#weights[fault];
      this.#detectors[fault] ^= member.id;
    }
  }

  #remove(member: Member): void {
    if (this.#isPaid(member)) this.#cost--;
    this.#chosen.delete(member);
    member.group.members.delete(member);
    member.changedAt = this.#time;
    for (const fault of this.#incidence.faultsOf(member.candidate)) {
      const count = --this.#counts[fault];
      this.#detectors[fault] ^= member.id;
      if (count === 0) this.#uncovered.add(fault);
      if (count === 1) this.#byId[this.#detectors[fault]].loss += this.#weights[fault];
    }
  }

  #cheapestRemoval(spared: Member | undefined): Member | undefined {
    let best: Member | undefined;
    for (const member of this.#chosen) {
      if (member === spared || !this.#isPaid(member)) continue;
      if (!best || member.loss < best.loss || (member.loss === best.loss && member.changedAt < best.changedAt))
        best = member;
    }
    return best;
  }

  /** Among the members that detect one uncovered fault, the one that gains most, counting what must make room for it. */
  #bestAddition(): Member {
    const uncovered = [...this.#uncovered];
    const fault = uncovered[this.#random.below(uncovered.length)];
    const able =
      this.#able.get(fault) ??
      this.#incidence
        .detectorsOf(fault)
        .map((each) => this.#members.get(each))
        .filter((member) => member !== undefined);
    this.#able.set(fault, able);
    const anyLoss = this.#cheapestRemoval(undefined)?.loss ?? Infinity;
    let [best, most] = [able[0], -Infinity];
    for (let tried = 0; tried < Math.min(able.length, CANDIDATES_SAMPLED); tried++) {
      const member = able[able.length > CANDIDATES_SAMPLED ? this.#random.below(able.length) : tried];
      if (member.changedAt > 0 && member.changedAt >= this.#time - 1) continue;
      let loss = member.group.members.size < member.group.room ? 0 : anyLoss;
      for (const other of member.group.members) loss = Math.min(loss, other.loss);
      let gain = -loss;
      for (const each of uncovered) if (detects(member.candidate, each)) gain += this.#weights[each];
      if (gain > most || (gain === most && member.changedAt < best.changedAt)) [best, most] = [member, gain];
    }
    return best;
  }
}

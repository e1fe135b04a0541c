import type { Netlist } from '@core/netlist';
import { Kernel } from '@sim/kernel';
import {
  byPlace,
  differencesOf,
  dropShown,
  groupFaults,
  hyperactive,
  NO_FAULT,
  regroup,
  type FaultGroup,
} from './fault-groups.js';
import { WrongCaptures } from './wrong-captures.js';

/** Groups are packed anew once no more than this share of their lanes is in use. */
const SPARSE = 0.7;
const SHORTEST_SCREENED = 8;
/** A fault is hyperactive if it keeps so many flip-flops wrong or unknown. Fewer groups are not worth sorting by that. */
const [HYPERACTIVE, FEWEST_SORTED] = [16, 8];

/** A cycle as the kernel takes it: a stimulus, and a response that has `X` wherever nothing is compared. */
export type KernelCycle = readonly [stimulus: string, compared: string];

/**
 * A circuit and its faulty copies in the middle of a sequence. Only the differences from the fault-free circuit are
 * simulated and stored, many faults at a time, and a fault is dropped when it shows. Niermann, Cheng and Patel, "PROOFS:
 * a fast, memory-efficient sequential circuit fault simulator", 1992.
 */
export class FaultyMachines {
  readonly #kernel: Kernel;
  #groups: FaultGroup[];
  #count: number;
  #state: string;
  /** The cycles that these faults have survived. */
  #age: number;

  private constructor(kernel: Kernel, groups: FaultGroup[], state: string, age = 0) {
    this.#age = age;
    this.#kernel = kernel;
    this.#groups = groups;
    this.#count = 0;
    for (const { sites } of groups) for (const site of sites) if (site !== NO_FAULT) this.#count++;
    this.#state = state;
  }

  /** All in an unknown state. A fault goes by its index in the list; `members` picks some of them. */
  static start(
    netlist: Netlist,
    faults: Int32Array,
    members = faults.map((_, index) => index),
    options: { readonly doubting?: boolean } = {},
  ): FaultyMachines {
    const kernel = new Kernel(netlist, { ...options, lanes: 128, threeValued: true });
    const groups = groupFaults(kernel, byPlace(netlist, faults, members), (member) => kernel.siteOf(faults[member]));
    return new FaultyMachines(kernel, groups, 'X'.repeat(netlist.flipFlops.length));
  }

  /** The fault-free state. */
  get state(): string {
    return this.#state;
  }

  get count(): number {
    return this.#count;
  }

  /** The work so far of this and of all its forks, in events. */
  get events(): number {
    return this.#kernel.events;
  }

  /** The faults that have not shown. */
  get open(): number[] {
    const open: number[] = [];
    for (const { members, sites } of this.#groups)
      for (let lane = 0; lane < members.length; lane++) if (sites[lane] !== NO_FAULT) open.push(members[lane]);
    return open;
  }

  /** The open faults whose state differs from the fault-free one. */
  get latent(): number[] {
    const rowWords = this.#kernel.lanes / 32;
    const found: number[] = [];
    for (const { members, sites, state } of this.#groups) {
      for (let word = 0; word < rowWords; word++) {
        let lanes = 0;
        for (let at = 1 + word; at < state.length; at += 1 + 2 * rowWords) lanes |= state[at] | state[at + rowWords];
        for (; lanes !== 0; lanes &= lanes - 1) {
          const lane = 32 * word + 31 - Math.clz32(lanes & -lanes);
          if (sites[lane] !== NO_FAULT) found.push(members[lane]);
        }
      }
    }
    return found;
  }

  /** A copy that runs on its own, with all the open faults or those that `keep` accepts. */
  fork(keep?: (fault: number) => boolean): FaultyMachines {
    const groups = keep ? regroup(this.#kernel, this.#groups, keep) : this.#groups.map((group) => ({ ...group }));
    return new FaultyMachines(this.#kernel, groups, this.#state, this.#age);
  }

  /** Makes every state unknown again. */
  restart(): void {
    this.#state = 'X'.repeat(this.#state.length);
    for (const group of this.#groups) group.state = group.state.subarray(0, 0);
  }

  /** For each open fault, the flip-flops that differ from the fault-free state, by their index. */
  differences(): Map<number, ReadonlyMap<number, '0' | '1' | 'X'>> {
    const kernel = this.#kernel;
    const indexOfKey = new Map(Array.from(kernel.netlist.flipFlops, (net, index) => [kernel.keyOf(net), index]));
    const all = new Map<number, ReadonlyMap<number, '0' | '1' | 'X'>>();
    for (const group of this.#groups) {
      group.members.forEach((member, lane) => {
        if (group.sites[lane] !== NO_FAULT)
          all.set(member, differencesOf(kernel, group, lane, this.#state, indexOfKey));
      });
    }
    return all;
  }

  /** Applies cycles, and reports each fault with the first of them that shows it. */
  run(cycles: readonly KernelCycle[], onDetect?: (fault: number, cycle: number) => void): void {
    this.#run(cycles, onDetect);
  }

  /** Does the same, and returns for each flip-flop the faults that gave it the opposite value in some cycle. */
  follow(cycles: readonly KernelCycle[], onDetect?: (fault: number, cycle: number) => void): Set<number>[] {
    const captures = new WrongCaptures(this.#kernel);
    this.#run(cycles, onDetect, captures);
    return captures.collect();
  }

  #run(
    cycles: readonly KernelCycle[],
    onDetect?: (fault: number, cycle: number) => void,
    captures?: WrongCaptures,
  ): void {
    const kernel = this.#kernel;
    for (let start = 0; start < cycles.length;) {
      // Most faults of a new list fall in the first cycles, so the blocks start small.
      const block = cycles.slice(start, start + Math.min(kernel.lanes, Math.max(SHORTEST_SCREENED, this.#age)));
      this.#runBlock(block, (fault, cycle) => onDetect?.(fault, start + cycle), captures);
      const hasDoubled = Math.clz32(this.#age + block.length) < Math.clz32(this.#age);
      const isSparse = Math.ceil(this.#count / kernel.lanes) <= SPARSE * this.#groups.length;
      if (this.#groups.length >= FEWEST_SORTED && (isSparse || (hasDoubled && this.#age >= kernel.lanes / 4)))
        this.#sort();
      else if (isSparse) this.#groups = regroup(kernel, this.#groups, () => true);
      start += block.length;
      this.#age += block.length;
    }
  }

  /** One hyperactive fault makes events all over the circuit for its whole group, so those get groups of their own. */
  #sort(): void {
    const busy = hyperactive(this.#kernel, this.#groups, HYPERACTIVE);
    this.#groups = [false, true].flatMap((isBusy) =>
      regroup(this.#kernel, this.#groups, (member) => busy.has(member) === isBusy),
    );
  }

  #runBlock(
    cycles: readonly KernelCycle[],
    onDetect: (fault: number, cycle: number) => void,
    captures?: WrongCaptures,
  ): void {
    const kernel = this.#kernel;
    const [inputCount, rowWords] = [kernel.netlist.inputs.length, kernel.lanes / 32];
    const effects =
      cycles.length >= SHORTEST_SCREENED && this.#groups.length > 1 ? this.#findEffects(cycles) : undefined;
    const lanes = new Int32Array(rowWords);
    kernel.applyToAll('X'.repeat(inputCount) + this.#state);
    cycles.forEach(([stimulus, compared], cycle) => {
      kernel.applyToAll(stimulus);
      kernel.simulate();
      if (cycle === 0 || compared !== cycles[cycle - 1][1]) kernel.compareInAll(compared);
      this.#groups.forEach((group, index) => {
        let any = group.state.length;
        for (let word = 0; word < rowWords; word++)
          any |= lanes[word] = effects ? effects[index][cycle * rowWords + word] : -1;
        if (any === 0) return;
        group.state = kernel.followFaults(group.sites, group.state, lanes);
        captures?.note(group);
        if (lanes.some(Boolean)) this.#count -= dropShown(group, lanes, (fault) => onDetect(fault, cycle));
      });
      kernel.clock();
    });
    this.#state = kernel.stimulus(0).slice(inputCount);
  }

  /**
   * For each group and cycle, the lanes whose fault would leave a trace from the fault-free state. Most faults leave none
   * in most cycles, and this finds that out for all the cycles at once.
   */
  #findEffects(cycles: readonly KernelCycle[]): Int32Array[] {
    const kernel = this.#kernel;
    const rowWords = kernel.lanes / 32;
    kernel.applyToAll('X'.repeat(kernel.netlist.inputs.length) + this.#state);
    const stimuli = cycles.map(([stimulus]) => {
      kernel.applyToAll(stimulus);
      const whole = kernel.stimulus(0);
      kernel.simulate();
      kernel.clock();
      return whole;
    });
    kernel.apply(stimuli);
    kernel.compareOnly(cycles.map(([, compared]) => compared));
    kernel.simulate();
    return this.#groups.map(({ sites }) => {
      const byFault = kernel.findEffects(sites);
      const byCycle = new Int32Array(cycles.length * rowWords);
      for (let word = 0; word < byFault.length; word++) {
        const [lane, first] = [Math.floor(word / rowWords), 32 * (word % rowWords)];
        for (let bits = byFault[word]; bits !== 0; bits &= bits - 1)
          byCycle[(first + 31 - Math.clz32(bits & -bits)) * rowWords + (lane >> 5)] |= 1 << lane;
      }
      return byCycle;
    });
  }
}

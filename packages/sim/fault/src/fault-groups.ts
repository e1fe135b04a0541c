import { faultLine } from '@core/faults';
import { lineNet, linePin, type Netlist } from '@core/netlist';
import type { Kernel } from '@sim/kernel';
import type { StateDifferences } from '@sim/kernel/internal';

export const NO_FAULT = -1;

/** Faulty circuits that are simulated together, one in each lane. */
export interface FaultGroup {
  /** For each lane, an index into the fault list. */
  readonly members: Int32Array;
  /** The kernel's form of each fault, or `NO_FAULT` once it is dropped. It is replaced and never changed, so copies can share it. */
  sites: Int32Array;
  state: StateDifferences;
}

function laneBit(words: Int32Array, offset: number, lane: number): number {
  return (words[offset + (lane >> 5)] >>> lane) & 1;
}

/** Faults that lie close together cause the same events. */
export function byPlace(netlist: Netlist, faults: Int32Array, members: Int32Array): Int32Array {
  const keys = Float64Array.from(members, (member) => {
    const [line, pin] = [faultLine(faults[member]), linePin(netlist, faultLine(faults[member]))];
    return (pin < 0 ? lineNet(netlist, line) : netlist.pinGate[pin]) * faults.length + member;
  });
  return Int32Array.from(keys.sort(), (key) => key % faults.length);
}

/** Drops the members in the lanes that are set, and returns their number. */
export function dropShown(group: FaultGroup, shown: Int32Array, onDrop: (member: number) => void): number {
  let count = 0;
  group.sites = group.sites.slice();
  shown.forEach((lanes, word) => {
    for (; lanes !== 0; lanes &= lanes - 1, count++) {
      const lane = 32 * word + 31 - Math.clz32(lanes & -lanes);
      group.sites[lane] = NO_FAULT;
      onDrop(group.members[lane]);
    }
  });
  return count;
}

/** Groups of the listed members, whose circuits start in the fault-free state. */
export function groupFaults(kernel: Kernel, members: Int32Array, siteOf: (member: number) => number): FaultGroup[] {
  return Array.from({ length: Math.ceil(members.length / kernel.lanes) }, (_, group) => {
    const own = members.slice(group * kernel.lanes, (group + 1) * kernel.lanes);
    const sites = new Int32Array(kernel.lanes).fill(NO_FAULT);
    sites.set(own.map(siteOf));
    return { members: own, sites, state: new Int32Array(0) };
  });
}

/** Packs the members that are left, and that `keep` accepts, into as few groups as hold them. Each keeps its state. */
export function regroup(
  kernel: Kernel,
  groups: readonly FaultGroup[],
  keep: (member: number) => boolean,
): FaultGroup[] {
  const { lanes } = kernel;
  const entryWords = 1 + lanes / 16;
  const siteOf = new Map<number, number>();
  const states: Map<number, Int32Array>[] = [];
  for (const { members, sites, state } of groups) {
    const places = members.map((member, lane) =>
      sites[lane] !== NO_FAULT && keep(member) ? siteOf.set(member, sites[lane]).size - 1 : -1,
    );
    for (let word = 0; word < state.length; word++) {
      const inEntry = (word % entryWords) - 1;
      for (let bits = inEntry < 0 ? 0 : state[word]; bits !== 0; bits &= bits - 1) {
        const position = 32 * inEntry + 31 - Math.clz32(bits & -bits);
        const [place, key] = [places[position % lanes], state[word - inEntry - 1]];
        if (place < 0) continue;
        const entries = (states[Math.floor(place / lanes)] ??= new Map<number, Int32Array>());
        const entry = entries.get(key) ?? new Int32Array(entryWords).fill(key, 0, 1);
        entries.set(key, entry);
        entry[1 + ((position - (position % lanes) + (place % lanes)) >> 5)] |= 1 << place;
      }
    }
  }
  const packed = groupFaults(kernel, Int32Array.from(siteOf.keys()), (member) => siteOf.get(member) ?? NO_FAULT);
  states.forEach((entries, group) => {
    packed[group].state = new Int32Array(entries.size * entryWords);
    [...entries.values()].forEach((entry, index) => packed[group].state.set(entry, index * entryWords));
  });
  return packed;
}

/** The members whose circuits differ from the fault-free one in more than so many flip-flops. */
export function hyperactive({ lanes }: Kernel, groups: readonly FaultGroup[], most: number): Set<number> {
  const [found, counts, rowWords] = [new Set<number>(), new Int32Array(lanes), lanes / 32];
  for (const { members, sites, state } of groups) {
    counts.fill(0);
    for (let entry = 1; entry < state.length; entry += 1 + 2 * rowWords) {
      for (let word = 0; word < rowWords; word++)
        for (let bits = state[entry + word] | state[entry + rowWords + word]; bits !== 0; bits &= bits - 1)
          counts[32 * word + 31 - Math.clz32(bits & -bits)]++;
    }
    members.forEach((member, lane) => counts[lane] > most && sites[lane] !== NO_FAULT && found.add(member));
  }
  return found;
}

/** The flip-flops, by their index, in which one lane's circuit differs from the fault-free state `good`. */
export function differencesOf(
  { lanes }: Kernel,
  { state }: FaultGroup,
  lane: number,
  good: string,
  indexOfKey: ReadonlyMap<number, number>,
): Map<number, '0' | '1' | 'X'> {
  const values = new Map<number, '0' | '1' | 'X'>();
  for (let entry = 0; entry < state.length; entry += 1 + lanes / 16) {
    const [one, zero] = [laneBit(state, entry + 1, lane), laneBit(state, entry + 1 + lanes / 32, lane)];
    if ((one | zero) === 0) continue;
    const index = indexOfKey.get(state[entry]) ?? 0;
    values.set(index, one !== Number(good[index] === '1') ? '1' : zero !== Number(good[index] === '0') ? '0' : 'X');
  }
  return values;
}

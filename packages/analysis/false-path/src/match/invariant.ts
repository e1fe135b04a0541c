import { GATES, RTL, type Pair } from './pair.js';

export const VARIES = '-';

/**
 * What all the joint states that were seen have in common: groups of equal flip-flops, and in each state of the RTL's
 * controller the flip-flops with one value. The first relates the registers whatever their names, and the second a state
 * register that synthesis has encoded anew. A joint state is a string of `0` and `1`.
 */
export class Invariant {
  readonly pair: Pair;
  readonly first: string;
  /** The RTL's flip-flops of the controller. */
  readonly state: readonly number[];
  /** For each code of those, a joint state with `VARIES` where several values were seen. */
  readonly table = new Map<string, string>();
  groups: (readonly number[])[];

  constructor(pair: Pair, state: readonly number[], first: string) {
    this.pair = pair;
    this.state = state;
    this.first = first;
    this.groups = first.length > 0 ? [[...Array(first.length).keys()]] : [];
    this.admit([first]);
  }

  codeOf(joint: string): string {
    return this.state.map((flipFlop) => joint[flipFlop]).join('');
  }

  /** Weakens it until it holds in some joint states, and tells whether that took a change. */
  admit(joints: readonly string[]): boolean {
    const before = this.groups.length;
    this.groups = this.groups.flatMap((members) => {
      const parts = new Map<string, number[]>();
      for (const member of members) {
        const key = joints.map((joint) => Number(joint[member] !== this.first[member])).join('');
        if (!parts.get(key)?.push(member)) parts.set(key, [member]);
      }
      return [...parts.values()];
    });
    let changed = this.groups.length > before;
    for (const joint of joints) {
      const known = this.table.get(this.codeOf(joint));
      const merged =
        known?.replace(/[01]/g, (value, flipFlop: number) => (value === joint[flipFlop] ? value : VARIES)) ?? joint;
      this.table.set(this.codeOf(joint), merged);
      changed ||= merged !== known;
    }
    return changed;
  }

  /** A joint state that obeys it. `valueOf` chooses for the last member of each group that varies in this row of the table. */
  complete(row: string, valueOf: (flipFlop: number) => number): string {
    const joint = Array.from(row);
    for (const members of this.groups) {
      const last = members[members.length - 1];
      if (row[last] !== VARIES) continue;
      const flip = valueOf(last) ^ Number(this.first[last]);
      for (const member of members) joint[member] = String(flip ^ Number(this.first[member]));
    }
    return joint.join('');
  }

  /** The gates' flip-flops that belong to the controller: those that no register of the datapath stands behind. */
  get control(): number[] {
    const isData = (member: number): boolean => this.pair.sideOf(member) === RTL && !this.state.includes(member);
    return this.groups.flatMap((members) =>
      members.some(isData) ? [] : members.filter((member) => this.pair.sideOf(member) === GATES),
    );
  }

  /** The gates' flip-flop for each of the RTL's that has one to itself. */
  get partners(): Map<number, number> {
    const couples = this.groups.filter(
      (members) => members.map((member) => this.pair.sideOf(member)).join() === [RTL, GATES].join(),
    );
    const partners = new Map(couples.map(([own, other]) => [own, other]));
    // A bit of a new encoding may equal an old one by chance, and yet have other paths.
    const taken = new Set(partners.values());
    if (this.control.some((flipFlop) => !taken.has(flipFlop)))
      for (const flipFlop of this.state) partners.delete(flipFlop);
    return partners;
  }
}

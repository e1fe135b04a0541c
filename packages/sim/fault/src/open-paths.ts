import type { PathList } from '@core/faults';

/**
 * Path faults that are still looked for. Each remembers how much it shares with the one before it, so a list in the order
 * of a depth-first search is simulated as a tree: a branch that no lane passes rules out all the paths behind it at once.
 */
export class OpenPaths {
  readonly #list: PathList;
  readonly #members: Int32Array;
  /** Steps in common with the previous member, the launch being the first. */
  readonly #shared: Int32Array;
  readonly #open: Uint8Array;
  #length: number;

  constructor(list: PathList, members: Int32Array) {
    this.#list = list;
    this.#members = members.slice();
    this.#length = members.length;
    this.#open = new Uint8Array(list.count);
    this.#shared = members.map((member, place) => {
      this.#open[member] = 1;
      if (place === 0 || list.launchOf(member) !== list.launchOf(members[place - 1])) return 0;
      const [own, other] = [list.at(member).branches, list.at(members[place - 1]).branches];
      let steps = 1;
      while (steps < own.length && own[steps - 1] === other[steps - 1]) steps++;
      return steps;
    });
  }

  has(fault: number): boolean {
    return this.#open[fault] === 1;
  }

  drop(fault: number): void {
    this.#open[fault] = 0;
  }

  /** Drops each fault whose edge some lane launches and passes along all its branches, and reports the first such lane. */
  simulate(launches: Int32Array, passes: Int32Array, onDetect: (fault: number, lane: number) => void): void {
    const [members, shared, open] = [this.#members, this.#shared, this.#open];
    /** The lanes that are left after each step of the last path that was followed; `valid` of these apply to this one. */
    const lanes: number[] = [];
    let kept = 0,
      valid = 0,
      sinceKept = 0;
    for (let place = 0; place < this.#length; place++) {
      const fault = members[place];
      valid = Math.min(valid, shared[place]);
      sinceKept = Math.min(sinceKept, shared[place]);
      if (open[fault] === 1 && (valid === 0 || lanes[valid - 1] !== 0)) {
        if (valid === 0) lanes[valid++] = launches[this.#list.launchOf(fault)];
        const { branches } = this.#list.at(fault);
        for (; valid <= branches.length && lanes[valid - 1] !== 0; valid++)
          lanes[valid] = lanes[valid - 1] & passes[branches[valid - 1]];
        const last = lanes[valid - 1];
        if (last !== 0) {
          open[fault] = 0;
          onDetect(fault, 31 - Math.clz32(last & -last));
        }
      }
      if (open[fault] === 0) continue;
      members[kept] = fault;
      shared[kept++] = sinceKept;
      sinceKept = 1 << 30;
    }
    this.#length = kept;
  }
}

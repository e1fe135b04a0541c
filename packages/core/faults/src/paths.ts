import type { Line } from '@core/netlist';
import { faultLine, stuckAt, stuckValue, type StuckAt } from './stuck-at.js';

/** A path from an input or a flip-flop to an output or a flip-flop, that is too slow for one edge. */
export interface PathFault {
  readonly source: number;
  /** The source's value before the edge: 0 for a rising one. */
  readonly from: 0 | 1;
  /** The branch into each gate, and last the one into the port or the flip-flop, all by their pins' own numbers. */
  readonly branches: ArrayLike<Line> & Iterable<Line>;
}

/** How well a pair of vectors shows a path. Each kind is also all the later ones. */
export enum Sensitization {
  Robust,
  NonRobust,
  /** Only if other paths are slow as well. */
  Functional,
  None,
}

/** Path faults in flat arrays, because there can be millions. */
export class PathList {
  readonly #starts = [0];
  /** For each fault, its source and edge as a `StuckAt`, then its branches. */
  #items = new Int32Array(1024);

  /** A list of these faults, in their order. */
  static of(faults: Iterable<PathFault>): PathList {
    const list = new PathList();
    for (const fault of faults) list.add(fault);
    return list;
  }

  /** The number of faults. */
  get count(): number {
    return this.#starts.length - 1;
  }

  /** Appends a copy of a fault. */
  add({ source, from, branches }: PathFault): void {
    const start = this.#starts[this.count];
    const end = start + 1 + branches.length;
    if (end > this.#items.length) {
      const larger = new Int32Array(Math.ceil(1.5 * end));
      larger.set(this.#items);
      this.#items = larger;
    }
    this.#items[start] = stuckAt(source, from);
    this.#items.set(branches, start + 1);
    this.#starts.push(end);
  }

  /** @internal The transition fault at a path's source. */
  launchOf(index: number): StuckAt {
    return this.#items[this.#starts[index]];
  }

  /** The fault at an index. Its branches are a view of the list, and must not be changed. */
  at(index: number): PathFault & { readonly branches: Int32Array } {
    const launch = this.launchOf(index);
    return {
      source: faultLine(launch),
      from: stuckValue(launch),
      branches: this.#items.subarray(this.#starts[index] + 1, this.#starts[index + 1]),
    };
  }
}

/** What is known about a circuit's path faults beyond the listed ones. */
export interface PathCensus {
  /** Two for each path. */
  readonly total: bigint;
  /** Faults that were left out because they have no test. With all paths selected, these are all the others. */
  readonly withoutTest: bigint;
  /** Whether that is so only under the pin constraints or unknown values. */
  readonly constrained: boolean;
  /** How many of those are functionally sensitizable, or have a non-robust test where that does not count, if that was found out. */
  readonly sensitizable?: number;
  /** The length of the longest path, and the length above which every fault is listed or has no test. */
  readonly longest: number;
  readonly decidedAbove: number;
  /** If some were given: how many names they have, their faults, which are not in the total, and what the tests do to them. */
  readonly falsePaths?: {
    readonly count: number;
    readonly faults: bigint;
    readonly exercised: readonly string[];
    readonly tests: number;
  };
}

/** These run in parallel with the verdicts. */
export interface GradedPaths {
  readonly list: PathList;
  /** 1 for each fault that its test detects robustly. */
  readonly robust: Uint8Array;
  /** In the unit of the delays. */
  readonly lengths: Float64Array;
  readonly census: PathCensus;
}

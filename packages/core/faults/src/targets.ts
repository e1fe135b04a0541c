import type { StuckAt } from './stuck-at.js';

export interface Requirement {
  readonly net: number;
  readonly value: 0 | 1;
}

/**
 * What the engine finds a test for. A vector meets a target if the fault-free circuit has the required values, and an
 * output differs when all the sites are stuck at once. A target without sites asks for the values alone.
 */
export interface Target {
  /** At most one fault for a line. */
  readonly sites: readonly StuckAt[];
  readonly requires?: readonly Requirement[];
}

/** Targets in flat arrays, because a design can have millions. */
export interface TargetList {
  readonly count: number;
  /** @internal Target t has the `sites` from `siteStart[t]` up to `siteStart[t + 1]`. */
  readonly siteStart: Int32Array;
  /** @internal */
  readonly sites: Int32Array;
  /** @internal Likewise for `required`, where each entry is 2 × net + value. */
  readonly requiredStart: Int32Array;
  /** @internal */
  readonly required: Int32Array;
}

/** Targets in the form that the engine takes, in their order. */
export function packTargets(targets: Iterable<Target>): TargetList {
  const [siteStart, requiredStart] = [[0], [0]];
  const sites: number[] = [];
  const required: number[] = [];
  for (const target of targets) {
    for (const site of target.sites) sites.push(site);
    for (const { net, value } of target.requires ?? []) required.push(2 * net + value);
    siteStart.push(sites.length);
    requiredStart.push(required.length);
  }
  return {
    count: siteStart.length - 1,
    siteStart: Int32Array.from(siteStart),
    sites: Int32Array.from(sites),
    requiredStart: Int32Array.from(requiredStart),
    required: Int32Array.from(required),
  };
}

/** One target for each fault, with nothing required. */
export function singleFaultTargets(faults: Int32Array): TargetList {
  return {
    count: faults.length,
    siteStart: new Int32Array(faults.length + 1).map((_, index) => index),
    sites: faults,
    requiredStart: new Int32Array(faults.length + 1),
    required: new Int32Array(0),
  };
}

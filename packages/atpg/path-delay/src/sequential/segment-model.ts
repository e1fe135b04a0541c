import type { Unrolled, Unrolling } from '@atpg/sequential';
import { CAPTURE, FAST } from '@atpg/transition/internal';
import {
  packTargets,
  stuckAt,
  type PathFault,
  type Requirement,
  type Sensitization,
  type Target,
  type TargetList,
} from '@core/faults';
import { GateType, type Line, type Netlist } from '@core/netlist';
import { GoalBuilder, type Goal } from '../goals.js';
import { EITHER, sidesAlong } from '../side-goals.js';

/** A chain of gates that is too slow for one edge. It may start at any net, and its last line may be any branch or stem. */
export type SegmentFault = PathFault;

/** Where the fast cycle of a circuit is in a model. */
export interface Placement {
  /** It has the second vector at the time `FAST`, and the first one before that. */
  readonly unrolling: Unrolling;
  /** The unrolled circuit's line for one of the fast cycle, if anything that is observed depends on it. */
  readonly lineOf: (line: Line) => Line | undefined;
}

export interface SegmentGoals {
  readonly goals: readonly Goal[];
  /** The value that the edge ends at on the last line, or `EITHER`. */
  readonly value: number;
}

/** Adds to a model the logic that says whether segments are launched and sensitized. */
export function segmentGoals(
  netlist: Netlist,
  { unrolling, lineOf }: Placement,
  segments: readonly SegmentFault[],
  kind: Sensitization,
): { readonly builder: GoalBuilder; readonly conditions: SegmentGoals[] } {
  const absent = unrolling.builder.gate('absent', GateType.Zero);
  const builder = new GoalBuilder(netlist, {
    builder: unrolling.builder,
    copy(net, time) {
      const own = lineOf(net);
      return own === undefined ? absent : unrolling.copy(own, FAST + time - CAPTURE);
    },
  });
  const sidesOf = sidesAlong(builder, netlist, kind);
  const conditions = segments.map((segment) => {
    const launch = [builder.after(segment.source, 1 - segment.from), builder.before(segment.source, segment.from)];
    const { goals, value } = sidesOf(segment);
    return { goals: [...launch, ...goals], value };
  });
  return { builder, conditions };
}

export function endOf({ branches }: SegmentFault): Line {
  return branches[branches.length - 1];
}

export interface SegmentModel {
  readonly unrolled: Unrolled;
  /**
   * Targets for the `wanted` segments, and the segment of each. Behind a parity gate the edge can end at either value, so
   * such a segment has a target in both rounds. It has a test exactly if one of its targets has.
   */
  targets(round: 0 | 1, wanted: (segment: number) => boolean): { list: TargetList; owners: number[] };
}

/**
 * Reduces segment delay faults to stuck-at faults: the edge is launched, the side inputs let it pass, and the segment's end
 * is stuck at the value that it leaves. The side inputs' values are required outright, so no segment needs a leaf-dag and
 * all share one model. Ooi, "Studies on test generation complexity for stuck-at and path delay faults based on
 * τ^k-notation", 2006.
 */
export function segmentModel(
  netlist: Netlist,
  placement: Placement,
  segments: readonly SegmentFault[],
  kind: Sensitization,
): SegmentModel {
  const { conditions } = segmentGoals(netlist, placement, segments, kind);
  const unrolled = placement.unrolling.build();
  const requirementOf = (goal: Goal): Requirement => ({ net: unrolled.ids[goal >> 1], value: goal & 1 ? 1 : 0 });
  return {
    unrolled,
    targets(round, wanted) {
      const owners: number[] = [];
      function* each(): Generator<Target> {
        for (const [segment, { goals, value }] of conditions.entries()) {
          const end = placement.lineOf(endOf(segments[segment]));
          const line = end === undefined ? undefined : unrolled.lineAt(end, FAST);
          if (line === undefined || !wanted(segment) || (round === 1 && value !== EITHER)) continue;
          owners.push(segment);
          const stuck = value === EITHER ? round : value === 1 ? 0 : 1;
          yield { sites: [stuckAt(line, stuck)], requires: goals.map(requirementOf) };
        }
      }
      return { list: packTargets(each()), owners };
    },
  };
}

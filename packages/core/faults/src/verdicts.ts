import type { Bridge } from './bridges.js';
import type { FaultClasses } from './collapse.js';
import type { GradedPaths } from './paths.js';
import type { LineFaultModel } from './stuck-at.js';

export enum FaultStatus {
  /** The tests miss it, and no search was made. */
  Undetected,
  /** Shown by simulating the final tests on the final circuit. */
  Detected,
  /** Proved to have no test. */
  Untestable,
  /** Proved to have no test under the pin constraints or unknown values. */
  Constrained,
  /** The search ran out of time. */
  Aborted,
  /** Not simulated itself, but it stops a clock or breaks a scan chain, which the tests show. */
  Implied,
}

/** Why a fault is not plainly detected. The numbers are promised, so a new reason goes at the end. */
export enum FaultReason {
  None,
  /** The line is constant at the stuck value. */
  Tied,
  /** No path leads from the line to an output or a flip-flop. */
  Unused,
  Redundant,
  /** Every test would depend on an unknown value. */
  UnknownValue,
  /** Every test would need a constrained pin at its other value. */
  PinConstraint,
  /** Implied: the line is on a scan chain's path. */
  ChainTest,
  /** Implied: a stuck clock line has no edges at either value, and the opposite fault is detected. */
  StoppedClock,
  /** Implied: a late clock edge delays a flip-flop's output, and the tests detect that output being slow. */
  LateClock,
  /** Undetected: a clock line has no transitions in a cycle-level model, and no flip-flop behind it shows a delay. */
  ClockLine,
  /** Constrained: no flip-flop behind a clock line has a test that shows it slow. */
  HiddenClock,
  /** Undetected: no test was found that shows it through a parity tree. */
  ParityTree,
  /** Undetected: one net of a bridge reaches the other through gates, which is not simulated. */
  FeedbackBridge,
  /** Untestable: every test would need a state that the circuit need never be in. */
  UnreachableState,
  /** Untestable: the time-expansion model, which covers every sequence, has no test. */
  SequentiallyRedundant,
  /** Untestable: no two cycles that the launch allows both make the edge and show it. */
  NoLaunch,
  /** Untestable: a path with a non-robust test, where only robust ones count. */
  NonRobustOnly,
  /** Untestable: a path that decides a delay only together with other slow paths. */
  FunctionalOnly,
  Unsensitizable,
  /** Implied: a flip-flop keeps its power-up value, and the tests detect it stuck at either. */
  NeverLoads,
  /** Aborted: the sequential search used the time frames and the work that its effort allows. */
  SearchLimit,
  TimeLimit,
  Interrupted,
  /** Undetected: it acts in both halves of a cycle, and there is neither a test nor a proof for the two together. */
  HalfCycle,
  /** Undetected: a test would show it, but it also acts while the chains shift, and may then go unseen. */
  Shifting,
  /** Undetected: in its tests the enable of its three-state driver may glitch, and let another driver make the edge. */
  EnableGlitch,
  /** Undetected: no test plan covers the path between words that it belongs to, or it belongs to none. */
  NoPlan,
  /** Undetected: its tests need values that the plans of its path between words cannot bring. */
  OutsidePlans,
  /** Aborted: its search reached the conflicts that were allowed. */
  AbortLimit,
  /** Implied: it breaks a JTAG port, and the tester's whole sequence shows that. */
  WholeSequence,
}

/** A fault list with what is known about each fault; the arrays run in parallel. */
export interface GradedFaults {
  /** Default `stuck-at`. */
  readonly model?: LineFaultModel | 'path-delay' | 'bridging';
  /** For the model `bridging`. */
  readonly bridges?: readonly Bridge[];
  /** For the model `path-delay`. */
  readonly paths?: GradedPaths;
  /** Uncollapsed `StuckAt` faults; for a path, its launch; for a bridge, what it does to its first net. */
  readonly faults: Int32Array;
  readonly classes: FaultClasses;
  /** A `FaultStatus` for each fault. */
  readonly status: Uint8Array;
  /** A code for each fault, which `describeReason` puts in words. */
  readonly reason: Uint8Array;
  /** The first test that detects each fault, or −1. A path that is not detected can have a functional test here. */
  readonly test: Int32Array;
  /** The first cycle of that test that shows it, from 0, where simulation recorded that. */
  readonly cycle?: Int32Array;
  /** For some faults, by index, what their reason refers to: a constraint, or the source of an unknown value. */
  readonly causes?: ReadonlyMap<number, string>;
}

/** The verdict that a reason stands for. */
export function statusOf(reason: FaultReason): FaultStatus {
  switch (reason) {
    case FaultReason.None:
    case FaultReason.ClockLine:
    case FaultReason.ParityTree:
    case FaultReason.FeedbackBridge:
    case FaultReason.HalfCycle:
    case FaultReason.Shifting:
    case FaultReason.EnableGlitch:
    case FaultReason.NoPlan:
    case FaultReason.OutsidePlans:
      return FaultStatus.Undetected;
    case FaultReason.UnknownValue:
    case FaultReason.HiddenClock:
    case FaultReason.PinConstraint:
      return FaultStatus.Constrained;
    case FaultReason.ChainTest:
    case FaultReason.StoppedClock:
    case FaultReason.LateClock:
    case FaultReason.NeverLoads:
    case FaultReason.WholeSequence:
      return FaultStatus.Implied;
    case FaultReason.SearchLimit:
    case FaultReason.AbortLimit:
    case FaultReason.TimeLimit:
    case FaultReason.Interrupted:
      return FaultStatus.Aborted;
    default:
      return FaultStatus.Untestable;
  }
}

/** Why a fault is aborted in a run that ended early. */
export function stopReason(stopped: 'time-limit' | 'interrupted'): FaultReason {
  return stopped === 'time-limit' ? FaultReason.TimeLimit : FaultReason.Interrupted;
}

/** The verdicts of stuck-at or transition faults at the given indices. */
export function selectVerdicts(
  { model, faults, classes, status, reason, test, cycle, causes }: GradedFaults,
  indices: readonly number[],
): GradedFaults {
  const numbers = (values: Int32Array): Int32Array => Int32Array.from(indices, (index) => values[index]);
  const bytes = (values: Uint8Array): Uint8Array => Uint8Array.from(indices, (index) => values[index]);
  const kept = new Map([...new Set(numbers(classes.classOf))].map((old, index) => [old, index]));
  return {
    model,
    faults: numbers(faults),
    classes: {
      representatives: Int32Array.from(kept.keys(), (old) => classes.representatives[old]),
      classOf: numbers(classes.classOf).map((old) => kept.get(old) ?? -1),
    },
    status: bytes(status),
    reason: bytes(reason),
    test: numbers(test),
    cycle: cycle && numbers(cycle),
    causes: new Map(
      indices.flatMap((old, index) => {
        const cause = causes?.get(old);
        return cause === undefined ? [] : [[index, cause] as const];
      }),
    ),
  };
}

import { stuckValue, type StuckAt } from './stuck-at.js';
import { FaultReason, type GradedFaults } from './verdicts.js';

const REASONS: Readonly<Record<FaultReason, string>> = {
  [FaultReason.None]: '',
  [FaultReason.Tied]: 'tied',
  [FaultReason.Unused]: 'unused',
  [FaultReason.Redundant]: 'redundant',
  [FaultReason.UnknownValue]: 'unknown value',
  [FaultReason.PinConstraint]: 'pin constraint',
  [FaultReason.ChainTest]: 'chain test',
  [FaultReason.StoppedClock]: 'stopped clock',
  [FaultReason.LateClock]: 'late clock',
  [FaultReason.ClockLine]: 'clock line',
  [FaultReason.HiddenClock]: 'clocks nothing testable',
  [FaultReason.ParityTree]: 'masked by the parity tree',
  [FaultReason.FeedbackBridge]: 'feedback bridge',
  [FaultReason.UnreachableState]: 'unreachable state',
  [FaultReason.SequentiallyRedundant]: 'sequentially redundant',
  [FaultReason.NoLaunch]: 'no launch',
  [FaultReason.NonRobustOnly]: 'non-robust only',
  [FaultReason.FunctionalOnly]: 'functionally sensitizable only',
  [FaultReason.Unsensitizable]: 'unsensitizable',
  [FaultReason.NeverLoads]: 'flip-flop never loads',
  [FaultReason.WholeSequence]: 'whole sequence',
  [FaultReason.SearchLimit]: 'search limit',
  [FaultReason.AbortLimit]: 'abort limit',
  [FaultReason.TimeLimit]: 'time limit',
  [FaultReason.Interrupted]: 'interrupted',
  [FaultReason.HalfCycle]: 'acts in both halves of a cycle',
  [FaultReason.Shifting]: 'acts while shifting',
  [FaultReason.EnableGlitch]: 'enable may glitch',
  [FaultReason.NoPlan]: 'no test plan for its words',
  [FaultReason.OutsidePlans]: 'needs values that no test plan brings',
};

/** Why the fault at an index is not plainly detected, as in `pin constraint: mode=0`. Empty if there is no reason. */
export function describeReason({ reason, causes }: Pick<GradedFaults, 'reason' | 'causes'>, index: number): string {
  const wording = REASONS[reason[index] as FaultReason];
  const cause = causes?.get(index);
  return wording && cause ? `${wording}: ${cause}` : wording;
}

/** What `faults.tsv` calls a fault at its site. */
export function faultKind(fault: StuckAt, model: GradedFaults['model'] = 'stuck-at'): string {
  if (model === 'path-delay') return ['rise', 'fall'][stuckValue(fault)];
  return (model === 'transition' ? ['str', 'stf'] : ['sa0', 'sa1'])[stuckValue(fault)];
}

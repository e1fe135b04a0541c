// Why coverage is low: the figures, and their wording for the summary and the page.
import { FaultReason, FaultStatus, type GradedFaults } from '@core/faults';
import { counted, formatPercent, shortList, type SummaryRow } from '@core/sections';
import type { Report } from './report.js';

/** The faults that one cause leaves undetected. */
export interface CoverageLoss {
  /**
   * That of an unknown value, or `held-pin`, `clock-line`, `half-cycle`, `shifting`, `enable-glitch`, `search-limit`,
   * `time-limit`, `interrupted`, `undetected` or `untestable`.
   */
  readonly cause: string;
  readonly faults: number;
  /** Some of the instances, nets or pins behind it. */
  readonly examples?: readonly string[];
}

export interface Explanation {
  readonly faults: number;
  /** In points of fault coverage, with two decimals. */
  readonly points: string;
  readonly why: string;
  readonly remedy: string;
}

type Wording = readonly [why: string, remedy: string];

const LOW_TEST_COVERAGE = 0.9;
/** Untestable faults do not count against test coverage, but where they are most of the design, the user must know. */
const LOW_FAULT_COVERAGE = 0.5;
const EXAMPLES_KEPT = 5;

const CAUSES: Readonly<Partial<Record<number, string>>> = {
  [FaultReason.UnknownValue]: 'unknown-value',
  [FaultReason.PinConstraint]: 'held-pin',
  [FaultReason.HiddenClock]: 'clock-line',
  [FaultReason.ClockLine]: 'clock-line',
  [FaultReason.HalfCycle]: 'half-cycle',
  [FaultReason.Shifting]: 'shifting',
  [FaultReason.EnableGlitch]: 'enable-glitch',
  [FaultReason.NoPlan]: 'test-plan',
  [FaultReason.OutsidePlans]: 'test-plan',
  [FaultReason.SearchLimit]: 'search-limit',
  [FaultReason.AbortLimit]: 'abort-limit',
  [FaultReason.TimeLimit]: 'time-limit',
  [FaultReason.Interrupted]: 'interrupted',
};

const WORDINGS: Readonly<Partial<Record<string, Wording>>> = {
  'black-box': [
    'black boxes drive unknown values',
    'Give their models with --library. The faults on their own pins remain after --fix.',
  ],
  'undriven-net': ['undriven nets are unknown', 'Drive them, or add the files that do.'],
  'uncontrolled-clock': [
    'no pin controls the clock of some flip-flops',
    'Pass --fix to "dft scan", select a test clock with --constrain, or name a hidden one with --clock.',
  ],
  'uncontrolled-reset': [
    'no pin controls the reset of some flip-flops',
    'Pass --fix to "dft scan", or select a test reset with --constrain.',
  ],
  'latch-enable': ['no test observes the enables of some latches', 'Use flip-flops there, or accept the loss.'],
  latch: ['some latches hold values that no test has written', 'Clock them from a pin, or use flip-flops there.'],
  'tri-state-bus': [
    'their tests would leave a bus or a pin floating, or make its drivers fight',
    'A pull-up or a pull-down makes a floating net known. No option does.',
  ],
  bypassed: ['they would let through a clock or a reset that a tie shuts off', 'No option helps.'],
  'combinational-loop': [
    'combinational loops are unknown while nothing holds them still',
    'Hold each with --constrain. The faults on the loop itself remain.',
  ],
  'half-cycle': [
    'they act in both halves of a clock cycle, and no test was found for the two together',
    'Clock that logic on one edge in test mode.',
  ],
  shifting: [
    'they also act while the chains shift, where they may go unseen',
    'Scan the flip-flops that they clock or reset. No option helps otherwise.',
  ],
  'enable-glitch': [
    'the enables of their three-state drivers may glitch at speed',
    'Drive each from one flip-flop or pin.',
  ],
  'test-plan': [
    'no test plan brings their tests from the pins, or their responses to them',
    'Plans pass no library cell, black box or latch. "tauforge dft scan" needs none.',
  ],
  'unknown-value': ['their tests would need a value that is unknown', 'Follow the remedies of the warnings.'],
  'clock-line': [
    'they lie on clock lines that no test shows',
    'They follow the flip-flops behind them, so test those.',
  ],
  'abort-limit': ['their searches reached the abort limit', 'Raise --abort-limit, or leave it out.'],
  'time-limit': ['the time limit ended the run', 'Raise --time-limit.'],
  interrupted: ['the run was interrupted', 'Let it finish.'],
};

/** The causes of a low coverage, the costliest first. Their faults are all those that are not detected. */
export function findLosses(
  { faults, coverage, stopped, details }: Pick<Report, 'faults' | 'coverage' | 'stopped' | 'details'>,
  { status, reason, causes }: GradedFaults,
): CoverageLoss[] | undefined {
  if (!faults || !coverage || (coverage.test >= LOW_TEST_COVERAGE && coverage.fault >= LOW_FAULT_COVERAGE))
    return undefined;
  const counts = new Map<string, number>();
  const add = (cause: string, count: number): void => void counts.set(cause, (counts.get(cause) ?? 0) + count);
  const held = new Set<string>();
  // Paths are counted that are not listed, so what has no reason here is found by subtraction.
  const rest = new Map<number, { cause: string; count: number }>([
    [FaultStatus.Constrained, { cause: 'held-pin', count: faults.constrained }],
    [FaultStatus.Aborted, { cause: stopped ?? 'search-limit', count: faults.aborted }],
    [FaultStatus.Undetected, { cause: stopped ?? 'undetected', count: faults.undetected }],
  ]);
  status.forEach((verdict, index) => {
    const [open, cause, pin] = [rest.get(verdict), CAUSES[reason[index]], causes?.get(index)];
    if (!open || !cause) return;
    open.count--;
    add(cause, 1);
    if (cause === 'held-pin' && pin) held.add(pin);
  });
  for (const { cause, count } of rest.values()) add(cause, count);
  add('untestable', faults.untestable);
  const unknowns = (details.unknowns ?? []).map(({ cause, faults: lost, examples }) => {
    add('unknown-value', -lost);
    return { cause, faults: lost, examples };
  });
  const others = Array.from(counts, ([cause, lost]) => ({
    cause,
    faults: lost,
    examples: cause === 'held-pin' && held.size > 0 ? [...held].slice(0, EXAMPLES_KEPT) : undefined,
  }));
  return [...unknowns, ...others].filter((loss) => loss.faults > 0).sort((a, b) => b.faults - a.faults);
}

/** Whether the efficiency looks good although the coverage is low. */
export function flattersEfficiency({ coverage, details }: Report): boolean {
  return !!details.losses && !!coverage && coverage.efficiency >= LOW_TEST_COVERAGE;
}

/** What keeps the tester from some flip-flops, if anything does. */
function lackOfScan({ design, overhead, warnings, options, details }: Report): Wording | undefined {
  const scanned = overhead?.scanned ?? 0;
  // A codec has flip-flops of its own, which hide nothing.
  const isFull =
    'codec' in details ? !details.unknowns?.some(({ cause }) => cause === 'not-scanned') : scanned >= design.flipFlops;
  if (isFull || 'selfTest' in details) return undefined;
  if ('topUp' in details)
    return ['the flip-flops of the self-test are on no chain', 'No option helps: only the self-test exercises them.'];
  if (warnings.some(({ code }) => code === 'broken-chain'))
    return [
      'a scan chain is broken',
      'Follow the broken-chain warning. --scan full assumes whole chains, and --scan none tries without them.',
    ];
  if ('controller' in options || 'state-register' in options)
    return ['the controllers are not scanned', '"tauforge compare" shows what full scan reaches.'];
  if (scanned === 0) return ['no flip-flop is scanned', 'Insert chains with "tauforge dft scan".'];
  return ['some flip-flops are not scanned', 'Scan more of them with --scan, and follow the warnings.'];
}

function untestableWording(report: Report): Wording {
  const lack = lackOfScan(report);
  if (lack) return [`they are proved untestable while ${lack[0]}`, lack[1]];
  const isNarrowed = report.faults?.model !== 'stuck-at' && report.command !== 'fsim';
  return [
    'they are proved untestable',
    isNarrowed && report.options.launch !== 'enhanced'
      ? 'Another --launch may test some of them.'
      : 'No option helps, and test coverage leaves them out.',
  ];
}

function heldWording({ faults, options, details, command }: Report): Wording {
  const isNamed = details.losses?.some(({ cause, examples }) => cause === 'held-pin' && examples);
  if ('topUp' in details && !('constrain' in options))
    return ['their tests would need the self-test on, or a pin that is held or not connected', 'No option helps.'];
  const isOwnMode =
    !('constrain' in options) && (options.fix === true || 'test-mode' in options || (command === 'atpg' && !!isNamed));
  if (isOwnMode && faults?.model === 'stuck-at')
    return [
      'their tests would need the test mode off',
      'No option helps: they lie on the functional side of the test logic.',
    ];
  if (!isOwnMode && (isNamed || 'constrain' in options))
    return ['their tests would need a held pin to change', 'Run again with another --constrain, or without it.'];
  if (faults?.model === 'stuck-at')
    return ['their tests would need a pin that the method holds to change', 'See their reasons in faults.tsv.'];
  const held = ['hold-inputs', 'mask-outputs'].filter((option) => options[option]).map((option) => `--${option}`);
  return [
    'their tests would need the scan enable or another held pin to change at speed',
    held.length > 0
      ? `Leave out ${held.join(' and ')}.`
      : 'No option helps the scan path, which never shifts at speed.',
  ];
}

function wordingOf(cause: string, report: Report): Wording {
  const lack = lackOfScan(report);
  switch (cause) {
    case 'not-scanned':
      return lack ? [`the state is unknown, since ${lack[0]}`, lack[1]] : wordingOf('unknown-value', report);
    case 'search-limit':
      return lack
        ? [`the search gave them up, and ${lack[0]}`, `${lack[1]} --effort high searches longer.`]
        : ['the search gave them up', 'Pass --effort high.'];
    case 'held-pin':
      return heldWording(report);
    case 'untestable':
      return untestableWording(report);
    case 'undetected':
      if ('selfTest' in report.details)
        return ['the self-test misses them', 'Raise --patterns or --points, or add scan tests with --top-up.'];
      return report.command === 'fsim'
        ? ['the given tests miss them', 'Generate tests with "tauforge atpg", and give it these faults with --faults.']
        : ['the tests of this method miss them', '"tauforge compare" shows what the other methods reach.'];
  }
  const remedy = report.warnings.find(({ code }) => code === cause)?.remedy;
  return WORDINGS[cause] ?? [`values are unknown by ${cause}`, remedy ?? 'Follow the remedies of the warnings.'];
}

export function explainLosses(report: Report): Explanation[] {
  return (report.details.losses ?? []).map(({ cause, faults, examples = [] }) => {
    const [why, remedy] = wordingOf(cause, report);
    const points = ((100 * faults) / (report.faults?.total ?? faults)).toFixed(2);
    return { faults, points, why: examples.length > 0 ? `${why} (${shortList(examples)})` : why, remedy };
  });
}

export function lossRows(report: Report): SummaryRow[] {
  const explanations = explainLosses(report);
  if (!report.coverage || explanations.length === 0) return [];
  return [
    ['Low', `fault coverage is only ${formatPercent(report.coverage.fault)}, for these reasons`],
    ...explanations.flatMap(({ faults, points, why, remedy }): SummaryRow[] => [
      ['', `${counted(faults, 'fault')}, ${points} points: ${why}`],
      ['', `  ${remedy}`],
    ]),
  ];
}

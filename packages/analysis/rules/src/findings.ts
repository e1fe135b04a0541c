import type { Circuit, UnknownCause } from '@core/design';
import { quote, type Diagnostic } from '@core/diagnostics';

const NAMES_SHOWN = 3;

type Rule = Exclude<UnknownCause, 'bypassed'>;

/** For each cause: what it is said of, what is wrong, and the remedy. */
const RULES: Readonly<Record<Rule, readonly [noun: string, finding: string, remedy: string]>> = {
  'undriven-net': ['signal', 'no driver, so the value is unknown', 'Drive it, tie it off, or make it an input.'],
  'black-box': [
    'instance',
    'no model of the inside, so the outputs are unknown',
    'Give a model with --library, or let "dft scan --fix" bypass it in test.',
  ],
  latch: [
    'latch',
    'no clock pin decides when it opens, or it is on a loop of open latches, so what it holds is unknown',
    'Enable it from a clock through a clock gate, or name that clock with --clock; or let "dft scan --fix" open it in test.',
  ],
  'tri-state-bus': [
    'bus',
    'unknown while no driver is on, or two disagree; tests avoid a fight wherever they can',
    'Decode the enables so that exactly one driver is always on, as "dft scan --fix" does for test.',
  ],
  'uncontrolled-clock': [
    'flip-flop',
    'no pin controls the clock, so it cannot be scanned and is unknown',
    'Let "dft scan --fix" clock it from an input in test; select a test clock of your own with --constrain; name a hidden clock with --clock.',
  ],
  'uncontrolled-reset': [
    'flip-flop',
    'no pin controls the asynchronous set or reset, so it cannot be scanned and is unknown',
    'Let "dft scan --fix" take it from an input in test, or hold a test-mode input of your own with --constrain.',
  ],
  'set-and-reset': [
    'flip-flop',
    'unknown while set and reset are both active',
    'Tie off one of them, or make them exclude each other.',
  ],
  'clock-as-data': [
    'pin',
    'a clock is used as data, so the value is unknown when it pulses',
    'Block that path with a test-mode input, or accept the loss.',
  ],
  'clock-crossing': [
    'flip-flop',
    'another clock samples it, so that capture is unknown if both pulse and it changes',
    'Stuck-at tests lose nothing. For delay tests, use one clock in test mode.',
  ],
  'combinational-loop': [
    'net',
    'on a loop without a flip-flop, which is cut there; what comes round the loop is unknown',
    'Hold a gate of the loop shut with --constrain, so that it cannot oscillate and the rest of it is known; or let "dft scan --fix" cut it.',
  ],
  'reset-hazard': [
    'signal',
    'a set or reset is decoded from several inputs and may glitch, so tests hold it off in one way only',
    'Drive it from one input in test, and select that with --constrain.',
  ],
};

/** A few names, and how many more there are. */
export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, NAMES_SHOWN).map(quote).join(', ');
  return names.length > NAMES_SHOWN ? `${shown} and ${names.length - NAMES_SHOWN} more` : shown;
}

/** A warning for each kind of thing that a circuit cannot model exactly. */
export function checkRules({ design, unknowns }: Circuit): Diagnostic[] {
  return (Object.keys(RULES) as Rule[]).flatMap((code): Diagnostic[] => {
    const found = unknowns.filter(({ cause, harmless }) => cause === code && !harmless);
    if (found.length === 0) return [];
    const [noun, finding, remedy] = RULES[code];
    const names = [...new Set(found.map(({ name }) => name))];
    const net = design.nets.indexOf(names[0]);
    const instance = design.instances[
      found[0].instance ??
        design.instances.findIndex(({ inputs, outputs }) => net >= 0 && [...inputs, ...outputs].includes(net))
    ] as (typeof design.instances)[number] | undefined;
    const subject = names.length === 1 ? noun : `${noun}${/(s|ch)$/.test(noun) ? 'es' : 's'}`;
    return [
      {
        severity: 'warning',
        code,
        message: `${subject} ${listNames(names)}: ${finding}`,
        remedy,
        location: instance?.location,
      },
    ];
  });
}

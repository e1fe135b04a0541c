import type { Circuit, UnknownCause } from '@core/design';
import { quote, type Diagnostic } from '@core/diagnostics';

const NAMES_SHOWN = 3;

/** For each cause: what it is said of, what is wrong, and the remedy. */
const RULES: Readonly<Record<UnknownCause, readonly [noun: string, finding: string, remedy: string]>> = {
  'undriven-net': ['signal', 'no driver, so the value is unknown', 'Drive it, tie it off, or make it an input.'],
  'black-box': [
    'instance',
    'no model of the inside, so the outputs are unknown',
    'Give a model with --library, or add logic that bypasses it in test.',
  ],
  latch: [
    'latch',
    'no exact model, so the output is unknown',
    'Use a flip-flop, or add logic that bypasses it in test.',
  ],
  'tri-state-bus': [
    'bus',
    'unknown while no driver is on, or two disagree; tests may do either',
    'Decode the enables so that exactly one driver is always on.',
  ],
  'uncontrolled-clock': [
    'flip-flop',
    'no pin controls the clock, so it cannot be scanned and is unknown',
    'Clock it from an input in test, and select that with --constrain; gate clocks through a latch; name a hidden clock with --clock.',
  ],
  'uncontrolled-reset': [
    'flip-flop',
    'no pin controls the asynchronous set or reset, so it cannot be scanned and is unknown',
    'Gate that signal with a test-mode input, and hold the input with --constrain.',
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
    'data comes from another clock or an earlier edge, so the capture is unknown when that changes',
    'Nothing is lost between different clocks. Between the edges of one, invert the clock in test mode.',
  ],
};

/** A few names, and how many more there are. */
export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, NAMES_SHOWN).map(quote).join(', ');
  return names.length > NAMES_SHOWN ? `${shown} and ${names.length - NAMES_SHOWN} more` : shown;
}

/** A warning for each kind of thing that a circuit cannot model exactly. */
export function checkRules({ design, unknowns }: Circuit): Diagnostic[] {
  return (Object.keys(RULES) as UnknownCause[]).flatMap((code): Diagnostic[] => {
    const found = unknowns.filter(({ cause }) => cause === code);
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

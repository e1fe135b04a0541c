// Where the controller starts. Every state that this leaves out can make a path that works look false.
import { InputError, quote, usageError, type Diagnostic } from '@core/diagnostics';
import type { Rtl } from '@core/rtl';
import { clockNets, reachedFrom } from './reach.js';

/** A net of the design, and its active level. */
export type Reset = readonly [net: number, value: 0 | 1];
export type NamedReset = readonly [pin: string, value: 0 | 1];

const RESET_NAME = /reset|(?<!fi|bu|wo)rst|cl(ea)?r|(^|[^a-z])n?(por|init|res)[nb]?($|[^a-z])/i;

/** An `abort` forces a state as well as a reset does, but nothing says that it is ever applied. */
export function isNamedLikeReset({ design }: Rtl, [net]: Reset): boolean {
  return RESET_NAME.test(design.nets[net]);
}

const bothLevels = (net: number): Reset[] => [
  [net, 0],
  [net, 1],
];

/**
 * The values of the controller's `inputs` that may reset it, the likeliest first. A named pin that the controller does
 * not read itself acts through the signals that depend on it alone, as the output of a synchronizer does.
 */
export function resetCandidates(rtl: Rtl, inputs: readonly number[], named?: NamedReset): Reset[] {
  const { design } = rtl;
  const clocks = new Set(clockNets(rtl));
  const ports = design.ports
    .flatMap(({ direction, nets }) => (direction === 'output' ? [] : nets))
    .filter((net) => !clocks.has(net));
  if (!named) {
    const isPort = new Set(ports);
    const rank = (net: number): number => 2 * Number(isNamedLikeReset(rtl, [net, 0])) + Number(isPort.has(net));
    return inputs
      .filter((net) => !clocks.has(net))
      .sort((a, b) => rank(b) - rank(a))
      .flatMap(bothLevels);
  }
  const pin = ports.find((net) => design.nets[net] === named[0]);
  if (pin === undefined)
    throw new InputError({
      code: 'unknown-signal',
      message: `${quote(named[0])} is not an input of ${design.name} that could be its reset`,
      remedy: 'Name an input port that is no clock, or one bit of it such as control[3].',
    });
  if (inputs.includes(pin)) return [[pin, named[1]]];
  const [own, foreign] = [[pin], ports.filter((net) => net !== pin)].map((nets) =>
    reachedFrom(design, nets, () => true),
  );
  return inputs.filter((net) => own.has(net) && !foreign.has(net)).flatMap(bothLevels);
}

export function resetsNothing([pin, value]: NamedReset): InputError {
  return usageError(
    `${quote(pin)} = ${value} decides no bit of the controller's state`,
    'Give the reset with its active level, or leave out --reset.',
  );
}

export function guessedReset(rtl: Rtl, guess: Reset): Diagnostic {
  const [name, value] = [rtl.design.nets[guess[0]], guess[1]];
  const isPort = rtl.design.ports.some(({ direction, nets }) => direction !== 'output' && nets.includes(guess[0]));
  const option = `--reset ${isPort ? `${name}=${value}` : 'PIN=0|1'}`;
  const [message, remedy] = isNamedLikeReset(rtl, guess)
    ? [
        `${quote(name)} = ${value} is taken for the reset, and the verdicts hold only once it has been applied`,
        `Confirm it with ${option}, or name the right one.`,
      ]
    : [
        `${quote(name)} = ${value} may be the reset, but that is a guess, so the controller may start in any state`,
        `If it is applied before the design works, pass ${option} to find more false paths.`,
      ];
  return { severity: 'warning', code: 'guessed-reset', message, remedy };
}

import type { Design } from '@core/design';
import { quote, usageError } from '@core/diagnostics';

const PIN_EXAMPLES = { constrain: 'test_mode=1 or mode=01', supply: 'VDD=1 or VSS=0' };

/** The names and values of `--constrain` or `--supply`. A bus takes a binary word, from left to right, or one value for every bit. */
export function parsePins(
  { nets, ports }: Design,
  option: keyof typeof PIN_EXAMPLES,
  words: readonly string[],
): Map<string, 0 | 1> {
  const constraints = new Map<string, 0 | 1>();
  for (const word of words) {
    const [, name = '', bits = ''] = /^\s*(.+?)\s*=\s*([01]+)\s*$/s.exec(word) ?? [];
    const names = ports.find((port) => port.name === name)?.nets.map((net) => nets[net]) ?? [name];
    if (bits.length !== 1 && bits.length !== names.length) {
      throw usageError(
        `--${option} cannot be ${quote(word)}`,
        `Give an input and its value, such as ${PIN_EXAMPLES[option]}.`,
      );
    }
    names.forEach((bit, index) => {
      const value = bits[index % bits.length] === '1' ? 1 : 0;
      if (constraints.get(bit) === 1 - value)
        throw usageError(`${quote(bit)} is constrained to both 0 and 1`, 'Remove one.');
      constraints.set(bit, value);
    });
  }
  return constraints;
}

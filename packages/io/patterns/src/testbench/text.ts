const BITS_PER_LITERAL = 1024;

function literal(bits: string): string {
  if (!/[01]/.test(bits)) return `${bits.length}'bx`;
  if (!bits.includes('X'))
    return `${bits.length}'h${BigInt(`0b${bits}`)
      .toString(16)
      .padStart(Math.ceil(bits.length / 4), '0')}`;
  const digits = bits.padStart(4 * Math.ceil(bits.length / 4), bits[0] === 'X' ? 'X' : '0').match(/.{4}/g) ?? [];
  if (digits.some((digit) => digit.includes('X') && digit !== 'XXXX')) return `${bits.length}'b${bits.toLowerCase()}`;
  return `${bits.length}'h${digits.map((digit) => (digit === 'XXXX' ? 'x' : parseInt(digit, 2).toString(16))).join('')}`;
}

/** Values of `0`, `1` and `X` as a Verilog constant, in pieces that any scanner takes. No values give one `x`. */
export function constant(values: string): string {
  const pieces: string[] = [];
  for (let at = 0; at < values.length; at += BITS_PER_LITERAL)
    pieces.push(literal(values.slice(at, at + BITS_PER_LITERAL)));
  return pieces.length > 1 ? `{${pieces.join(',\n      ')}}` : (pieces[0] ?? "1'bx");
}

/** The range of a vector whose bit 0 is the leftmost. Verilog has no empty vectors. */
export function range(width: number): string {
  return `[0:${Math.max(width, 1) - 1}]`;
}

/** Whether a pattern lies between `+first` and `+last`. */
export function isChosen(pattern: string): string {
  return `(${pattern} >= first && ${pattern} <= last)`;
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

export function task(name: string, inputs: readonly string[], body: readonly string[]): string[] {
  const head =
    inputs.length > 0 ? `task ${name}(${inputs.map((input) => `input ${input}`).join(', ')});` : `task ${name};`;
  return [head, ...indent(['begin', ...indent(body), 'end']), 'endtask', ''];
}

/** A statement that prints a text as it is. Whatever a preprocessor or `$write` would act on is escaped. */
export function print(text: string): string {
  const escape = (character: string): string =>
    Array.from(new TextEncoder().encode(character), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  const shown = text.replace(/\p{Cc}/gu, (control) => encodeURIComponent(control));
  return `$write("${shown.replaceAll('%', '%%').replace(/[^ -~]|["\\`]/gu, escape)}");`;
}

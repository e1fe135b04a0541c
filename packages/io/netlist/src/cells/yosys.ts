import {
  each,
  flipFlop,
  gate,
  latch,
  mux,
  Q,
  simple,
  type Family,
  type Model,
  type NamingScheme,
  type Register,
} from './models.js';

const active = (pin: string, polarity: string): string => (polarity === 'P' ? pin : `!${pin}`);
const enabled = (polarity: string, next: string): string => mux(active('E', polarity), 'IQ', next);

/** With an `&` or an `|` in place of a multiplexer, a reset overrides unknown data. */
function reset(polarity: string, value: string, next: string): string {
  return value === '1' ? `${active('R', polarity)} | ${next}` : `!${active('R', polarity)} & ${next}`;
}

function resetTo(polarity: string, value: string): { clear: string } | { preset: string } {
  return value === '1' ? { preset: active('R', polarity) } : { clear: active('R', polarity) };
}

/** In Yosys the reset wins over the set. */
function setAndReset(set: string, clear: string): { clear: string; preset: string } {
  return { clear: active('R', clear), preset: `${active('S', set)} & !${active('R', clear)}` };
}

function load(polarity: string): { clear: string; preset: string } {
  return { clear: `${active('L', polarity)} & !AD`, preset: `${active('L', polarity)} & AD` };
}

/** Every spelling of a name in which `?` is a polarity and `#` a value. `make` gets those letters. */
function variants(template: string, make: (...letters: string[]) => Model): Family[] {
  const spell = (name: string): string[] => {
    const blank = /[?#]/.exec(name)?.[0];
    const choices = blank === '?' ? ['N', 'P'] : blank === '#' ? ['0', '1'] : [];
    return choices.length === 0 ? [name] : choices.flatMap((letter) => spell(name.replace(/[?#]/, letter)));
  };
  return each(spell(template).join(' '), /_(\w+)$/, (letters) => make(...Array.from(letters)));
}

function tree(data: string, selects: string): string {
  if (selects === '') return data;
  const [low, high] = [data.slice(0, data.length / 2), data.slice(data.length / 2)];
  return mux(selects[0], tree(low, selects.slice(1)), tree(high, selects.slice(1)));
}

const dff = (edge: string, pins: Partial<Register> = {}): Model => flipFlop({ clock: active('C', edge), ...pins }, Q);
const dlatch = (level: string, pins: Partial<Register> = {}): Model => latch({ clock: active('E', level), ...pins }, Q);

const GATES = {
  BUF: 'A',
  NOT: '!A',
  ANDNOT: 'A&!B',
  ORNOT: 'A|!B',
  MUX: tree('AB', 'S'),
  NMUX: `!${tree('AB', 'S')}`,
  MUX4: tree('ABCD', 'TS'),
  MUX8: tree('ABCDEFGH', 'UTS'),
  MUX16: tree('ABCDEFGHIJKLMNOP', 'VUTS'),
  AOI3: '!(A&B | C)',
  OAI3: '!((A|B) & C)',
  AOI4: '!(A&B | C&D)',
  OAI4: '!((A|B) & (C|D))',
  TBUF: 'A if E',
};

const families = (): Family[] => [
  ...each('AND NAND OR NOR XOR XNOR', /(.+)/, (kind) => gate({ Y: simple(kind, ['A', 'B']) })),
  ...Object.entries(GATES).map(([name, Y]): Family => [name, gate({ Y })]),
  ...variants('DFF_?', (c) => dff(c)),
  ...variants('DFF_??#', (c, r, value) => dff(c, resetTo(r, value))),
  ...variants('DFFE_??', (c, e) => dff(c, { next: enabled(e, 'D') })),
  ...variants('DFFE_??#?', (c, r, value, e) => dff(c, { ...resetTo(r, value), next: enabled(e, 'D') })),
  ...variants('DFFSR_???', (c, s, r) => dff(c, setAndReset(s, r))),
  ...variants('DFFSRE_????', (c, s, r, e) => dff(c, { ...setAndReset(s, r), next: enabled(e, 'D') })),
  ...variants('ALDFF_??', (c, l) => dff(c, load(l))),
  ...variants('ALDFFE_???', (c, l, e) => dff(c, { ...load(l), next: enabled(e, 'D') })),
  ...variants('SDFF_??#', (c, r, value) => dff(c, { next: reset(r, value, 'D') })),
  ...variants('SDFFE_??#?', (c, r, value, e) => dff(c, { next: reset(r, value, enabled(e, 'D')) })),
  ...variants('SDFFCE_??#?', (c, r, value, e) => dff(c, { next: enabled(e, reset(r, value, 'D')) })),
  ...variants('DLATCH_?', (e) => dlatch(e)),
  ...variants('DLATCH_??#', (e, r, value) => dlatch(e, resetTo(r, value))),
  ...variants('DLATCHSR_???', (e, s, r) => dlatch(e, setAndReset(s, r))),
  ...variants('SR_??', (s, r) => latch({ clock: '0', next: '0', ...setAndReset(s, r) }, Q)),
];

/** The internal gate-level cells of Yosys. */
export const YOSYS: NamingScheme = { pattern: /^\$_(?<family>\w+)_$/, families, offered: '' };

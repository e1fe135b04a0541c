import {
  alike,
  andOr,
  each,
  flipFlop,
  gate,
  GATES,
  KIND_AND_SIZE,
  latch,
  majority,
  mux,
  physical,
  SCAN_PINS,
  simple,
  VDD_AND_VSS,
  type Family,
  type NamingScheme,
} from './models.js';

const SET_AND_RESET = { clear: '!RN', preset: '!SN' };

const families = (): Family[] => [
  ...alike('BUF CLKBUF', gate({ Y: 'A' })),
  ...alike('INV CLKINV', gate({ Y: '!A' })),
  ...each(GATES, KIND_AND_SIZE, (kind, size) => gate({ Y: simple(kind, ['A', 'B', 'C', 'D'].slice(0, Number(size))) })),
  ...each('AOI21 AOI22 OAI21 OAI22 OAI33', KIND_AND_SIZE, (kind, shape) =>
    gate({ Y: andOr(kind, shape, (group, index) => `${'AB'[group]}${index}`) }),
  ),
  ['MX2', gate({ Y: mux('S0', 'A', 'B') })],
  ['ADDH', gate({ CO: 'A&B', S: 'A^B' })],
  ['ADDF', gate({ CO: majority('A', 'B', 'CI'), S: 'A^B^CI' })],
  ['DFF', flipFlop({ clock: 'CK' })],
  ['DFFSR', flipFlop({ clock: 'CK', ...SET_AND_RESET })],
  ['SDFFSR', flipFlop({ clock: 'CK', ...SET_AND_RESET, scan: SCAN_PINS })],
  ['TLAT', latch({ clock: 'C' })],
  ['TLATSR', latch({ clock: 'G', ...SET_AND_RESET })],
  ['TBUF', gate({ Y: 'A if OE' })],
  ['TINV', gate({ Y: '!A if OE' })],
  ['FILL', physical()],
];

export const GSCLIB: NamingScheme = {
  pattern: /^(?<family>FILL(?=\d)|[A-Z\d]+(?=X))X?\d+$/,
  families,
  supplies: VDD_AND_VSS,
  offered: 'SDFFSRX1 DFFX1 TLATX1 MX2X1 BUFX1 INVX1 AND2X1 OR2X1 NAND2X1 NOR2X1 XOR2X1',
};

import {
  alike,
  andOr,
  each,
  flipFlop,
  gate,
  gatedClock,
  GATES,
  KIND_AND_SIZE,
  latch,
  majority,
  mux,
  numbered,
  physical,
  Q,
  SCAN_PINS,
  simple,
  VDD_AND_VSS,
  type Family,
  type Model,
  type NamingScheme,
} from './models.js';

function simpleGate(kind: string, size: string): Model {
  const inputs = kind.startsWith('X') ? ['A', 'B'] : numbered('A', size);
  return gate({ [kind === 'XOR' ? 'Z' : 'ZN']: simple(kind, inputs) });
}

/** The groups are lettered from the smallest, and a group of one has no number. */
function complexGate(kind: string, shape: string): Model {
  const rising = Array.from(shape).reverse().join('');
  return gate({ ZN: andOr(kind, rising, (group, index, size) => `${'ABC'[group]}${size > 1 ? index + 1 : ''}`) });
}

const families = (): Family[] => [
  ...alike('BUF CLKBUF', gate({ Z: 'A' })),
  ['INV', gate({ ZN: '!A' })],
  ...each(GATES, KIND_AND_SIZE, simpleGate),
  ...each('AOI21 AOI22 AOI211 AOI221 AOI222 OAI21 OAI22 OAI33 OAI211 OAI221 OAI222', KIND_AND_SIZE, complexGate),
  ['MUX2', gate({ Z: mux('S', 'A', 'B') })],
  ['HA', gate({ CO: 'A&B', S: 'A^B' })],
  ['FA', gate({ CO: majority('A', 'B', 'CI'), S: 'A^B^CI' })],
  ...each('DFF DFFR DFFS DFFRS SDFF SDFFR SDFFS SDFFRS', /^(S?)DFF(R?)(S?)$/, (scan, reset, set) =>
    flipFlop({ clock: 'CK', clear: reset && '!RN', preset: set && '!SN', scan: scan !== '' && SCAN_PINS }),
  ),
  ['DLH', latch({ clock: 'G' }, Q)],
  ['DLL', latch({ clock: '!GN' }, Q)],
  ['TLAT', latch({ clock: 'G' }, { Q: 'IQ if OE' })],
  ['TBUF', gate({ Z: 'A if !EN' })],
  ['TINV', gate({ ZN: '!I if !EN' })],
  ['CLKGATE', gatedClock('GCK', { clock: 'CK', enable: 'E' })],
  ['CLKGATETST', gatedClock('GCK', { clock: 'CK', enable: 'E', test: 'SE' })],
  ['LOGIC0', gate({ Z: '0' })],
  ['LOGIC1', gate({ Z: '1' })],
  ...alike('FILLCELL TAPCELL', physical()),
  ['ANTENNA', physical('A')],
];

export const NANGATE45: NamingScheme = {
  pattern: /^(?<family>[A-Z\d]+)_X\d+$/,
  families,
  supplies: VDD_AND_VSS,
  offered: `SDFF_X1 SDFFR_X1 SDFFS_X1 SDFFRS_X1 DFF_X1 DLH_X1 DLL_X1 MUX2_X1 BUF_X1 INV_X1
    AND2_X1 OR2_X1 NAND2_X1 NOR2_X1 XOR2_X1 XNOR2_X1 LOGIC0_X1 LOGIC1_X1`,
};

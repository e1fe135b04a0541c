import { createLibrary, readLiberty } from '../src/index.js';

const pins = (direction, names, body = '') => `pin (${names}) { direction : ${direction}; ${body} }`;
const bundle = (direction, name, body = '') =>
  `bundle (${name}) { members (${name}0, ${name}1); direction : ${direction}; ${body} }`;

/** Multi-bit cells, pads, weak drivers and clock gates, as libraries describe them. */
const CELLS = {
  BANK: `area : 9; ff_bank (IQ, IQN, 2) { clocked_on : CK; next_state : "D E + IQ !E"; clear : "!RN"; }
    ${pins('input', 'CK, E, RN')} ${bundle('input', 'D')}
    ${bundle('output', 'Q', 'function : IQ;')} ${bundle('output', 'QN', 'function : IQN;')}`,
  SCAN_BANK: `ff_bank (IQ, IQN, 2) { clocked_on : CK; next_state : "SE SI + !SE D"; }
    ${pins('input', 'CK, SE')} ${bundle('input', 'D')} ${bundle('input', 'SI')} ${bundle('output', 'Q', 'function : IQ;')}
    test_cell () { ${pins('input', 'SE', 'signal_type : test_scan_enable;')}
      ${bundle('input', 'SI', 'signal_type : test_scan_in;')} }`,
  LATCHES: `type (two) { bit_from : 1; bit_to : 0; } latch_bank (IQ, IQN, 2) { enable : "!GN"; data_in : D; }
    ${pins('input', 'GN')} bus (D) { bus_type : two; direction : input; }
    bus (Q) { bus_type : two; direction : output; function : IQ; pin (Q[0]) { function : "IQN[0]"; } }`,
  CHAINED: `ff (A, AN) { clocked_on : CK; next_state : "SE SI + !SE D0"; }
    ff (B, BN) { clocked_on : CK; next_state : "SE A + !SE D1"; } ${pins('input', 'CK, SE, SI, D0, D1')}
    ${pins('output', 'Q0', 'function : A;')} ${pins('output', 'Q1', 'function : B;')}`,
  SET_RESET: `ff (IQ, IQN) { clocked_on : CK; next_state : D; clear : "!RN"; preset : "!SN"; }
    ${pins('input', 'CK, D, RN, SN')} ${pins('output', 'Q', 'function : IQ;')}`,
  SET_RESET_LATCH: `latch (IQ, IQN) { enable : G; data_in : D; clear : R; preset : S; }
    ${pins('input', 'G, D, R, S')} ${pins('output', 'Q', 'function : IQ;')}`,
  PAD: `pad_cell : true; ${pins('input', 'A, OE, PU')} ${pins('output', 'Y', 'function : PAD;')}
    ${pins('inout', 'PAD', 'function : A; three_state : "!OE"; driver_type : pull_up; pull_up_function : PU;')}`,
  PULLED_INPUT: `${pins('input', 'PAD', 'driver_type : pull_down;')} ${pins('output', 'Y', 'function : PAD;')}`,
  LISTENER: `${pins('inout', 'PAD')} ${pins('output', 'Y', 'function : "!PAD";')}`,
  DRAIN: `${pins('input', 'A')} ${pins('output', 'Y', 'function : A; driver_type : open_drain;')}`,
  SOURCE: `${pins('input', 'A')} ${pins('output', 'Y', 'function : A; driver_type : open_source;')}`,
  TIE: pins('output', 'Y', 'function : "1"; driver_type : open_drain;'),
  PULL: pins('output', 'Y', 'function : "1"; driver_type : pull_up;'),
  HOLD: pins('inout', 'P', 'driver_type : bus_hold;'),
  DIODE: pins('input', 'A'),
  SENSE: `pg_pin (RAIL) { pg_type : primary_power; } pg_pin (BODY) { pg_type : pwell; }
    ${pins('input', 'vdd_ok, vss_spare')} ${pins('output', 'Y', 'function : vdd_ok;')}`,
};

export const specialCells = readLiberty(
  `library (special) { ${Object.entries(CELLS)
    .map(([name, body]) => `cell (${name}) { ${body} }`)
    .join('\n')} }`,
  'special.lib',
);
export const specialLibrary = createLibrary([specialCells]);

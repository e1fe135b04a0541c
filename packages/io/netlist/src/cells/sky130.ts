import {
  alike,
  andOr,
  each,
  flipFlop,
  gate,
  gatedClock,
  latch,
  majority,
  mux,
  physical,
  Q,
  simple,
  type Family,
  type Model,
  type NamingScheme,
} from './models.js';
import { namedSupplies } from './supplies.js';

const SIMPLE_GATES = ['and', 'nand', 'or', 'nor']
  .flatMap((kind) => ['2', '2b', '3', '3b', '4', '4b', '4bb'].map((size) => kind + size))
  .join(' ');
const COMPLEX_GATES = ['21', '21b', '22', '31', '32', '41', '211', '221', '311', '2111']
  .map((shape) => `a${shape}o a${shape}oi o${shape}a o${shape}ai`)
  .join(' ');
const FLIP_FLOPS = 'dfxtp dfxbp dfrtp dfrtn dfrbp dfstp dfsbp dfbbp dfbbn edfxtp edfxbp';
const LATCHES = 'dlxtp dlxtn dlxbp dlxbn dlrtp dlrtn dlrbp dlrbn';
const BUFFERS = `buf bufbuf clkbuf clkdlybuf4s15 clkdlybuf4s18 clkdlybuf4s25 clkdlybuf4s50 dlygate4sd1 dlygate4sd2
  dlygate4sd3 dlymetal6s2s dlymetal6s4s dlymetal6s6s probe_p probec_p lpflow_clkbufkapwr lpflow_lsbuf_lh_isowell
  lpflow_lsbuf_lh_isowell_tap lpflow_lsbuf_lh_hl_isowell_tap`;
const BOTH_OUTPUTS = { Q: 'IQ', Q_N: '!IQ' };

/** Each `b` inverts one input: the first ones of an AND, the last ones of an OR. */
function simpleGate(kind: string, size: string, bubbles: string): Model {
  const inputs = ['A', 'B', 'C', 'D'].slice(0, Number(size)).map((name, index, { length }) => {
    const rank = kind.endsWith('and') ? index : length - 1 - index;
    return rank < bubbles.length ? `!${name}_N` : name;
  });
  return gate({ [kind.startsWith('n') ? 'Y' : 'X']: simple(kind, inputs) });
}

function complexGate(first: string, shape: string, bubble: string, second: string): Model {
  const pin = (group: number, index: number): string =>
    bubble && group === 1 ? '!B1_N' : `${'ABCD'[group]}${index + 1}`;
  return gate({ [second.endsWith('i') ? 'Y' : 'X']: andOr(first + second, shape, pin) });
}

/** The letters give scan, enable, the asynchronous pins (`b` for both), the outputs (`b` for both) and the edge. */
function namedFlipFlop(scan: string, enable: string, controls: string, outputs: string, edge: string): Model {
  const pins = {
    clock: edge === 'n' ? '!CLK_N' : 'CLK',
    next: enable ? mux('DE', 'IQ', 'D') : 'D',
    clear: 'rb'.includes(controls) && '!RESET_B',
    preset: 'sb'.includes(controls) && '!SET_B',
    scan: scan !== '' && { input: 'SCD', enable: 'SCE' },
  };
  return flipFlop(pins, outputs === 'b' ? BOTH_OUTPUTS : Q);
}

function namedLatch(controls: string, outputs: string, level: string): Model {
  const pins = { clock: level === 'n' ? '!GATE_N' : 'GATE', clear: controls === 'r' && '!RESET_B' };
  return latch(pins, outputs === 'b' ? BOTH_OUTPUTS : Q);
}

const families = (): Family[] => [
  ...alike(BUFFERS, gate({ X: 'A' })),
  ...alike('inv bufinv clkinv clkinvlp lpflow_clkinvkapwr', gate({ Y: '!A' })),
  ...each(SIMPLE_GATES, /^(\D+)(\d)(b*)$/, simpleGate),
  ...each(`${COMPLEX_GATES} a222oi`, /^(.)(\d+)(b?)(\w+)$/, complexGate),
  ['a2bb2o', gate({ X: '!A1_N&!A2_N | B1&B2' })],
  ['a2bb2oi', gate({ Y: '!(!A1_N&!A2_N | B1&B2)' })],
  ['o2bb2a', gate({ X: '(!A1_N|!A2_N) & (B1|B2)' })],
  ['o2bb2ai', gate({ Y: '!((!A1_N|!A2_N) & (B1|B2))' })],
  ['xor2', gate({ X: 'A^B' })],
  ['xnor2', gate({ Y: '!(A^B)' })],
  ['xor3', gate({ X: 'A^B^C' })],
  ['xnor3', gate({ X: '!(A^B^C)' })],
  ['maj3', gate({ X: majority('A', 'B', 'C') })],
  ['mux2', gate({ X: mux('S', 'A0', 'A1') })],
  ['mux2i', gate({ Y: `!${mux('S', 'A0', 'A1')}` })],
  ['mux4', gate({ X: mux('S1', mux('S0', 'A0', 'A1'), mux('S0', 'A2', 'A3')) })],
  ['ha', gate({ COUT: 'A&B', SUM: 'A^B' })],
  ['fa', gate({ COUT: majority('A', 'B', 'CIN'), SUM: 'A^B^CIN' })],
  ['fah', gate({ COUT: majority('A', 'B', 'CI'), SUM: 'A^B^CI' })],
  ['fahcin', gate({ COUT: majority('A', 'B', '!CIN'), SUM: 'A^B^!CIN' })],
  ['fahcon', gate({ COUT_N: `!${majority('A', 'B', 'CI')}`, SUM: 'A^B^CI' })],
  ...each(`${FLIP_FLOPS} ${FLIP_FLOPS.replace(/\w+/g, 's$&')}`, /^(s?)(e?)df(.)(.)(.)$/, namedFlipFlop),
  ...each(LATCHES, /^dl(.)(.)(.)$/, namedLatch),
  ['dlclkp', gatedClock('GCLK', { clock: 'CLK', enable: 'GATE' })],
  ['sdlclkp', gatedClock('GCLK', { clock: 'CLK', enable: 'GATE', test: 'SCE' })],
  ['ebufn', gate({ Z: 'A if !TE_B' })],
  ['einvn', gate({ Z: '!A if !TE_B' })],
  ['einvp', gate({ Z: '!A if TE' })],
  ['conb', gate({ HI: '1', LO: '0' })],
  ['macro_sparecell', gate({ LO: '0' })],
  ['lpflow_inputiso0n', gate({ X: 'A&SLEEP_B' })],
  ['lpflow_inputiso1n', gate({ X: 'A|!SLEEP_B' })],
  ['lpflow_inputiso1p', gate({ X: 'A|SLEEP' })],
  ...alike('lpflow_inputiso0p lpflow_isobufsrc lpflow_isobufsrckapwr', gate({ X: 'A&!SLEEP' })),
  ['lpflow_inputisolatch', latch({ clock: 'SLEEP_B' }, Q)],
  ...alike('decap fill fill_diode tap tapvgnd tapvgnd2 tapvpwrvgnd lpflow_decapkapwr', physical()),
  ['diode', physical('DIODE')],
  ['lpflow_bleeder', physical('SHORT')],
];

export const SKY130: NamingScheme = {
  pattern: /^(?<prefix>sky130_(fd|ef)_sc_[a-z]+__)(?<family>\w+?)(_\d+|_m|_lp\d?)?$/,
  families,
  supplies: namedSupplies(['VPWR', 'VGND', 'VPB', 'VNB']),
  offered: `sdfxtp_1 sdfxbp_1 sdfrtp_1 sdfrtn_1 sdfrbp_1 sdfstp_1 sdfsbp_1 sdfbbp_1 sdfbbn_1 sedfxtp_1 sedfxbp_1 dfxtp_1
    dlxtp_1 dlxtn_1 mux2_1 buf_1 inv_1 and2_1 or2_1 nand2_1 nor2_1 xor2_1 xnor2_1 conb_1`,
};

import {
  alike,
  andOr,
  each,
  flipFlop,
  gate,
  gatedClock,
  GATES,
  keeper,
  KIND_AND_SIZE,
  latch,
  majority,
  mux,
  numbered,
  physical,
  SCAN_PINS,
  simple,
  VDD_AND_VSS,
  type Family,
  type Model,
  type NamingScheme,
} from './models.js';

/** The two generations have the same cells, and differ in the pins of the combinational ones. */
interface Pins {
  /** The stem of a gate's inputs, and the outputs of a true and of an inverting gate. */
  readonly gate: readonly [string, string, string];
  /** The same for a buffer and an inverter. */
  readonly buffer: readonly [string, string, string];
  readonly select: string;
  readonly enable: string;
}

const COMPLEX_GATES = ['AO', 'AOI', 'OA', 'OAI'].map((kind) => `${kind}21 ${kind}22 ${kind}221 ${kind}222`).join(' ');
const FLIP_FLOPS = ['DFF', 'DFFN', 'SDFF', 'SDFFN'].map((kind) => `${kind} ${kind}AR ${kind}AS ${kind}ASR`).join(' ');

function asynchronous(controls: string): { clear: string | false; preset: string | false } {
  return { clear: controls.includes('R') && '!RSTB', preset: controls.includes('S') && '!SETB' };
}

function combinational(pins: Pins): Family[] {
  const [stem, plain, inverting] = pins.gate;
  const [input, buffered, inverted] = pins.buffer;
  const [a, b, c, d] = numbered(stem, '4');
  const complexGate = (kind: string, shape: string): Model => {
    const value = andOr(kind, shape, (group, index) => `${stem}${2 * group + index + 1}`);
    return gate({ [kind.endsWith('I') ? inverting : plain]: value });
  };
  return [
    ...alike('NBUFF AOBUF DELLN1 DELLN2 DELLN3', gate({ [buffered]: input })),
    ...alike('INV IBUFF AOINV', gate({ [inverted]: `!${input}` })),
    ...each(`${GATES} XOR3 XNOR3`, KIND_AND_SIZE, (kind, size) =>
      gate({ [kind.startsWith('N') ? inverting : plain]: simple(kind, numbered(stem, size)) }),
    ),
    ...each(COMPLEX_GATES, KIND_AND_SIZE, complexGate),
    ['MUX21', gate({ [plain]: mux(pins.select, a, b) })],
    // S0 is the more significant select.
    ['MUX41', gate({ [plain]: mux('S0', mux('S1', a, b), mux('S1', c, d)) })],
    ['HADD', gate({ SO: 'A0^B0', C1: 'A0&B0' })],
    ['FADD', gate({ S: 'A^B^CI', CO: majority('A', 'B', 'CI') })],
    ['TNBUFF', gate({ [buffered]: `${input} if ${pins.enable}` })],
    ['TIEH', gate({ [buffered]: '1' })],
    ['TIEL', gate({ [inverted]: '0' })],
    ...alike('ISOLOR ISOLORAO', gate({ Q: 'D|ISO' })),
    ...alike('ISOLAND ISOLANDAO', gate({ Q: 'D&!ISO' })),
    ...alike('DCAP SHFILL1 SHFILL2 SHFILL3 SHFILL64 SHFILL128', physical()),
    ...alike('DHFILLH2 DHFILLHL2 DHFILLHLH2 DHFILLLHL2 DHFILLHLHLS11', physical()),
    ['ANTENNA', physical('INP')],
    ['BUSKP', keeper(input)],
    ['CLOAD1', physical(input)],
  ];
}

const sequential = (): Family[] => [
  ...each(`${FLIP_FLOPS} AODFFAR AODFFNAR`, /(S?)DFF(N?)(\w*)$/, (scan, falling, controls) =>
    flipFlop({ clock: falling ? '!CLK' : 'CLK', ...asynchronous(controls), scan: scan !== '' && SCAN_PINS }),
  ),
  ...each('LATCH LAR LAS LASR', /^LA(\w+)$/, (controls) => latch({ clock: 'CLK', ...asynchronous(controls) })),
  ...each('CGLPPR CGLPPS CGLNPR CGLNPS', /^CGL(.)P(.)$/, (edge, control) =>
    gatedClock('GCLK', { clock: 'CLK', enable: 'EN', test: 'SE', falling: edge === 'N', postControl: control === 'S' }),
  ),
];

const offered = `SDFFX1 SDFFARX1 SDFFASX1 SDFFASRX1 SDFFNX1 SDFFNARX1 SDFFNASX1 SDFFNASRX1 DFFX1 LATCHX1 MUX21X1
  NBUFFX2 INVX1 AND2X1 OR2X1 NAND2X0 NOR2X0 XOR2X1 XNOR2X1 TIEH TIEL`;

/** Only ties, keepers and physical cells have no drive strength. */
const NAME = '^(?<family>[A-Z\\d]+(?=X\\d)|TIE[HL]|[SD]HFILL[A-Z\\d]+|DCAP|ANTENNA|CLOAD1|BUSKP)(X\\d+)?';

export const SAED90: NamingScheme = {
  pattern: new RegExp(`${NAME}(?<suffix>_[LH]VT)?$`),
  families: () => [
    ...combinational({ gate: ['IN', 'Q', 'QN'], buffer: ['INP', 'Z', 'ZN'], select: 'S', enable: 'ENB' }),
    ...sequential(),
  ],
  supplies: VDD_AND_VSS,
  offered,
};

export const SAED32: NamingScheme = {
  pattern: new RegExp(`${NAME}(?<suffix>_[RLH]VT)$`),
  families: () => [
    ...combinational({ gate: ['A', 'Y', 'Y'], buffer: ['A', 'Y', 'Y'], select: 'S0', enable: 'EN' }),
    ...sequential(),
  ],
  supplies: VDD_AND_VSS,
  offered,
};

/** A cell, said twice and independently: in Liberty for the product, and in Verilog for the judge. */
export interface ChipCell {
  readonly name: string;
  /** A `weak` cell yields to every other driver of its net. */
  readonly kind: 'logic' | 'flip-flop' | 'latch' | 'clock-gate' | 'weak' | 'black-box';
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** The model reads it as `<pin>$in`, and drives it as `<pin>$out`. */
  readonly bidirectional?: string;
  /** The groups and attributes of the cell, apart from its power pins. */
  readonly liberty: string;
  /** The body of a module without delays. `AT` is the instance's first bit of the power-up state. */
  readonly model: string;
}

const words = (text: string): string[] => text.split(' ').filter(Boolean);
const input = (pin: string, more = ''): string => `pin (${pin}) { direction : input; ${more}}`;
const output = (pin: string, value: string, more = ''): string =>
  `pin (${pin}) { direction : output; function : "${value}"; ${more}}`;
const group = (area: number, ...lines: string[]): string => [`area : ${area};`, ...lines].join('\n    ');

function gate(name: string, pins: string, value: string, model: string, more = ''): ChipCell {
  const inputs = words(pins);
  const liberty = group(1 + inputs.length, ...inputs.map((pin) => input(pin)), output('Y', value, more));
  return { name, kind: 'logic', inputs, outputs: ['Y'], liberty, model };
}

/** The pins say what it does: `CKN` is a falling edge, `RN` and `SN` a reset and a set, and `SE` and `SI` scan. */
function flipFlop(name: string, pins: string): ChipCell {
  const inputs = words(pins);
  const [falls, resets, sets, scans] = ['CKN', 'RN', 'SN', 'SE'].map((pin) => inputs.includes(pin));
  const attributes = [
    `clocked_on : "${falls ? '!CKN' : 'CK'}";`,
    `next_state : "${scans ? '(SE & SI) | (!SE & D)' : 'D'}";`,
    resets && 'clear : "!RN";',
    sets && 'preset : "!SN";',
    resets && sets && 'clear_preset_var1 : L; clear_preset_var2 : H;',
  ];
  const scanPins = [input('SI', 'signal_type : test_scan_in; '), input('SE', 'signal_type : test_scan_enable; ')];
  const liberty = group(
    6 + inputs.length,
    `ff (IQ, IQN) { ${attributes.filter(Boolean).join(' ')} }`,
    ...inputs.map((pin) => input(pin, pin.startsWith('CK') ? 'clock : true; ' : '')),
    output('Q', 'IQ'),
    ...(scans ? [`test_cell () { ${scanPins.join(' ')} }`] : []),
  );
  const terminals = [
    falls ? '~CKN' : 'CK',
    scans ? 'SE ? SI : D' : 'D',
    resets ? '~RN' : "1'b0",
    sets ? '~SN' : "1'b0",
  ];
  const model = `judge_flip_flop #(AT) stored (Q, ${terminals.join(', ')});`;
  return { name, kind: 'flip-flop', inputs, outputs: ['Q'], liberty, model };
}

function latch(name: string, pin: 'G' | 'GN'): ChipCell {
  const open = pin === 'G' ? 'G' : '!GN';
  const storage = `latch (IQ, IQN) { enable : "${open}"; data_in : "D"; }`;
  const liberty = group(5, storage, input(pin, 'clock : true; '), input('D'), output('Q', 'IQ'));
  const model = `judge_latch #(AT) stored (Q, ${open}, D, 1'b0, 1'b0);`;
  return { name, kind: 'latch', inputs: [pin, 'D'], outputs: ['Q'], liberty, model };
}

function clockGate(name: string, nodes: string, table: string): ChipCell {
  const liberty = group(
    7,
    'clock_gating_integrated_cell : "latch_posedge";',
    `statetable ("CK E", "${nodes}") { table : "${table}"; }`,
    input('CK', 'clock : true; clock_gate_clock_pin : true; '),
    input('E', 'clock_gate_enable_pin : true; '),
    ...words(nodes).map((node) => `pin (${node}) { direction : internal; internal_node : "${node}"; }`),
    'pin (GCK) { direction : output; clock_gate_out_pin : true; state_function : "CK & ON"; }',
  );
  const model = "wire on; judge_latch #(AT) stored (on, ~CK, E, 1'b0, 1'b0); and (GCK, CK, on);";
  return { name, kind: 'clock-gate', inputs: ['CK', 'E'], outputs: ['GCK'], liberty, model };
}

const ALL: readonly ChipCell[] = [
  gate('BUF', 'A', 'A', 'buf (Y, A);'),
  gate('INV', 'A', '!A', 'not (Y, A);'),
  gate('AND2', 'A B', 'A & B', 'and (Y, A, B);'),
  gate('NAND2', 'A B', '!(A & B)', 'nand (Y, A, B);'),
  gate('OR2', 'A B', 'A | B', 'or (Y, A, B);'),
  gate('NOR2', 'A B', '!(A | B)', 'nor (Y, A, B);'),
  gate('XOR2', 'A B', 'A ^ B', 'xor (Y, A, B);'),
  gate('AOI21', 'A B C', '!((A & B) | C)', 'nor (Y, A & B, C);'),
  gate('MUX2', 'A B S', '(A & !S) | (B & S)', 'buf (Y, S ? B : A);'),
  gate('SOPMUX', 'A B S', '(A & B) | (B & S) | (A & !B & !S)', 'buf (Y, S ? B : A);'),
  gate('TIE0', '', '0', "assign Y = 1'b0;"),
  gate('TIE1', '', '1', "assign Y = 1'b1;"),
  gate('TBUF', 'A E', 'A', 'bufif1 (Y, A, E);', 'three_state : "!E"; '),
  gate('DRAIN', 'A', 'A', "bufif0 (Y, 1'b0, A);", 'driver_type : open_drain; '),
  { ...gate('PULLUP', '', '1', "assign Y = 1'b1;", 'driver_type : pull_up; '), kind: 'weak' },
  flipFlop('DFF', 'CK D'),
  flipFlop('DFFN', 'CKN D'),
  flipFlop('DFFR', 'CK D RN'),
  flipFlop('DFFNR', 'CKN D RN'),
  flipFlop('DFFS', 'CK D SN'),
  flipFlop('DFFSR', 'CK D RN SN'),
  flipFlop('SDFF', 'CK D SE SI'),
  flipFlop('SDFFR', 'CK D RN SE SI'),
  latch('LATH', 'G'),
  latch('LATL', 'GN'),
  clockGate('ICG', 'ON', 'L H : - : H, L L : - : L, H - : - : N'),
  clockGate('ICG2', 'OFF ON', 'L H : - - : L H, L L : - - : H L, H - : - - : N N'),
  {
    name: 'DFF2',
    kind: 'flip-flop',
    inputs: ['CK', 'D0', 'D1'],
    outputs: ['Q0', 'Q1'],
    liberty: group(
      14,
      'ff_bank (IQ, IQN, 2) { clocked_on : "CK"; next_state : "D"; }',
      input('CK', 'clock : true; '),
      'bundle (D) { members (D0, D1); direction : input; }',
      'bundle (Q) { members (Q0, Q1); direction : output; function : "IQ"; }',
    ),
    model:
      "judge_flip_flop #(AT) low (Q0, CK, D0, 1'b0, 1'b0); judge_flip_flop #(AT + 1) high (Q1, CK, D1, 1'b0, 1'b0);",
  },
  {
    name: 'IOPAD',
    kind: 'logic',
    inputs: ['A', 'E'],
    outputs: ['Y'],
    bidirectional: 'PAD',
    liberty: group(
      40,
      'pad_cell : true;',
      input('A'),
      input('E'),
      'pin (PAD) { direction : inout; is_pad : true; function : "A"; three_state : "!E"; }',
      output('Y', 'PAD'),
    ),
    model: 'bufif1 (PAD$out, A, E); buf (Y, PAD$in);',
  },
  {
    name: 'KEEPER',
    kind: 'weak',
    inputs: [],
    outputs: [],
    bidirectional: 'Y',
    liberty: group(2, 'pin (Y) { direction : inout; driver_type : bus_hold; }'),
    model: 'judge_keeper #(AT) stored (Y$out, Y$in);',
  },
  {
    name: 'DIODE',
    kind: 'logic',
    inputs: ['A'],
    outputs: [],
    liberty: group(1, 'antenna_diode_type : ground;', input('A')),
    model: '',
  },
  {
    name: 'macro',
    kind: 'black-box',
    inputs: ['A', 'B'],
    outputs: ['Y'],
    liberty: '',
    model: "assign Y = judge.opaque ? 1'bx : A ^ B;",
  },
];

export const CELLS: ReadonlyMap<string, ChipCell> = new Map(ALL.map((cell) => [cell.name, cell]));

/** The power pins of every cell of the library, with their levels. */
export const POWER_PINS: ReadonlyMap<string, 0 | 1> = new Map([
  ['VDD', 1],
  ['VSS', 0],
]);

export function cellNamed(name: string): ChipCell {
  const cell = CELLS.get(name);
  if (!cell) throw new Error(`there is no model of the cell ${name}`);
  return cell;
}

export const BLACK_BOX = '(* blackbox *) module macro (input A, input B, output Y); endmodule';

export const LIBERTY = `library (chips) {
  voltage_map (VDD, 1.2);
  voltage_map (VSS, 0);
${ALL.filter(({ kind }) => kind !== 'black-box')
  .map(
    ({ name, liberty }) => `  cell (${name}) {
    pg_pin (VDD) { voltage_name : VDD; pg_type : primary_power; }
    pg_pin (VSS) { voltage_name : VSS; pg_type : primary_ground; }
    ${liberty}
  }`,
  )
  .join('\n')}
}
`;

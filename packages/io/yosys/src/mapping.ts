import { evaluate, pinsOf, type Cell, type CellOutput, type Expression, type Ternary } from '@core/design';

import { escaped } from './stubs.js';

/** The commands that map Yosys's gates to cells, and the files that they read. */
export interface Mapping {
  readonly script: string;
  readonly files: Readonly<Record<string, string>>;
  /** The cells that it may use. */
  readonly cells: readonly Cell[];
}

const MAX_GATE_INPUTS = 6;
const OPERATORS = { and: '*', or: '+', xor: '^' };
const FOR_AREA = 'strash\ndc2\ndch\namap -m\n';

export const TO_INTERNAL_GATES: Mapping = {
  script: 'abc -g AND,NAND,OR,NOR,XOR,XNOR,MUX -script area.abc',
  files: { 'area.abc': FOR_AREA },
  cells: [],
};

function formula(expression: Expression): string {
  if (expression.op === 'pin') return expression.name;
  if (!('inputs' in expression)) return '?';
  const inputs = expression.inputs.map(formula);
  return expression.op === 'not' ? `!(${inputs[0]})` : `(${inputs.join(OPERATORS[expression.op])})`;
}

function isGate({ name, inputs, outputs, storage }: Cell): boolean {
  if (storage || outputs.length !== 1 || inputs.length > MAX_GATE_INPUTS || /clk/i.test(name)) return false;
  const [{ value, enable, weak }] = outputs;
  return !enable && !weak && !formula(value).includes('?') && new Set(pinsOf(value)).size === inputs.length;
}

/** The gates in ABC's genlib format, which is all that mapping for area needs of a library. */
function genlib(gates: readonly Cell[]): string {
  const lines = gates.map(({ name, area, inputs, outputs: [output] }) => {
    const size = area ?? inputs.length + 1;
    return `GATE ${name} ${size} ${output.name}=${formula(output.value)}; PIN * UNKNOWN 1 999 1 0 1 0\n`;
  });
  return `GATE _const0_ 0 z=CONST0;\nGATE _const1_ 0 z=CONST1;\n${lines.join('')}`;
}

/** An internal cell of Yosys, and the body of the module that `techmap` puts in its place. */
interface Replacement {
  readonly type: string;
  readonly ports: readonly string[];
  readonly body: string;
  readonly cell: Cell;
  readonly inverts?: boolean;
}

function literal(expression: Expression | undefined): { pin: string; polarity: 'P' | 'N' } | undefined {
  const core = expression?.op === 'not' ? expression.inputs[0] : expression;
  return core?.op === 'pin' ? { pin: core.name, polarity: core === expression ? 'P' : 'N' } : undefined;
}

function instantiate({ name }: Cell, pins: readonly (readonly [string, string])[]): string {
  return `${escaped(name)} _TECHMAP_REPLACE_ (${pins.map(([pin, net]) => `.${escaped(pin)}(${net})`).join(', ')});`;
}

/** Only a flip-flop or latch with one pin for each role will do. One that shows the inverse of its data gets an inverter. */
function storageReplacement(cell: Cell): Replacement[] {
  const { storage, inputs, outputs } = cell;
  if (!storage) return [];
  const data = literal(storage.next);
  // A cell that stores the inverse of its data is reset by its preset.
  const forces = data?.polarity === 'N' ? [storage.preset, storage.clear] : [storage.clear, storage.preset];
  const [clock, clear, preset] = [storage.clock, ...forces].map(literal);
  const levelOf = ({ value, enable }: CellOutput): Ternary =>
    enable ? 'X' : evaluate(value, () => 'X', data?.polarity === 'N' ? 0 : 1);
  const output = outputs.find((each) => levelOf(each) === 1) ?? outputs.find((each) => levelOf(each) === 0);
  if (!output || !clock || !data || !clear !== !forces[0] || !preset !== !forces[1]) return [];
  const [family, clockPort] = storage.kind === 'latch' ? ['DLATCH', 'E'] : ['DFF', 'C'];
  const pins = new Map([
    [clock.pin, clockPort],
    [data.pin, 'D'],
  ]);
  if (clear) pins.set(clear.pin, 'R');
  if (preset) pins.set(preset.pin, clear ? 'S' : 'R');
  if (pins.size !== inputs.length) return [];
  const letters = clock.polarity + (preset?.polarity ?? '') + (clear?.polarity ?? '');
  const type = clear && preset ? `$_${family}SR_${letters}_` : `$_${family}_${letters}${clear ? 0 : preset ? 1 : ''}_`;
  const inverts = levelOf(output) === 0;
  const instance = instantiate(cell, [...pins, [output.name, inverts ? 'QN' : 'Q']]);
  const body = inverts ? `wire QN; ${instance} \\$_NOT_ shown (.A(QN), .Y(Q));` : instance;
  return [{ type, ports: [...pins.values()], body, cell, inverts }];
}

/** A cell that needs an inverter is used only where no other of its kind has as many asynchronous pins. */
function isNeeded({ inverts, cell, ports }: Replacement, all: readonly Replacement[]): boolean {
  const isAsGood = (other: Replacement): boolean =>
    !other.inverts && other.cell.storage?.kind === cell.storage?.kind && other.ports.length >= ports.length;
  return !inverts || !all.some(isAsGood);
}

function driverReplacement(cell: Cell): Replacement[] {
  if (cell.storage || cell.outputs.length !== 1 || cell.inputs.length !== 2) return [];
  const [output] = cell.outputs;
  const [data, enable] = [literal(output.value), literal(output.enable)];
  if (!data || !enable || output.weak) return [];
  const adapt = (port: string, polarity: string): string =>
    polarity === 'P' ? `wire ${port}2 = ${port};` : `wire ${port}2; \\$_NOT_ not${port} (.A(${port}), .Y(${port}2));`;
  const instance = instantiate(cell, [
    [data.pin, 'A2'],
    [enable.pin, 'E2'],
    [output.name, 'Y'],
  ]);
  return [
    {
      type: '$_TBUF_',
      ports: ['A', 'E'],
      body: adapt('A', data.polarity) + adapt('E', enable.polarity) + instance,
      cell,
    },
  ];
}

/** Maps to the smallest ordinary cells of a library. What it has no cell of any kind for stays an internal cell. */
export function mappingTo(library: readonly Cell[]): Mapping {
  const names = ({ name, inputs, outputs }: Cell): string[] => [
    name,
    ...inputs,
    ...outputs.map((output) => output.name),
  ];
  const usable = library
    .filter((cell) => !cell.special && names(cell).every((name) => /^[A-Za-z_]\w*$/.test(name)))
    .sort((a, b) => (a.area ?? 0) - (b.area ?? 0));
  const possible = usable.flatMap((cell) => [...storageReplacement(cell), ...driverReplacement(cell)]);
  const candidates = possible.filter((each) => isNeeded(each, possible));
  const chosen = candidates.filter((one) => candidates.find(({ type }) => type === one.type) === one);
  const legal = ['DFF', 'DLATCH'].flatMap((family) => {
    const types = chosen.map(({ type }) => type).filter((type) => type.includes(family));
    return types.length > 0 ? types : ['_?_', '_???_', 'SR_???_'].map((rest) => `$_${family}${rest}`);
  });
  const modules = chosen.map(
    ({ type, ports, body }) =>
      `module ${escaped(type)}(input ${ports.join(', ')}, output ${ports.includes('D') ? 'Q' : 'Y'}); ${body} endmodule\n`,
  );
  const gates = usable.filter(isGate);
  const hasLogic = gates.some(({ inputs }) => inputs.length > 1);
  return {
    script: `dfflegalize ${legal.map((type) => `-cell ${type} x`).join(' ')}
      techmap -map cells.map.v
      ${hasLogic ? 'abc -genlib cells.genlib -script area.abc' : TO_INTERNAL_GATES.script}`,
    files: { 'cells.map.v': modules.join(''), 'cells.genlib': genlib(gates), 'area.abc': FOR_AREA },
    cells: [...gates, ...chosen.map(({ cell }) => cell)],
  };
}

import { OPEN, type Design, type Instance, type Library } from '@core/design';
import { InputError, type Diagnostic, type SourceLocation } from '@core/diagnostics';
import { createLibrary } from '../cells/library.js';
import { chooseTop } from '../top.js';
import { bindCells, type BoundCell } from './bind.js';
import { flatten } from './flatten.js';
import { Nets } from './nets.js';
import { hasFlag, parseModules, sourceOf, userName, type JsonModule } from './schema.js';

export interface YosysJsonOptions {
  /** Default: the built-in cells. */
  readonly library?: Library;
  /** Default: the module that Yosys marked as the top, or else the only one that nothing instantiates. */
  readonly top?: string;
  /** Cells and modules whose outputs are to be unknown. */
  readonly blackBoxes?: readonly string[];
}

function topOf(modules: ReadonlyMap<string, JsonModule>, wanted: string | undefined, file: string): string {
  const marked = [...modules].filter(([, module]) => hasFlag(module, 'top'));
  if (wanted === undefined && marked.length === 1) return marked[0][0];
  const used = [...modules.values()].flatMap(({ cells = {} }) =>
    Object.values(cells).map(({ type }) => userName(type)),
  );
  return chooseTop([...modules.keys()], new Set(used), wanted, file);
}

function instanceOf(pins: BoundCell, nets: Nets, whole: SourceLocation): Instance {
  const { source, cell } = pins;
  const inputs = pins.inputs.map((bit) => nets.of(bit));
  const outputs = pins.outputs.map((bit) => (typeof bit === 'number' ? nets.of(bit) : OPEN));
  const output = outputs.find((net) => net !== OPEN);
  const stored = cell.storage && output !== undefined ? nets.names[output] : undefined;
  // `count[3]` is held by `count_reg[3]`, as other synthesis tools name it.
  const madeUp = (): string => stored?.replace(/(\[-?\d+\])*$/, '_reg$&') ?? nets.madeUp('g');
  const name = (cell.origin === 'generic' ? stored : undefined) ?? nets.unique(source.hidden ? madeUp() : source.name);
  const supplies = pins.supplies.length > 0 && new Map(pins.supplies.map(([pin, bit]) => [pin, nets.of(bit)]));
  return { name, cell, inputs, outputs, ...(supplies && { supplies }), location: sourceOf(source) ?? whole };
}

/** Reads a gate-level netlist from Yosys's `write_json`, and flattens it. Throws an `InputError` for a bad one. */
export function readYosysJson(
  text: string,
  file: string,
  { library = createLibrary(), top, blackBoxes = [] }: YosysJsonOptions = {},
): { design: Design; warnings: Diagnostic[] } {
  const modules = parseModules(text, file);
  const isStub = (name: string, module: JsonModule): boolean =>
    name.startsWith('$_') || hasFlag(module, 'blackbox') || (hasFlag(module, 'whitebox') && !!library.find(name));
  const bodies = new Map([...modules].filter(([name, module]) => !isStub(name, module) && !blackBoxes.includes(name)));
  if (bodies.size === 0) {
    const remedy = 'Give the design itself, not only the ports of its modules.';
    throw new InputError({ code: 'empty-file', message: 'every module is a black box', remedy, location: { file } });
  }
  const name = topOf(bodies, top, file);
  const flat = flatten(name, bodies, file);
  const whole = { file };
  const nets = new Nets(flat, whole);
  const cells = bindCells(flat, { file, library, blackBoxes, modules }).map((cell) => instanceOf(cell, nets, whole));
  const { names, ports, buses, wiring } = nets;
  return { design: { name, nets: names, ports, buses, instances: [...cells, ...wiring] }, warnings: [] };
}

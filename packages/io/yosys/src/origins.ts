// Mapping to gates leaves no trace of the modules, and can hide a register behind an inverter. The netlist from just
// before it still has every wire's name, so the mapped one is compared with that.
import { OPEN, type Design, type Expression, type Instance } from '@core/design';
import { Random } from '@core/execution';
import { ModuleEditor, type Bit } from './rewrite/module-editor.js';

/** A netlist both as Yosys wrote it and as it was read. The cells of the one are the first instances of the other. */
export interface Snapshot {
  readonly json: string;
  readonly design: Design;
}

/** The input ports of each module instance, by its path. */
type Hierarchy = ReadonlyMap<string, ReadonlySet<string>>;

/** Nets that agree in so many words of random bits are taken to be the same signal. */
const WORDS = 32;

/** Lists the input ports and the instances of all modules. It goes before flattening. */
export const DUMP_HIERARCHY = 'tee -q -o hierarchy.txt dump i:* * %C';

function readHierarchy(dump: string): Hierarchy {
  const modules = new Map<string, { inputs: Set<string>; children: [name: string, type: string][] }>();
  let top = '';
  for (const { 1: head, 2: name, 3: body } of dump.matchAll(/^((?:attribute .*\n)*)module (\S+)\n([^]*?)^end$/gm)) {
    const inputs = new Set(Array.from(body.matchAll(/^ +wire .*\binput \d+ .*?\\(\S+)$/gm), ([, port]) => port));
    modules.set(name, {
      inputs,
      children: Array.from(body.matchAll(/^ +cell (\S+) \\(\S+)$/gm), ([, type, own]) => [own, type]),
    });
    if (head.includes('\\top ')) top = name;
  }
  const types = new Map([['', top]]);
  for (const [path, type] of types)
    for (const [name, child] of modules.get(type)?.children ?? []) types.set(path ? `${path}/${name}` : name, child);
  return new Map(Array.from(types, ([path, type]) => [path, modules.get(type)?.inputs ?? new Set()]));
}

/** A signal is made in the deepest module that has a wire for it, and does not get it through an input. */
function modulesOfBits({ top }: ModuleEditor, hierarchy: Hierarchy): Map<Bit, string> {
  const [wired, given] = [new Map<Bit, Set<string>>(), new Map<Bit, Set<string>>()];
  for (const [name, { bits }] of Object.entries(top.netnames)) {
    const cut = name.lastIndexOf('/');
    const path = name.slice(0, Math.max(cut, 0));
    if (name.startsWith('$') || !hierarchy.has(path)) continue;
    const lists = hierarchy.get(path)?.has(name.slice(cut + 1)) ? given : wired;
    for (const bit of bits) lists.set(bit, (lists.get(bit) ?? new Set<string>()).add(path));
  }
  const modules = new Map<Bit, string>();
  for (const [bit, paths] of wired) {
    const deepest = [...paths]
      .filter((path) => !given.get(bit)?.has(path))
      .sort((a, b) => b.length - a.length)
      .at(0);
    if (deepest !== undefined) modules.set(bit, deepest);
  }
  return modules;
}

function outputBits({ top }: ModuleEditor, { instances }: Design): (Bit | undefined)[] {
  return Object.values(top.cells).map(({ connections }, index) => {
    const { cell, outputs } = instances[index];
    const pin = cell.outputs.at(outputs.findIndex((net) => net !== OPEN))?.name ?? '';
    return Object.hasOwn(connections, pin) ? connections[pin][0] : undefined;
  });
}

/** Gives each instance without a module that of the nearest one with a module that it feeds. */
function spreadBack({ instances }: Design, modules: (string | undefined)[]): void {
  const driverOf = new Map(instances.flatMap(({ outputs }, index) => outputs.map((net) => [net, index] as const)));
  driverOf.delete(OPEN);
  const known = new Set([...instances.keys()].filter((index) => modules[index] !== undefined));
  for (const index of known) {
    for (const driver of instances[index].inputs.flatMap((net) => driverOf.get(net) ?? [])) {
      modules[driver] ??= modules[index];
      known.add(driver);
    }
  }
}

function wordOf(expression: Expression, pin: (name: string) => number): number {
  if (expression.op === 'pin') return pin(expression.name);
  if (!('inputs' in expression)) return expression.op === 'constant' ? -expression.value : 0;
  const { op, inputs } = expression;
  const words = inputs.map((input) => wordOf(input, pin));
  return op === 'not' ? ~words[0] : words.reduce((a, b) => (op === 'and' ? a & b : op === 'or' ? a | b : a ^ b));
}

const isGate = ({ cell }: Instance): boolean =>
  !cell.storage && cell.outputs.length === 1 && !cell.outputs[0].enable && cell.outputs[0].value.op !== 'unknown';

/**
 * For each gate, a text that is the same for gates with the same function, and differs in its first sign for the
 * inverse. One that seems constant has none. `source` gives the values of the ports and the other cells, by names that both netlists have.
 */
function signaturesOf(
  design: Design,
  cellNames: readonly string[],
  source: (name: string) => Int32Array,
): (string | undefined)[] {
  const { instances, nets, ports } = design;
  const values: (Int32Array | undefined)[] = [];
  const gateOf = new Map<number, Instance>();
  instances.forEach((instance, index) => {
    if (isGate(instance)) gateOf.set(instance.outputs[0], instance);
    else
      instance.outputs.forEach(
        (net, output) => net !== OPEN && (values[net] = source(`${cellNames[index]} ${output}`)),
      );
  });
  for (const { direction, nets: bits } of ports)
    for (const net of direction === 'output' ? [] : bits) values[net] = source(nets[net]);
  const entered = new Set<number>();
  for (const stack = [...gateOf.keys()]; stack.length > 0;) {
    const net = stack[stack.length - 1];
    const gate = gateOf.get(net);
    if (gate && !values[net] && !entered.has(net)) {
      entered.add(net);
      stack.push(...gate.inputs.filter((input) => !entered.has(input)));
      continue;
    }
    stack.pop();
    if (!gate) continue;
    const { cell, inputs } = gate;
    values[net] ??= Int32Array.from({ length: WORDS }, (_, word) =>
      wordOf(cell.outputs[0].value, (pin) => values[inputs[cell.inputs.indexOf(pin)]]?.[word] ?? 0),
    );
  }
  return instances.map(({ outputs }, index) => {
    const words = index < cellNames.length ? values[outputs.find((net) => net !== OPEN) ?? OPEN] : undefined;
    const plain = words?.map((word) => word ^ -(words[0] & 1));
    return words && plain?.some(Boolean) ? `${words[0] & 1 ? '-' : '+'} ${plain.join()}` : undefined;
  });
}

/** The name of the register that an inverter shows, for each cell that feeds one and has no register's name itself. */
function invertedRegisters(editor: ModuleEditor, design: Design): Map<string, string> {
  const { netnames, cells } = editor.top;
  const registers = new Map<Bit, string>();
  const wires = Object.entries(netnames).filter(
    ([name, { attributes }]) => attributes?.register && !name.startsWith('$'),
  );
  for (const [name, { bits, offset = 0, upto }] of wires.sort(
    ([a], [b]) => b.split('/').length - a.split('/').length,
  )) {
    const index = (place: number): number => offset + (upto ? bits.length - 1 - place : place);
    bits.forEach((bit, place) =>
      registers.set(
        bit,
        `${name}${bits.length > 1 || offset !== 0 ? `[${index(place)}]` : ''}`.replace(/(\[-?\d+\])*$/, '_reg$&'),
      ),
    );
  }
  const inverses = new Map(
    Object.values(cells).flatMap(({ type, connections: { A, Y } }) =>
      type === '$_NOT_' ? [[A[0], Y[0]] as const] : [],
    ),
  );
  const names = new Map<string, string>();
  const bits = outputBits(editor, design);
  Object.keys(cells).forEach((name, index) => {
    const own = name.startsWith('$') && design.instances[index].cell.storage ? bits[index] : undefined;
    if (own === undefined || registers.has(own)) return;
    const once = inverses.get(own) ?? '';
    const register = registers.get(once) ?? registers.get(inverses.get(once) ?? '');
    if (register !== undefined) names.set(name, register);
  });
  return names;
}

/** The module of each instance of the mapped netlist. */
function findModules(
  mapped: Design,
  mappedCells: readonly string[],
  before: Design,
  editor: ModuleEditor,
  dump: string,
): (string | undefined)[] {
  const cells = Object.keys(editor.top.cells);
  const ofBit = modulesOfBits(editor, readHierarchy(dump));
  const pathOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('/')));
  const earlier = outputBits(editor, before).map((bit, index) =>
    cells[index].startsWith('$') ? ofBit.get(bit ?? '') : pathOf(cells[index]),
  );
  spreadBack(before, earlier);
  const [random, sources] = [new Random(1), new Map<string, Int32Array>()];
  const source = (name: string): Int32Array => {
    const words = sources.get(name) ?? Int32Array.from({ length: WORDS }, () => random.word());
    sources.set(name, words);
    return words;
  };
  const byName = new Map(cells.map((name, index) => [name, earlier[index]]));
  const bySignature = new Map(
    signaturesOf(before, cells, source).map((signature, index) => [signature, earlier[index]]),
  );
  bySignature.delete(undefined);
  const modules = signaturesOf(mapped, mappedCells, source).map((signature, index) => {
    if (byName.has(mappedCells[index])) return byName.get(mappedCells[index]);
    // The inverse of an inverter's output is its input, which says nothing of who needs it.
    const inverse =
      mapped.instances[index].inputs.length > 1 && signature?.replace(/^[+-]/, (sign) => (sign === '+' ? '-' : '+'));
    return bySignature.get(signature) ?? (inverse ? bySignature.get(inverse) : undefined);
  });
  spreadBack(mapped, modules);
  return modules;
}

/** The mapped design, with the names of its registers, and the module of each gate if `hierarchy` is given. */
export function restoreOrigins(mapped: Snapshot, before: Snapshot, hierarchy: string | undefined): Design {
  const { design } = mapped;
  const [cells, editor] = [Object.keys(new ModuleEditor(mapped.json).top.cells), new ModuleEditor(before.json)];
  const registers = invertedRegisters(editor, before.design);
  const modules = hierarchy === undefined ? [] : findModules(design, cells, before.design, editor, hierarchy);
  const taken = new Set([...design.nets, ...design.instances.map(({ name }) => name)]);
  const instances = design.instances.map((instance, index) => {
    const [register, module] = [
      instance.cell.origin === 'library' ? registers.get(cells[index]) : undefined,
      modules.at(index),
    ];
    const name = register === undefined || taken.has(register) ? instance.name : register;
    taken.add(name);
    return { ...instance, name, ...(module !== undefined && { module }) };
  });
  return { ...design, instances };
}

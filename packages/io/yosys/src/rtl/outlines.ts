// The modules of a word-level netlist, before they have gates.
import type { SourceLocation } from '@core/diagnostics';
import type { RtlInput, RtlModule, RtlRegister } from '@core/rtl';
import type { Names } from './names.js';
import {
  isLogic,
  isMultiplexer,
  isNet,
  isRegister,
  netsOf,
  pinsOf,
  type Bit,
  type WordCell,
  type WordModule,
} from './words.js';

export type BitCondition = readonly (readonly [Bit, 0 | 1])[];

export interface InputOutline extends Pick<RtlInput, 'name' | 'role'> {
  readonly bits: readonly Bit[];
  readonly when: BitCondition;
  /** In a module of one cell, the pin that this is, or is the next part of. */
  readonly pin?: string;
}

export interface Outline {
  readonly kind: RtlModule['kind'];
  readonly name: string;
  readonly cells: readonly WordCell[];
  readonly inputs: readonly InputOutline[];
  readonly outputs: readonly { readonly name: string; readonly bits: readonly Bit[] }[];
  readonly location?: SourceLocation;
  readonly register?: Pick<RtlRegister, 'isState' | 'edge'> & { readonly holds?: BitCondition };
}

function locationOf({ attributes }: WordCell): SourceLocation | undefined {
  const src = attributes?.src;
  const places = typeof src === 'string' ? [...src.matchAll(/([^|]+?):([1-9]\d*)\.(\d+)/g)] : [];
  const place = places.at(-1);
  return place && { file: place[1], line: Number(place[2]), column: Number(place[3]) };
}

function plainInputs(cell: WordCell): InputOutline[] {
  return pinsOf(cell, 'input').map((pin) => ({ name: pin, role: 'data', bits: cell.connections[pin], when: [], pin }));
}

/** Input 0 is selected when no select line is 1, and input n by the nth line. */
function multiplexerInputs({ connections: { A, B, S } }: WordCell): InputOutline[] {
  const chosen = S.map((select, index): InputOutline => {
    const bits = B.slice(index * A.length, (index + 1) * A.length);
    return { name: String(index + 1), role: 'data', bits, when: [[select, 1]], pin: 'B' };
  });
  return [
    { name: '0', role: 'data', bits: A, when: S.map((select) => [select, 0]), pin: 'A' },
    ...chosen,
    { name: 'select', role: 'select', bits: S, when: [], pin: 'S' },
  ];
}

function registerPorts(cell: WordCell, isState: boolean): Pick<Outline, 'inputs' | 'register'> {
  const { type, connections, parameters } = cell;
  const isHigh = (pin: string): boolean => parameters?.[`${pin}_POLARITY`].includes('1') ?? true;
  const level = (pin: string, active: boolean): BitCondition =>
    pin in connections ? [[connections[pin][0], isHigh(pin) === active ? 1 : 0]] : [];
  const unreset = [...level('SRST', false), ...level('ARST', false)];
  const roles = { D: 'data', EN: 'enable', SRST: 'reset', ARST: 'clear', CLK: 'clock' } as const;
  const inputs = Object.entries(roles)
    .filter(([pin]) => pin in connections)
    .map(([pin, role]) => {
      const when = role === 'data' ? [...level('EN', true), ...unreset] : [];
      return { name: role, role, bits: connections[pin], when, pin };
    });
  // Only in this type does the enable come before the reset.
  const holds = 'EN' in connections ? [...level('EN', false), ...(type === '$sdffce' ? [] : unreset)] : undefined;
  return { inputs, register: { isState, holds, edge: isHigh('CLK') ? 'rising' : 'falling' } };
}

function cellOutline(key: string, cell: WordCell, isState: boolean, names: Names): Outline {
  const location = locationOf(cell);
  const outputs = pinsOf(cell, 'output').map((pin) => ({ pin, bits: cell.connections[pin] }));
  const described = `${cell.type.slice(1).replace('pmux', 'case')}${location ? `@${location.line}` : ''}`;
  const name = names.claim(key.startsWith('$') ? (names.of(outputs.at(0)?.bits ?? []) ?? described) : key);
  const words = outputs.map(({ pin, bits }) => ({ name: outputs.length > 1 ? `${name}.${pin}` : name, bits }));
  const common = { name, cells: [cell], location, outputs: words };
  if (isMultiplexer(cell)) return { ...common, kind: 'multiplexer', inputs: multiplexerInputs(cell) };
  if (!isRegister(cell)) return { ...common, kind: isLogic(cell) ? 'operator' : 'opaque', inputs: plainInputs(cell) };
  const bits = words[0].bits.map((bit, index) => ({ name: names.of([bit]) ?? `${name}[${index}]`, bits: [bit] }));
  return { ...common, kind: 'register', ...registerPorts(cell, isState), outputs: isState ? bits : words };
}

function controllerOutline(cells: readonly WordCell[], others: readonly Outline[], names: Names): Outline {
  const driven = new Set(cells.flatMap((cell) => netsOf(cell, 'output')));
  const uses = new Map<number, string>();
  for (const { name, inputs } of others)
    for (const { name: port, bits } of inputs)
      bits.forEach((bit, index) => {
        const use = `${name}.${port}${bits.length > 1 ? `[${index}]` : ''}`;
        if (isNet(bit) && driven.has(bit) && !uses.has(bit)) uses.set(bit, use);
      });
  const sources = new Map(
    others.flatMap(({ outputs }) => outputs.flatMap(({ name, bits }) => bits.map((bit) => [bit, name]))),
  );
  const read = new Set(cells.flatMap((cell) => netsOf(cell, 'input')).filter((net) => !driven.has(net)));
  return {
    kind: 'controller',
    name: names.claim('controller'),
    cells,
    inputs: Array.from(read, (bit) => ({
      name: names.of([bit]) ?? sources.get(bit) ?? 'undriven',
      role: 'data',
      bits: [bit],
      when: [],
    })),
    outputs: Array.from(uses, ([bit, use]) => ({ name: names.of([bit]) ?? use, bits: [bit] })),
  };
}

export function outlineModules(
  top: WordModule,
  { state, logic }: Readonly<Record<'state' | 'logic', ReadonlySet<WordCell>>>,
  names: Names,
): Outline[] {
  const ports = Object.entries(top.ports).map(([name, port]) => ({ ...port, name: name.replace(/^\\/, '') }));
  const inputs = ports
    .filter(({ direction }) => direction !== 'output')
    .map(({ name, bits }): Outline => ({
      kind: 'input',
      name: names.claim(name),
      cells: [],
      inputs: [],
      outputs: [{ name, bits }],
    }));
  const inner = Object.entries(top.cells)
    .filter(([, cell]) => !logic.has(cell))
    .map(([key, cell]) => cellOutline(key, cell, state.has(cell), names));
  const outputs = ports
    .filter(({ direction }) => direction !== 'input')
    .map(({ name, bits }): Outline => ({
      kind: 'output',
      name: names.claim(names.isTaken(name) ? `${name} (output)` : name),
      cells: [],
      inputs: [{ name, role: 'data', bits, when: [] }],
      outputs: [],
    }));
  const modules = [...inputs, ...inner, ...outputs];
  return logic.size > 0 ? [...modules, controllerOutline([...logic], modules, names)] : modules;
}

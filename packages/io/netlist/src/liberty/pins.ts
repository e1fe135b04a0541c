import { quote } from '@core/diagnostics';
import type { Fail, LibraryFile } from './library-file.js';
import { groupsOf, valueOf, type Attribute, type Group } from './syntax.js';

/** What the pins of a cell are read against. */
export interface PinScope {
  readonly source: LibraryFile;
  /** The bus types of the cell and of its library. */
  readonly types: readonly Group[];
  readonly fail: Fail;
}

/** A scalar pin, or one member of a bus or bundle, with the attributes that it inherits. */
export interface Pin {
  readonly name: string;
  readonly offset: number;
  readonly attributes: ReadonlyMap<string, Attribute>;
  /** The bus or bundle that it belongs to, and its place there from the left. */
  readonly member?: { readonly of: string; readonly index: number };
}

function bits(name: string, from: number, to: number, group: Group, { source, fail }: PinScope): string[] {
  const length = Math.abs(to - from) + 1;
  if (!Number.isInteger(length)) fail(`bus ${quote(name)} has no valid range`, group.offset);
  source.addBus(length, group.offset);
  return Array.from({ length }, (_, index) => `${name}[${from + Math.sign(to - from) * index}]`);
}

function namesOf(pin: Group, scope: PinScope): string[] {
  return pin.names.flatMap((name) => {
    const slice = /^(.+)\[(\d+):(\d+)\]$/.exec(name);
    return slice ? bits(slice[1], Number(slice[2]), Number(slice[3]), pin, scope) : [name];
  });
}

function membersOf(group: Group, scope: PinScope): string[] {
  if (group.type === 'bundle') return valueOf(group, 'members')?.split(/[\s,]+/) ?? [];
  const type = scope.types.find(({ names }) => names[0] === valueOf(group, 'bus_type'));
  if (!type) return scope.fail(`bus ${quote(group.names.join())} has no known bus_type`, group.offset);
  const last = Number(valueOf(type, 'bit_width') ?? 1) - 1;
  const ranged = type.attributes.has('bit_from') || type.attributes.has('bit_to');
  const unranged = valueOf(type, 'downto') === 'true' ? [last, 0] : [0, last];
  const [from, to] = ranged ? ['bit_from', 'bit_to'].map((end) => Number(valueOf(type, end) ?? 0)) : unranged;
  return bits(group.names[0], from, to, type, scope);
}

/** The signal pins of a cell or of its `test_cell`, in the file's order. */
export function readPins(cell: Group, scope: PinScope): Map<string, Pin> {
  const pins = new Map<string, Pin>();
  const add = (name: string, { offset, attributes }: Group, member?: Pin['member']): void => {
    const earlier = pins.get(name);
    const merged = earlier ? new Map([...earlier.attributes, ...attributes]) : attributes;
    pins.set(name, { name, offset, attributes: merged, member: member ?? earlier?.member });
  };
  for (const group of groupsOf(cell, 'pin', 'bus', 'bundle')) {
    if (group.type !== 'pin') {
      membersOf(group, scope).forEach((name, index) => add(name, group, { of: group.names[0], index }));
    }
    for (const pin of group.type === 'pin' ? [group] : groupsOf(group, 'pin')) {
      for (const name of namesOf(pin, scope)) add(name, pin);
    }
  }
  return pins;
}

export function pinValue(pin: Pin, attribute: string): string | undefined {
  return pin.attributes.get(attribute)?.value;
}

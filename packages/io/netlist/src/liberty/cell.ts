import { logic, pinsOf, type Cell, type CellOutput, type Expression, type Storage } from '@core/design';
import { findScanPins, hasScanNames } from '@core/design/internal';
import { quote } from '@core/diagnostics';
import { clockGate } from '../cells/clock-gate.js';
import { withoutConsensus } from '../cells/consensus.js';
import { partsOf } from '../cells/expressions.js';
import { sliceCell, stateName } from '../cells/slices.js';
import { driversOf, hasFunction, mayFloat, weakDrivers } from './drivers.js';
import { parseFunction } from './function.js';
import type { Fail, LibraryFile } from './library-file.js';
import { pinValue, readPins, type Pin, type PinScope } from './pins.js';
import { readStateTable } from './state-table.js';
import { readSupplies } from './supplies.js';
import { groupsOf, valueOf, type Attribute, type Group } from './syntax.js';

const SPECIAL_FLAGS = ['dont_use', 'pad_cell', 'is_isolation_cell', 'is_level_shifter', 'always_on', 'is_macro_cell'];
/** sky130 leaves some of its power-management, probe and delay cells unmarked. */
const SPECIAL_NAMES = /__(lpflow_|probe|macro_|(clk)?dly)/;

const MAX_STORED_BITS = 256;
/** A function that reads other outputs can be far larger than its text. */
const MAX_SIMPLIFIED_TERMS = 256;

function contains(expression: Expression | undefined, op: 'unknown' | 'state'): boolean {
  if (!expression) return false;
  return 'inputs' in expression ? expression.inputs.some((input) => contains(input, op)) : expression.op === op;
}

const hasKnownControls = ({ clock, clear, preset }: Storage): boolean =>
  ![clock, clear, preset].some((control) => contains(control, 'unknown') || contains(control, 'state'));

const wordsOf = (text: string | undefined): string[] => text?.match(/\S+/g) ?? [];

const measures = new WeakMap<Expression, { terms: number; depth: number }>();

/** A function that reads another output shares its expression, so it can be far larger than its text. */
function measure(expression: Expression): { terms: number; depth: number } {
  if (!('inputs' in expression)) return { terms: 1, depth: 0 };
  const whole =
    measures.get(expression) ??
    expression.inputs
      .map(measure)
      .reduce((sum, { terms, depth }) => ({ terms: sum.terms + terms, depth: Math.max(sum.depth, depth + 1) }), {
        terms: 0,
        depth: 1,
      });
  measures.set(expression, whole);
  return whole;
}

class CellReader {
  private readonly pins: Map<string, Pin>;
  /** What the names of stored bits stand for. That of a bank has an entry for each bit. */
  private readonly variables = new Map<string, readonly Expression[]>();
  private readonly values = new Map<Pin, Expression>();
  /** The bits of buses and bundles, by the name of the whole and their place in it. */
  private readonly members = new Map<string, Pin>();
  private readonly stores: Group[];
  /** Of the brackets and the functions of other pins that lead to the term in hand. */
  private nesting = 0;

  constructor(
    private readonly group: Group,
    private readonly scope: PinScope,
  ) {
    this.pins = readPins(group, scope);
    for (const pin of this.pins.values()) if (pin.member) this.members.set(`${pin.member.of} ${pin.member.index}`, pin);
    this.stores = groupsOf(group, 'ff', 'latch', 'ff_bank', 'latch_bank', 'statetable', 'memory');
  }

  read(): Cell {
    const name = this.group.names[0];
    const supplies = readSupplies(this.group).filter((supply) => !this.pins.has(supply.name));
    const identity = { name, origin: 'library', ...(supplies.length > 0 && { supplies }) } as const;
    const functions = this.bank(identity) ?? this.single();
    const area = Number.parseFloat(valueOf(this.group, 'area') ?? '');
    const isSet = (flag: string): boolean => valueOf(this.group, flag) === 'true';
    const special = SPECIAL_NAMES.test(name) || SPECIAL_FLAGS.some(isSet);
    const isEmpty = functions.outputs.length + this.stores.length === 0 && !isSet('is_macro_cell');
    return {
      ...identity,
      ...functions,
      ...(isEmpty && functions.inputs.length > 0 && { inert: true }),
      ...(Number.isFinite(area) && { area }),
      ...(special && { special }),
    };
  }

  /** A cell with at most one stored bit that has a model. */
  private single(): Pick<Cell, 'inputs' | 'outputs' | 'storage' | 'scan'> {
    const storage = this.storage() ?? this.declaredClockGate();
    const scan = storage?.kind === 'flip-flop' ? this.scan(storage) : undefined;
    return { ...this.signals(storage ? [storage] : []), ...(storage && { storage }), ...(scan && { scan }) };
  }

  private bank(identity: Pick<Cell, 'name' | 'origin' | 'supplies'>): ReturnType<typeof sliceCell> {
    const widths = this.stores.map(({ type, names }) => (type.endsWith('_bank') ? Number(names[2]) : 1));
    const total = widths.reduce((sum, width) => sum + width, 0);
    if (!widths.every((width) => Number.isInteger(width) && width > 0) || total < 2 || total > MAX_STORED_BITS)
      return undefined;
    let count = 0;
    const states = widths.map((width) => Array.from({ length: width }, () => logic.pin(stateName(count++))));
    this.forget();
    this.stores.forEach((store, index) => this.nameStates(store, states[index]));
    const stored = this.stores.flatMap((store, index) =>
      states[index].flatMap((_, bit) => this.register(store, bit) ?? []),
    );
    if (stored.length < total || !stored.every(hasKnownControls)) return undefined;
    return sliceCell(identity, { ...this.signals(stored), stored }, (storage) => this.scan(storage));
  }

  /** A pin that the cell both drives and reads is an input as well as an output. */
  private signals(stored: readonly Storage[]): Pick<Cell, 'inputs' | 'outputs'> {
    const pins = [...this.pins.values()].filter((pin) => this.direction(pin) !== 'internal');
    const drivers = pins.map((pin) => this.drivers(pin));
    const read = new Set(partsOf(drivers.flat(), stored).flatMap(pinsOf));
    const isInput = (pin: Pin, index: number): boolean =>
      read.has(pin.name) ||
      this.direction(pin) === 'input' ||
      (this.direction(pin) === 'inout' && drivers[index].every(({ enable, weak }) => enable ?? weak));
    // An inout pin that is read and has no function only listens.
    const listens = (pin: Pin): boolean => read.has(pin.name) && !hasFunction(pin);
    const inputs = new Set(pins.filter(isInput).map(({ name }) => name));
    const outputs = pins.flatMap((pin, index) => drivers[index].filter(({ weak }) => weak ?? !listens(pin)));
    // This is the order of the ports in the cell's Verilog model, which then reads back as the same cell.
    outputs.sort((a, b) => Number(inputs.has(b.name)) - Number(inputs.has(a.name)));
    return { inputs: [...inputs], outputs };
  }

  private direction(pin: Pin): string {
    const direction = pinValue(pin, 'direction') ?? '';
    if (/^(input|output|inout|internal)$/.test(direction)) return direction;
    return this.scope.fail(`pin ${quote(pin.name)} has no valid direction`, pin.offset);
  }

  /** Until a stored bit proves to be one that we can model, it reads as unknown. */
  private forget(): void {
    this.values.clear();
    for (const store of this.stores) {
      const variables = store.type === 'statetable' ? wordsOf(store.names.at(1)) : store.names.slice(0, 2);
      for (const variable of variables) this.variables.set(variable, [logic.unknown]);
    }
  }

  private nameStates({ names }: Group, states: readonly Expression[]): void {
    this.variables.set(names[0], states).set(names[1], states.map(logic.not));
  }

  private storage(): Storage | undefined {
    this.forget();
    if (this.stores.length !== 1) return undefined;
    const [store] = this.stores;
    const isOneBit = !store.type.endsWith('_bank') || Number(store.names[2]) === 1;
    if (store.type !== 'statetable') this.nameStates(store, [logic.state]);
    const storage = store.type === 'statetable' ? this.table(store) : isOneBit ? this.register(store, 0) : undefined;
    if (storage && hasKnownControls(storage)) return storage;
    this.forget();
    return undefined;
  }

  private table(table: Group): Storage | undefined {
    const [columns, nodes] = [0, 1].map((index) => wordsOf(table.names.at(index)));
    const maps = [...this.pins.values()].map((pin) => wordsOf(pinValue(pin, 'input_map')).slice(0, columns.length));
    const [map = [], ...others] = maps.filter(({ length }) => length > 0);
    // Each different map, and each bit of a bus, would be a copy of the table with a bit of its own.
    if (others.some((other) => other.join() !== map.join())) return undefined;
    const names = columns.map((column, index) => ((map.at(index) ?? '-') === '-' ? column : map[index]));
    const pins = names.map((name) => (this.pins.has(name) ? this.resolve(name) : undefined) ?? logic.unknown);
    if (names.some((name) => this.members.has(`${name} 0`))) return undefined;
    const model = readStateTable(table, pins, nodes.length);
    model?.nodes.forEach((value, index) => this.variables.set(nodes[index], [value]));
    return model?.storage;
  }

  private register({ type, attributes }: Group, bit: number): Storage | undefined {
    if (!/^(ff|latch)/.test(type) || attributes.has('clocked_on_also') || attributes.has('enable_also'))
      return undefined;
    const kind = type.startsWith('ff') ? 'flip-flop' : 'latch';
    const parts = kind === 'flip-flop' ? ['clocked_on', 'next_state'] : ['enable', 'data_in'];
    const [clock, next, clear, preset] = [...parts, 'clear', 'preset'].map((part) =>
      this.parse(attributes.get(part), bit),
    );
    return clock && next && { kind, clock, next, ...(clear && { clear }), ...(preset && { preset }) };
  }

  /** A clock gate that has only its kind and the roles of its pins. */
  private declaredClockGate(): Storage | undefined {
    const kind = valueOf(this.group, 'clock_gating_integrated_cell') ?? '';
    const [clock, enable, test, out] = ['clock', 'enable', 'test', 'out'].map((role) =>
      [...this.pins.values()].find((pin) => pinValue(pin, `clock_gate_${role}_pin`) === 'true'),
    );
    if (this.stores.length > 0 || !/^latch_(pos|neg)edge/.test(kind) || !clock || !enable || !out) return undefined;
    if (kind.includes('control') !== (test !== undefined)) return undefined;
    const { storage, value } = clockGate({
      clock: clock.name,
      enable: enable.name,
      test: test?.name,
      postControl: kind.includes('postcontrol'),
      falling: kind.includes('negedge'),
    });
    this.values.set(out, value);
    return storage;
  }

  private drivers(pin: Pin): CellOutput[] {
    const parse = (attribute: string): Expression | undefined =>
      this.parse(pin.attributes.get(attribute), pin.member?.index);
    const weak = weakDrivers(pin, parse);
    if (this.direction(pin) === 'input') return weak;
    const off = parse('three_state');
    return driversOf(pin, { name: pin.name, value: this.value(pin), ...(off && { enable: logic.not(off) }) }, weak);
  }

  private value(pin: Pin): Expression {
    const known = this.values.get(pin);
    if (known) return known;
    // A function that comes back to its own pin then reads it as unknown.
    this.values.set(pin, logic.unknown);
    const { attributes } = pin;
    const value =
      this.parse(attributes.get('function') ?? attributes.get('state_function'), pin.member?.index) ??
      this.variables.get(pinValue(pin, 'internal_node') ?? '')?.[0] ??
      logic.unknown;
    const undefinedWhen = this.parse(attributes.get('x_function'), pin.member?.index);
    const result = undefinedWhen ? logic.mux(undefinedWhen, value, logic.unknown) : value;
    this.values.set(pin, result);
    return result;
  }

  /** `place` is that of the function's pin in its bus, or of its bit in a bank. */
  private parse(attribute: Attribute | undefined, place?: number): Expression | undefined {
    if (!attribute?.value.trim()) return undefined;
    const fail = (problem: string): never =>
      this.scope.fail(`the function ${quote(attribute.value)} ${problem}`, attribute.offset);
    const resolve = (name: string): Expression =>
      this.resolve(name, place) ?? fail(`reads the unknown pin ${quote(name)}`);
    const { source } = this.scope;
    const enter = (levels: number): void => source.check('nesting', (this.nesting += levels), attribute.offset);
    enter(1);
    const expression = parseFunction(attribute.value, resolve, fail, enter);
    enter(-1);
    const { terms, depth } = measure(expression);
    source.check('nesting', depth, attribute.offset);
    source.check('functionTerms', terms, attribute.offset);
    return terms > MAX_SIMPLIFIED_TERMS ? expression : withoutConsensus(expression);
  }

  private variable(name: string, place: number | undefined): Expression | undefined {
    const [, stem = name, index] = /^(.+)(\[\d+\])$/.exec(name) ?? [];
    const bits = this.variables.get(name) ?? this.variables.get(stem);
    if (!bits || bits.length === 1) return bits?.[0];
    // The bits of a bank are numbered like those of its buses.
    const namesake = (): Pin | undefined => [...this.members.values()].find((pin) => pin.name.endsWith(index));
    const bit = stem === name ? place : (namesake()?.member?.index ?? Number(index.slice(1, -1)));
    return (bit === undefined ? undefined : bits.at(bit)) ?? logic.unknown;
  }

  private resolve(name: string, place?: number): Expression | undefined {
    const variable = this.variable(name, place);
    if (variable) return variable;
    // In the function of a bus, another bus stands for its bit in the same place.
    const pin = this.pins.get(name) ?? this.members.get(`${name} ${place ?? 0}`);
    if (!pin) {
      const isSupply = groupsOf(this.group, 'pg_pin').some(({ names }) => names.includes(name));
      return isSupply || this.members.has(`${name} 0`) ? logic.unknown : undefined;
    }
    // What a pad reads back depends on the other drivers of its net.
    const isShared = this.direction(pin) === 'inout' && (mayFloat(pin) || !hasFunction(pin));
    return isShared || this.direction(pin) === 'input' ? logic.pin(pin.name) : this.value(pin);
  }

  /** Without a `test_cell`, a multiplexer in front of a flip-flop is for scan if its pins are marked or named so. */
  private scan(storage: Storage): Cell['scan'] {
    const pins = groupsOf(this.group, 'test_cell').flatMap((view) => [...readPins(view, this.scope).values()]);
    const [input, enable] = [/^test_scan_in(_inverted)?$/, /^test_scan_enable(_inverted)?$/].map((role) =>
      pins.find((pin) => role.test(pinValue(pin, 'signal_type') ?? '') && pinsOf(storage.next).includes(pin.name)),
    );
    if (input && enable) return { input: input.name, enable: enable.name };
    const isMarked = ({ input: name }: NonNullable<Cell['scan']>): boolean => {
      const pin = this.pins.get(name);
      return pin !== undefined && pinValue(pin, 'nextstate_type') === 'scan_in';
    };
    const pairs = findScanPins(storage);
    return pairs.find(isMarked) ?? pairs.find(hasScanNames);
  }
}

/** The model of a `cell` group. Whatever it cannot hold exactly is an unknown value. */
export function readCell(group: Group, libraryTypes: readonly Group[], source: LibraryFile): Cell {
  if (group.names.length !== 1) source.fail('a cell needs one name', group.offset);
  const fail: Fail = (message, offset) => source.fail(`in cell ${quote(group.names[0])}, ${message}`, offset);
  return new CellReader(group, { source, types: [...groupsOf(group, 'type'), ...libraryTypes], fail }).read();
}

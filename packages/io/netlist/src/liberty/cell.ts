import { logic, pinsOf, type Cell, type CellOutput, type Expression, type Storage } from '@core/design';
import { quote } from '@core/diagnostics';
import { clockGate } from '../cells/clock-gate.js';
import { parseFunction } from './function.js';
import type { Fail, LibraryFile } from './library-file.js';
import { pinValue, readPins, type Pin, type PinScope } from './pins.js';
import { latchOfTable } from './state-table.js';
import { groupsOf, valueOf, type Attribute, type Group } from './syntax.js';

const SPECIAL_FLAGS = ['dont_use', 'pad_cell', 'is_isolation_cell', 'is_level_shifter', 'always_on', 'is_macro_cell'];
/** sky130 leaves some of its power-management, probe and delay cells unmarked. */
const SPECIAL_NAMES = /__(lpflow_|probe|macro_|(clk)?dly)/;

function contains(expression: Expression | undefined, op: 'unknown' | 'state'): boolean {
  if (!expression) return false;
  return 'inputs' in expression ? expression.inputs.some((input) => contains(input, op)) : expression.op === op;
}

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
  /** What the names of stored bits stand for. */
  private readonly variables = new Map<string, Expression>();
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
    const storage = this.storage() ?? this.declaredClockGate();
    const pins = [...this.pins.values()];
    const drives = (pin: Pin): boolean => this.direction(pin) === 'output' || this.direction(pin) === 'inout';
    const area = Number.parseFloat(valueOf(this.group, 'area') ?? '');
    const scan = storage?.kind === 'flip-flop' ? this.scan(storage) : undefined;
    const special = SPECIAL_NAMES.test(name) || SPECIAL_FLAGS.some((flag) => valueOf(this.group, flag) === 'true');
    return {
      name,
      origin: 'library',
      inputs: pins.filter((pin) => this.direction(pin) === 'input').map((pin) => pin.name),
      outputs: pins.filter(drives).map((pin) => this.output(pin)),
      ...(storage && { storage }),
      ...(scan && { scan }),
      ...(Number.isFinite(area) && { area }),
      ...(special && { special }),
    };
  }

  private direction(pin: Pin): string {
    const direction = pinValue(pin, 'direction') ?? '';
    if (/^(input|output|inout|internal)$/.test(direction)) return direction;
    return this.scope.fail(`pin ${quote(pin.name)} has no valid direction`, pin.offset);
  }

  /** Until a stored bit proves to be one that we can model, it reads as unknown. */
  private storage(): Storage | undefined {
    const forget = (): void => {
      this.values.clear();
      for (const { type, names } of this.stores) {
        const variables = type === 'statetable' ? (names.at(1)?.match(/\S+/g) ?? []) : names.slice(0, 2);
        for (const variable of variables) this.variables.set(variable, logic.unknown);
      }
    };
    forget();
    if (this.stores.length !== 1) return undefined;
    const [store] = this.stores;
    const storage = store.type === 'statetable' ? this.tableLatch(store) : this.register(store);
    const controls = [storage?.clock, storage?.clear, storage?.preset];
    const exact = !controls.some((control) => contains(control, 'unknown') || contains(control, 'state'));
    if (storage && exact) return storage;
    forget();
    return undefined;
  }

  private tableLatch(table: Group): Storage | undefined {
    const mapped = [...this.pins.values()].some(({ attributes }) => attributes.has('input_map'));
    const resolve = (name: string): Expression =>
      (this.pins.has(name) ? this.resolve(name) : undefined) ?? logic.unknown;
    const latch = mapped ? undefined : latchOfTable(table, resolve);
    if (latch) this.variables.set(table.names[1].trim(), logic.state);
    return latch;
  }

  private register(store: Group): Storage | undefined {
    const { type, names, attributes } = store;
    if (!/^(ff|latch)$/.test(type) || attributes.has('clocked_on_also') || attributes.has('enable_also'))
      return undefined;
    this.variables.set(names[0], logic.state).set(names[1], logic.not(logic.state));
    const parts = type === 'ff' ? ['clocked_on', 'next_state'] : ['enable', 'data_in'];
    const [clock, next, clear, preset] = [...parts, 'clear', 'preset'].map((part) => this.parse(attributes.get(part)));
    if (!clock || !next) return undefined;
    return {
      kind: type === 'ff' ? 'flip-flop' : 'latch',
      clock,
      next,
      ...(clear && { clear }),
      ...(preset && { preset }),
    };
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

  private output(pin: Pin): CellOutput {
    const off = this.parse(pin.attributes.get('three_state'), pin);
    return { name: pin.name, value: this.value(pin), ...(off && { enable: logic.not(off) }) };
  }

  private value(pin: Pin): Expression {
    const known = this.values.get(pin);
    if (known) return known;
    // A function that comes back to its own pin then reads it as unknown.
    this.values.set(pin, logic.unknown);
    const { attributes } = pin;
    const value =
      this.parse(attributes.get('function') ?? attributes.get('state_function'), pin) ??
      this.variables.get(pinValue(pin, 'internal_node') ?? '') ??
      logic.unknown;
    const undefinedWhen = this.parse(attributes.get('x_function'), pin);
    const result = undefinedWhen ? logic.mux(undefinedWhen, value, logic.unknown) : value;
    this.values.set(pin, result);
    return result;
  }

  private parse(attribute: Attribute | undefined, owner?: Pin): Expression | undefined {
    if (!attribute?.value.trim()) return undefined;
    const fail = (problem: string): never =>
      this.scope.fail(`the function ${quote(attribute.value)} ${problem}`, attribute.offset);
    const resolve = (name: string): Expression =>
      this.resolve(name, owner) ?? fail(`reads the unknown pin ${quote(name)}`);
    const { source } = this.scope;
    const enter = (levels: number): void => source.check('nesting', (this.nesting += levels), attribute.offset);
    enter(1);
    const expression = parseFunction(attribute.value, resolve, fail, enter);
    enter(-1);
    const { terms, depth } = measure(expression);
    source.check('nesting', depth, attribute.offset);
    source.check('functionTerms', terms, attribute.offset);
    return expression;
  }

  private resolve(name: string, owner?: Pin): Expression | undefined {
    const variable = this.variables.get(name) ?? this.variables.get(name.replace(/\[\d+\]$/, ''));
    if (variable) return variable;
    // In the function of a bus, another bus stands for its bit in the same place.
    const pin = this.pins.get(name) ?? this.members.get(`${name} ${owner?.member?.index ?? 0}`);
    if (!pin)
      return groupsOf(this.group, 'pg_pin').some(({ names }) => names.includes(name)) ? logic.unknown : undefined;
    if (this.direction(pin) === 'input') return logic.pin(pin.name);
    // What a pad reads back depends on the other drivers of its net.
    return this.direction(pin) === 'inout' ? logic.unknown : this.value(pin);
  }

  private scan({ next }: Storage): Cell['scan'] {
    const pins = groupsOf(this.group, 'test_cell').flatMap((view) => [...readPins(view, this.scope).values()]);
    const [input, enable] = [/^test_scan_in(_inverted)?$/, /^test_scan_enable(_inverted)?$/].map((role) =>
      pins.find((pin) => role.test(pinValue(pin, 'signal_type') ?? '') && pinsOf(next).includes(pin.name)),
    );
    return input && enable && { input: input.name, enable: enable.name };
  }
}

/** The model of a `cell` group. Whatever it cannot hold exactly is an unknown value. */
export function readCell(group: Group, libraryTypes: readonly Group[], source: LibraryFile): Cell {
  if (group.names.length !== 1) source.fail('a cell needs one name', group.offset);
  const fail: Fail = (message, offset) => source.fail(`in cell ${quote(group.names[0])}, ${message}`, offset);
  return new CellReader(group, { source, types: [...groupsOf(group, 'type'), ...libraryTypes], fail }).read();
}

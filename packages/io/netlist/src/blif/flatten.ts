import { quote } from '@core/diagnostics/internal';
import { emptyModel, errorAt, type Declaration, type Model, type Reference } from './model.js';

/** Each level of a hierarchy can double its size. */
const MAX_ELEMENTS = 2 ** 22;
/** Yosys defines these in every model, whether or not it uses them. */
const SPARE_CONSTANT = /^\$(false|true|undef)$/;

/** A model whose references are all to cells. */
export interface FlatModel extends Model<number> {
  readonly nets: readonly string[];
}

interface Scope {
  readonly model: Model;
  readonly prefix: string;
  readonly nets: Map<string, number>;
  readonly parent?: Scope;
}

/** Hands out names, with a number appended to one that is taken. */
export function uniqueNames(taken = new Set<string>()): (name: string) => string {
  return (name) => {
    let unique = name;
    for (let suffix = 1; taken.has(unique); suffix++) unique = `${name}_${suffix}`;
    taken.add(unique);
    return unique;
  };
}

export function checkPins(reference: Reference<unknown>, pins: ReadonlySet<string>): void {
  const stray = [...reference.pins.keys()].find((pin) => !pins.has(pin));
  if (stray === undefined) return;
  const message = `${quote(reference.model)} has no pin ${quote(stray)}`;
  throw errorAt(reference, 'unknown-pin', message, `Use one of ${quote([...pins].join(', '))}.`);
}

function enter(parent: Scope, reference: Reference<number>, model: Model): Scope {
  for (let scope: Scope | undefined = parent; scope; scope = scope.parent) {
    if (scope.model === model)
      throw errorAt(reference, 'syntax', `model ${quote(model.name)} contains itself`, 'Remove this .subckt.');
  }
  checkPins(reference, new Set([...model.inputs, ...model.clocks, ...model.outputs].map(({ net }) => net)));
  return { model, prefix: `${reference.name}/`, nets: new Map(reference.pins), parent };
}

/** Expands each reference to one of `models`. Outer levels go first, so that a net has its outermost name. */
export function flatten(top: Model, models: ReadonlyMap<string, Model>): FlatModel {
  const nets: string[] = [];
  const flat = { ...emptyModel<number>(top.name, top.location), nets };
  const unique = uniqueNames();
  const scopes: Scope[] = [{ model: top, prefix: '', nets: new Map() }];
  for (const scope of scopes) {
    const { model, prefix } = scope;
    const net = (name: string): number => {
      const id = scope.nets.get(name) ?? nets.push(unique(prefix + name)) - 1;
      scope.nets.set(name, id);
      return id;
    };
    const declare = (from: Declaration<string>[], to: Declaration<number>[]): void =>
      from.forEach((declaration) => to.push({ ...declaration, net: net(declaration.net) }));
    if (model === top) {
      declare(top.inputs, flat.inputs);
      declare(top.outputs, flat.outputs);
    }
    for (const latch of model.latches) {
      const clock = latch.clock === undefined ? undefined : net(latch.clock);
      flat.latches.push({ ...latch, input: net(latch.input), output: net(latch.output), clock });
    }
    for (const { name, pins, ...rest } of model.references) {
      const reference = { ...rest, name: prefix + name, pins: new Map([...pins].map(([pin, to]) => [pin, net(to)])) };
      const inner = models.get(reference.model);
      if (inner) scopes.push(enter(scope, reference, inner));
      else flat.references.push(reference);
    }
    for (const { inputs } of model.tables) inputs.forEach(net);
    for (const table of model.tables) {
      if (table.inputs.length === 0 && SPARE_CONSTANT.test(table.output) && !scope.nets.has(table.output)) continue;
      flat.tables.push({ ...table, inputs: table.inputs.map(net), output: net(table.output) });
    }
    if (scopes.length + nets.length > MAX_ELEMENTS && scopes.length > 1) {
      const message = `the hierarchy expands to more than ${MAX_ELEMENTS} instances and nets`;
      throw errorAt(top, 'too-large', message, 'Choose a smaller part with --top.');
    }
  }
  const driven = new Set([...flat.tables, ...flat.latches].map(({ output }) => output));
  for (const { net } of flat.inputs) driven.add(net);
  for (const clock of top.clocks) {
    // A clock that nothing else mentions is the implicit one.
    const net = scopes[0].nets.get(clock.net);
    if (net !== undefined && !driven.has(net)) flat.inputs.push({ ...clock, net });
  }
  return flat;
}

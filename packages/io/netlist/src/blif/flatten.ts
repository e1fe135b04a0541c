import { quote } from '@core/diagnostics';
import { LIMITS, tooLarge } from '@core/diagnostics/internal';
import { hierarchyGauge, noExtent, type Outline } from '../hierarchy.js';
import { NameScope } from '../verilog/names.js';
import { emptyModel, errorAt, type Declaration, type Model, type Reference } from './model.js';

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
}

export function checkPins(reference: Reference<unknown>, pins: ReadonlySet<string>): void {
  const stray = [...reference.pins.keys()].find((pin) => !pins.has(pin));
  if (stray === undefined) return;
  const message = `${quote(reference.model)} has no pin ${quote(stray)}`;
  throw errorAt(reference, 'unknown-pin', message, `Use one of ${quote([...pins].join(', '))}.`);
}

/** The nets that inputs, tables and latches drive. */
export function drivenNets({ inputs, tables, latches }: FlatModel): Set<number> {
  return new Set([...inputs.map(({ net }) => net), ...[...tables, ...latches].map(({ output }) => output)]);
}

const portsOf = ({ inputs, clocks, outputs }: Model): Set<string> =>
  new Set([...inputs, ...clocks, ...outputs].map(({ net }) => net));

function outlineOf(model: Model, models: ReadonlyMap<string, Model>, isTop: boolean): Outline<Model> {
  const { name, location, tables, latches, references } = model;
  const own = noExtent();
  const nets = new Set<string>();
  // The nets of the top are not copied, so they can be counted as they are made.
  const connect = (pins: Iterable<string>): void => {
    own.instances++;
    for (const net of pins) {
      own.pins++;
      if (!isTop) nets.add(net);
    }
  };
  for (const { inputs, output, cover } of tables) {
    connect([...inputs, output]);
    if (cover.cubes.length < 2) continue;
    own.instances += cover.cubes.length;
    for (const cube of cover.cubes) own.pins += cube.replaceAll('-', '').length;
  }
  for (const { input, output } of latches) connect([input, output]);
  for (const reference of references) {
    connect(reference.pins.values());
    own.nameCharacters += reference.name.length;
  }
  for (const port of portsOf(model)) nets.delete(port);
  own.nets = nets.size;
  for (const net of nets) own.nameCharacters += net.length;
  const uses = references.flatMap(({ model: type, name, location }) => {
    const module = models.get(type);
    return module ? [{ module, name, count: 1, location }] : [];
  });
  return { name, location, own, uses };
}

/** Expands each reference to one of `models`. Outer levels go first, so that a net has its outermost name. */
export function flatten(top: Model, models: ReadonlyMap<string, Model>): FlatModel {
  hierarchyGauge((model: Model) => outlineOf(model, models, model === top))(top);
  const ports = new Map(Array.from(models.values(), (model) => [model, portsOf(model)]));
  const nets: string[] = [];
  const flat = { ...emptyModel<number>(top.name, top.location), nets };
  const names = new NameScope();
  const scopes: Scope[] = [{ model: top, prefix: '', nets: new Map() }];
  for (const scope of scopes) {
    const { model, prefix } = scope;
    const net = (name: string): number => {
      const known = scope.nets.get(name);
      if (known !== undefined) return known;
      if (nets.length === LIMITS.nets) throw tooLarge('nets', model.location);
      scope.nets.set(name, nets.length);
      return nets.push(names.claim(prefix + name)) - 1;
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
      if (inner) {
        checkPins(reference, ports.get(inner) ?? new Set());
        scopes.push({ model: inner, prefix: `${reference.name}/`, nets: reference.pins });
      } else flat.references.push(reference);
    }
    for (const { inputs } of model.tables) inputs.forEach(net);
    for (const table of model.tables) {
      if (table.inputs.length === 0 && SPARE_CONSTANT.test(table.output) && !scope.nets.has(table.output)) continue;
      flat.tables.push({ ...table, inputs: table.inputs.map(net), output: net(table.output) });
    }
  }
  const driven = top.clocks.length > 0 ? drivenNets(flat) : undefined;
  for (const clock of top.clocks) {
    // A clock that nothing else mentions is the implicit one.
    const net = scopes[0].nets.get(clock.net);
    if (net !== undefined && !driven?.has(net)) flat.inputs.push({ ...clock, net });
  }
  return flat;
}

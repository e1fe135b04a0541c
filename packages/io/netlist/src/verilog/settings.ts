// What the values after the `#` of an instance do.
import type { CellParameter } from '@core/design';
import { quote } from '@core/diagnostics';
import type { Sources } from './sources.js';
import type { Instantiation, Module } from './syntax.js';

/** The values that an instance gives. Throws `NotStructural` if one is not a constant. */
export function parametersOf({ at, settings }: Instantiation, sources: Sources): CellParameter[] | undefined {
  return settings?.map(({ name, value }) => {
    if (value === undefined) throw sources.notStructural(at, 'a parameter whose value is not a plain number');
    return name === undefined ? { value } : { name, value };
  });
}

/** Whether the values of its parameters can change what a library's module is, by itself or through those below it. */
export function isOpen({ model, instances, problem }: Module, modules: ReadonlyMap<string, Module>): boolean {
  if (!model || model.settable.length === 0) return false;
  if (model.isOpen || problem) return true;
  return instances.some(({ type, settings }) => settings?.some((one) => one.isOpen) && !modules.get(type)?.table);
}

/** The values with the names that they have in a model, or what is wrong with them. */
export function nameParameters(
  { name: type, model }: Module,
  values: readonly CellParameter[],
): CellParameter[] | string {
  const settable = model?.settable ?? [];
  const named = values.map(({ name, value }, position) => ({ name: name ?? settable.at(position), value }));
  const stray = named.find(({ name }) => name === undefined || !settable.includes(name));
  if (!stray) return named;
  return `${quote(type)} has ${stray.name === undefined ? `only ${settable.length} parameters` : `no parameter ${quote(stray.name)}`}`;
}

/** A library's module as one of its instances sets it. */
export function withSettings(
  instance: Instantiation,
  modules: ReadonlyMap<string, Module>,
  sources: Sources,
): Module | undefined {
  const module = modules.get(instance.type);
  if (!instance.settings || !module?.model || !isOpen(module, modules)) return module;
  // A value that logic cannot use, such as a real number, may be a delay. It is refused only where logic reads it.
  const values = instance.settings.map(({ name, value = '0.0' }) => ({ name, value }));
  const named = module.problem ? values : nameParameters(module, values);
  if (typeof named !== 'string') return module.model.withValues(named);
  throw sources.error(instance.at, 'bad-connection', named, 'Correct the parameters of the instance.');
}

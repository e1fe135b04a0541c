import { OPEN, type Design, type Instance } from '@core/design';
import { InputError, quote } from '@core/diagnostics';
import { listedNames } from './name-list.js';

/** Flattening tools part levels with a dot or a slash. */
const levelled = (name: string): string => name.replaceAll('.', '/');

/** A name, its register without the index, and each module above it. */
function* namesFor(name: string): Generator<string> {
  const path = levelled(name);
  yield path;
  yield path.replace(/(\[-?\d+\])+$/, '');
  for (const { index } of path.matchAll(/\//g)) yield path.slice(0, index);
}

/** In a flat netlist, only the output net of a flip-flop may still have its name. */
function ownNames({ nets }: Design, { name, bank, cell, outputs }: Instance): string[] {
  const shown = cell.storage ? outputs.filter((net) => net !== OPEN).map((net) => nets[net]) : [];
  return [name, ...(bank ? [bank.name] : []), ...shown];
}

/**
 * Reads names of cells, registers and module instances, with white space between them, and returns the indices of all
 * the instances that they stand for. `#` starts a comment. Throws a located `InputError` for a name that fits nothing.
 */
export function readInstanceList(text: string, file: string, design: Design): number[] {
  const words = [...listedNames(text, file)].map((each) => ({ ...each, key: levelled(each.word.replace(/^\\/, '')) }));
  const [wanted, found] = [new Set(words.map(({ key }) => key)), new Set<string>()];
  const indices = [...design.instances.keys()].filter((index) => {
    const instance = design.instances[index];
    const names = [...ownNames(design, instance), ...(instance.module ? [instance.module] : [])];
    const fitting = names.flatMap((name) => [...namesFor(name)]).filter((name) => wanted.has(name));
    for (const name of fitting) found.add(name);
    return fitting.length > 0;
  });
  const missing = words.find(({ key }) => !found.has(key));
  if (!missing) return indices;
  throw new InputError({
    code: 'unknown-signal',
    message: `${quote(missing.word)} is no flip-flop, cell or module instance of ${design.name}`,
    remedy: 'Name a flip-flop by its instance or its output net, and a module by its path, such as u_core/u_sync.',
    location: missing.location,
  });
}

// A hierarchy can double at each level, so it is measured before any of it is expanded.
import { InputError, quote, type SourceLocation } from '@core/diagnostics';
import { LIMITS, tooLarge } from '@core/diagnostics/internal';

const COUNTS = ['nets', 'instances', 'pins', 'nameCharacters'] as const;
const LEVELS_SHOWN = 12;

/** The size of a module. */
export type Extent = Record<(typeof COUNTS)[number], number>;

/** Instances of one module in another. */
export interface Use<Module> {
  readonly module: Module;
  readonly name: string;
  readonly count: number;
  readonly location: SourceLocation;
}

/** A module without what is inside its instances. */
export interface Outline<Module> {
  readonly name: string;
  readonly location: SourceLocation;
  readonly own: Extent;
  readonly uses: Iterable<Use<Module>>;
}

export function noExtent(): Extent {
  return { nets: 0, instances: 0, pins: 0, nameCharacters: 0 };
}

/** Adds `times` copies of a part to a whole. Throws an `InputError` if that takes it past a limit. */
export function grow(whole: Extent, part: Extent, times: number, location: SourceLocation): Extent {
  for (const count of COUNTS) {
    whole[count] += times * part[count];
    if (whole[count] > LIMITS[count]) throw tooLarge(count, location);
  }
  return whole;
}

/** Returns what gives the size of a module once it is flat, or throws an `InputError` if it could not be flattened. */
export function hierarchyGauge<Module>(outlineOf: (module: Module) => Outline<Module>): (module: Module) => Extent {
  const known = new Map<Module, { extent: Extent; depth: number }>();
  const measure = (
    module: Module,
    above: readonly Module[],
    names: readonly string[],
  ): { extent: Extent; depth: number } => {
    const earlier = known.get(module);
    if (earlier) return earlier;
    const { name, location, own, uses } = outlineOf(module);
    const [path, pathNames] = [
      [...above, module],
      [...names, name],
    ];
    const measured = { extent: grow(noExtent(), own, 1, location), depth: 1 };
    for (const use of uses) {
      if (path.includes(use.module)) throw containsItself(pathNames.slice(path.indexOf(use.module)), use.location);
      if (path.length >= LIMITS.hierarchy) throw tooLarge('hierarchy', use.location);
      const { extent, depth } = measure(use.module, path, pathNames);
      if (depth >= LIMITS.hierarchy) throw tooLarge('hierarchy', use.location);
      measured.depth = Math.max(measured.depth, depth + 1);
      const nameCharacters = extent.nameCharacters + (extent.nets + extent.instances) * (use.name.length + 1);
      grow(measured.extent, { ...extent, nameCharacters }, use.count, use.location);
    }
    known.set(module, measured);
    return measured;
  };
  return (module) => measure(module, [], []).extent;
}

function containsItself(cycle: readonly string[], location: SourceLocation): InputError {
  const names = [
    ...cycle.slice(0, LEVELS_SHOWN).map(quote),
    ...(cycle.length > LEVELS_SHOWN ? ['…'] : []),
    quote(cycle[0]),
  ];
  return new InputError({
    code: 'recursive-module',
    message: `a module contains itself: ${names.join(' → ')}`,
    remedy: 'Remove one of the instances.',
    location,
  });
}

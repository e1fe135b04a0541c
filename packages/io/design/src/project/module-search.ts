// A simulator's -v and -y: files and folders from which only the modules that a design lacks are taken.
import { LIMITS, tooLarge } from '@core/diagnostics/internal';
import type { SourceFile } from '@io/netlist';
import { outlineOf } from '@io/yosys/internal';
import { readText, type ReadDesignOptions } from '../options.js';
import { within } from '../paths.js';
import { blankOut, declarationsOf, withoutComments } from './declarations.js';
import { unlessUnreadable, type Include } from './search.js';

interface Unit {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

const BOUND =
  /"(?:[^"\\\n]|\\.)*"?|(?:\(\*[^*]*\*\)\s*){0,8}(?<![\w$`\\])(?:module|primitive|package|interface)\s+(?:(?:automatic|static)\s+)?\\?(?<name>(?<=\\)\S+|[\w$]+)|\b(?<end>end(?:module|primitive|package|interface))\b(?:\s*:\s*\w+)?/g;
/** An interface is named by a port, too. */
const INTERFACE_PORT = /[(,]\s*(\w+)(?:\.\w+)?\s+\w+\s*(?=[,)])/g;
const USUAL_EXTENSIONS = ['.v', '.sv'];

function unitsOf(text: string): Unit[] {
  const units: Unit[] = [];
  let open: { name: string; start: number } | undefined;
  for (const found of withoutComments(text).matchAll(BOUND)) {
    const { name, end } = found.groups as Partial<Record<string, string>>;
    if (name) open ??= { name, start: found.index };
    if (!end || !open) continue;
    units.push({ ...open, end: found.index + found[0].length });
    open = undefined;
  }
  return units;
}

/** A file of which only some modules are wanted. */
class Shelf {
  readonly units: readonly Unit[];
  readonly taken = new Set<Unit>();

  constructor(readonly source: SourceFile) {
    this.units = unitsOf(source.text);
  }

  /** The file without its other modules. Lines keep their numbers. */
  get wanted(): SourceFile {
    const { file, text } = this.source;
    const unused = this.units.filter((unit) => !this.taken.has(unit));
    const pieces = unused.map(
      ({ start, end }, index) =>
        text.slice(index > 0 ? unused[index - 1].end : 0, start) + blankOut(text.slice(start, end)),
    );
    return { file, text: pieces.join('') + text.slice(unused.at(-1)?.end ?? 0) };
  }
}

/**
 * The sources with the modules and packages that they need from the searched files and folders, and the top module
 * if the sources have a single one. A cell that `isCell` knows is not looked for.
 */
export async function withSearchedModules(
  sources: readonly SourceFile[],
  options: ReadDesignOptions,
  include: Include,
  isCell: (name: string) => boolean,
): Promise<{ sources: readonly SourceFile[]; top?: string }> {
  const { moduleFiles = [], moduleFolders = [], moduleExtensions = [] } = options;
  const extensions = moduleExtensions.length > 0 ? moduleExtensions : USUAL_EXTENSIONS;
  const shelves: Shelf[] = [];
  for (const file of moduleFiles) shelves.push(new Shelf({ file, text: await readText(options, file) }));
  const own = outlineOf(sources.map(({ text }) => text).join('\n'));
  const defined = new Set(sources.flatMap(({ text }) => unitsOf(text).map(({ name }) => name)));
  const needed = new Set(options.top === undefined ? [] : [options.top]);
  const noteNeeds = async (source: SourceFile): Promise<void> => {
    const ports = Array.from(withoutComments(source.text).matchAll(INTERFACE_PORT), ([, name]) => name);
    const { uses } = await declarationsOf(source, include);
    for (const name of [...outlineOf(source.text).uses.keys(), ...uses, ...ports]) needed.add(name);
  };
  const inFolders = async (name: string): Promise<Shelf | undefined> => {
    const names = /^\w[\w$]*$/.test(name) ? extensions.map((extension) => name + extension) : [];
    for (const file of moduleFolders.flatMap((folder) => names.map((each) => within(folder, each)))) {
      const text = await readText(options, file).catch(unlessUnreadable);
      if (text === undefined) continue;
      if (shelves.length > LIMITS.includes) throw tooLarge('includes', { file });
      return shelves[shelves.push(new Shelf({ file, text })) - 1];
    }
    return undefined;
  };
  for (const source of sources) await noteNeeds(source);
  for (const name of needed) {
    if (defined.has(name) || isCell(name)) continue;
    const isIt = (unit: Unit): boolean => unit.name === name;
    const shelf = shelves.find(({ units }) => units.some(isIt)) ?? (await inFolders(name));
    // The branches of a condition may each define it.
    for (const unit of shelf?.units.filter(isIt) ?? []) shelf?.taken.add(unit);
    if (shelf) await noteNeeds(shelf.wanted);
  }
  const roots = own.modules.filter((name) => !needed.has(name) && !own.blackBoxes.includes(name));
  return {
    sources: [...sources, ...shelves.filter(({ taken }) => taken.size > 0).map(({ wanted }) => wanted)],
    top: options.top ?? (new Set(roots).size === 1 ? roots[0] : undefined),
  };
}

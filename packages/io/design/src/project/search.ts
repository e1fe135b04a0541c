import { InputError } from '@core/diagnostics';
import type { Include } from '@io/netlist/internal';
import { readText, type ReadDesignOptions } from '../options.js';
import { beside, within } from '../paths.js';

export type { Include };

/** Nothing for a file that cannot be read. One that can be, and is damaged, is an error. */
export function unlessUnreadable(error: unknown): undefined {
  if (error instanceof InputError && error.diagnostic.code === 'unreadable-file') return undefined;
  throw error;
}

/** Finds a file that a source names: beside that source, else in the include folders, else in the working folder. */
export function searchFor(options: ReadDesignOptions): Include {
  const texts = new Map<string, Promise<string>>();
  const read = (file: string): Promise<string> => {
    const text = texts.get(file) ?? readText(options, file);
    texts.set(file, text);
    return text;
  };
  return async (path, from) => {
    const { includeFolders = [] } = options;
    const places = new Set([beside(path, from), ...[...includeFolders, ''].map((folder) => within(folder, path))]);
    const failures: InputError[] = [];
    for (const file of places) {
      try {
        return { file, text: await read(file) };
      } catch (error) {
        unlessUnreadable(error);
        failures.push(error as InputError);
      }
    }
    const searched = includeFolders.length > 0 ? 'No include folder has it. ' : '';
    throw new InputError({
      ...failures[0].diagnostic,
      remedy: `${searched}Check its name, or give its folder with -I.`,
    });
  };
}

import { readBlif, readYosysJson } from '@io/netlist';
import { strayEncoding, type DesignFile } from '../design-file.js';
import type { DesignContent, ReadDesignOptions } from '../options.js';
import type { Libraries } from './libraries.js';

/** Reads the formats that can name library cells. */
export async function readCellLevel(
  files: readonly DesignFile[],
  libraries: Libraries,
  given: ReadDesignOptions,
): Promise<DesignContent> {
  const options = { library: libraries.library, top: given.top, blackBoxes: given.blackBoxes };
  const [{ format, text, file }] = files;
  if (format === 'BLIF') {
    const read = readBlif(files, options);
    if (read.machine) return (await import('./kiss.js')).designOfMachine(read.machine, libraries, given);
    if (given.encoding) throw strayEncoding(file);
    return read;
  }
  if (format === 'JSON') return readYosysJson(text, file, options);
  return (await import('./hdl.js')).readHdl(files, libraries, given);
}

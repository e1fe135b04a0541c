import { readBlif, readYosysJson } from '@io/netlist';
import type { Host } from '../command.js';
import type { DesignFile } from '../design-file.js';
import type { ReadDesign, ReadOptions } from '../input.js';
import { readLibraries } from './libraries.js';

function splitSetting(word: string): [name: string, value: string] {
  const [name, ...value] = word.split('=');
  return [name.trim(), value.join('=').trim()];
}

/** Reads the formats that can name library cells. */
export async function readCellLevel(host: Host, files: readonly DesignFile[], given: ReadOptions): Promise<ReadDesign> {
  const { library, liberty } = await readLibraries(host, given.library);
  const options = { library, top: given.top, blackBoxes: given['black-box'] };
  const [{ format, text, file }] = files;
  // Spreading the result would make its design, which may never be needed.
  if (format === 'BLIF') return Object.assign(readBlif(files, options), { library });
  if (format === 'JSON') return { ...readYosysJson(text, file, options), library };
  const parameters = given.parameter && new Map(given.parameter.map(splitSetting));
  const { readHdl } = await import('./hdl.js');
  return { ...(await readHdl(host, files, { ...options, liberty, parameters, recover: given.recover })), library };
}

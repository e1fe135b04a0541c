import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Netlist } from '@core/netlist';
import { readBench } from '@io/netlist';

export const ROOT = resolve(import.meta.dirname, '../../..');
/** The command line of the built checkout. */
export const TAUFORGE = [process.execPath, join(ROOT, 'bin/tauforge.js')] as const;
/** The RTL datapaths among the examples. */
export const DATAPATHS = ['gcd', 'lwf', 'paulin', 'tseng'];

/** A processor in library cells. */
export const IBEX = 'chips/ibex_sky130hd.v.gz';

export function sharedPath(...parts: string[]): string {
  const path = resolve(ROOT, '../shared', ...parts);
  if (!existsSync(path)) throw new Error(`${path} is missing. The benchmarks need the corpus beside the checkout.`);
  return path;
}

export function circuitName(file: string): string {
  return basename(file).replace(/\.(bench|kiss2|aig|v\.gz)$/, '');
}

export function loadCircuit(file: string): Netlist {
  return readBench(readFileSync(sharedPath('data', file), 'utf8'), file).netlist;
}

export function filesIn(folder: string, extension: string): string[] {
  return readdirSync(sharedPath('data', folder))
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name}`);
}

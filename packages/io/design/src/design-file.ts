import { decodeText, InputError, quote, usageError } from '@core/diagnostics';
import { unpack } from '@core/diagnostics/internal';
import type { SourceFile } from '@io/netlist';
import { recognizeFormat } from '@io/netlist/internal';
import type { ReadDesignOptions } from './options.js';

export type Format = 'bench' | "ISCAS'85" | 'BLIF' | 'AIGER' | 'Verilog' | 'VHDL' | 'JSON' | 'KISS2';

export interface DesignFile extends SourceFile {
  readonly format: Format;
  /** Binary AIGER has these instead of a text. */
  readonly bytes?: Uint8Array;
}

const EXTENSIONS: Readonly<Record<Format, readonly string[]>> = {
  bench: ['bench'],
  "ISCAS'85": ['isc'],
  BLIF: ['blif', 'eblif'],
  AIGER: ['aig', 'aag'],
  Verilog: ['v', 'sv', 'vg', 'gv', 'vh', 'svh'],
  VHDL: ['vhd', 'vhdl'],
  JSON: ['json'],
  KISS2: ['kiss2', 'kiss'],
};
const FORMATS = Object.keys(EXTENSIONS) as Format[];

/** In lower case, and from before a `.gz`. */
export function extensionOf(path: string): string {
  return /\.(\w+)$/.exec(path.toLowerCase().replace(/\.gz$/, ''))?.[1] ?? '';
}

export function formatOfName(path: string): Format | undefined {
  return FORMATS.find((format) => EXTENSIONS[format].includes(extensionOf(path)));
}

export function strayEncoding(file: string): InputError {
  return usageError(`${quote(file)} is not a KISS2 table, so its states have their codes`, 'Leave out --encoding.');
}

function formatOfText(text: string, file: string): Format {
  const seen = recognizeFormat(text);
  if (seen === 'a Liberty library') {
    const remedy = 'Name the netlist as the design, and pass this file with --library.';
    throw new InputError({
      code: 'wrong-format',
      message: `this is ${seen}, not a design`,
      remedy,
      location: { file },
    });
  }
  // Bench has no signature, and its reader says what else a file seems to be.
  return FORMATS.find((format) => format === seen) ?? 'bench';
}

/** Reads a file, whose extension or else content tells its format. */
export async function loadDesignFile({ readFile }: ReadDesignOptions, file: string): Promise<DesignFile> {
  const bytes = await unpack(await readFile(file), file);
  if (/^aig \d/.test(String.fromCharCode(...bytes.subarray(0, 5)))) return { file, format: 'AIGER', text: '', bytes };
  const text = await decodeText(bytes, file);
  return { file, format: formatOfName(file) ?? formatOfText(text, file), text };
}

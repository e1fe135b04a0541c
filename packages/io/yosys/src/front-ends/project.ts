// What every front end is given, and what it hands on to synthesis.
import type { Library } from '@core/design';
import { InputError, quote, usageError } from '@core/diagnostics';
import { chooseTop } from '@io/netlist/internal';
import type { SynthesisOptions } from '../options.js';
import type { Outline } from '../outline.js';
import type { Sources } from '../sources.js';
import { escaped } from '../stubs.js';

export interface Project {
  readonly sources: Sources;
  /** The files to read in turn, by their names in `sources`. */
  readonly names: readonly string[];
  /** The user's first file, for an error that has no place of its own. */
  readonly file: string;
  readonly library: Library;
  readonly options: SynthesisOptions;
}

export interface Reading {
  /** The commands that give the bundled Yosys the design's modules, and the files that they read. */
  readonly script: string;
  readonly files: Readonly<Record<string, string>>;
  readonly outline: Outline;
  readonly top: string;
  /** A module that instantiates the top one. */
  readonly wrapper: string;
  /** The front end's warnings, in the form of Yosys's. */
  readonly log?: string;
  /** GHDL wrote some of the files, and all of them. */
  readonly hasGhdlNames?: boolean;
  readonly isVhdl?: boolean;
  /** Each connection has its width already, which on a black box may differ from one instance to the next. */
  readonly isSized?: boolean;
}

/** Nothing, if it cannot run here. It throws a `YosysError` or an `InputError` for a design that it refuses. */
export type FrontEnd = (project: Project) => Promise<Reading | undefined>;

/** The parameters, which are then safe to put in a script. */
export function checkedParameters({ parameters = new Map() }: SynthesisOptions): [name: string, value: string][] {
  return Array.from(parameters, ([name, value]) => {
    if (/^[A-Za-z_][\w$]*$/.test(name) && /^-?(\d[\d_]*|\d*'s?[bodh][\da-f_]+)$/i.test(value)) return [name, value];
    const remedy = "Give a parameter and a number, such as WIDTH=16 or MODE=2'b01.";
    throw usageError(`${quote(name)} cannot be set to ${quote(value)}`, remedy);
  });
}

export function writeWrapper(top: string, parameters: readonly (readonly [string, string])[] = []): string {
  const settings = parameters.map(([name, value]) => `.${name}(${value})`);
  const overrides = settings.length > 0 ? `#(${settings.join(', ')})` : '';
  return `module tauforge_wrapper; ${escaped(top)} ${overrides} top (); endmodule\n`;
}

export function topOf({ file, options: { top, blackBoxes = [] } }: Project, outline: Outline): string {
  const modules = outline.modules.filter((name) => !blackBoxes.includes(name) && !outline.blackBoxes.includes(name));
  if (modules.length > 0) return chooseTop(modules, new Set(outline.uses.keys()), top, file);
  const remedy = 'Name the files that hold the design.';
  throw new InputError({ code: 'empty-file', message: 'there is no module', remedy, location: { file } });
}

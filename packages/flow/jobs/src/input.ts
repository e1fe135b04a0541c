import type { Design, Library } from '@core/design';
import { decodeText, type Diagnostic } from '@core/diagnostics';
import { quote } from '@core/diagnostics/internal';
import type { StateMachine } from '@core/fsm';
import type { Netlist } from '@core/netlist';
import type { Rtl } from '@core/rtl';
import { readBench, type InitialValues } from '@io/netlist';
import { withDesign } from '@io/netlist/internal';
import type { Host } from './command.js';
import { loadDesignFile, type DesignFile } from './design-file.js';
import { usageError } from './schema.js';

export interface ReadOptions {
  readonly library?: readonly string[];
  readonly top?: string;
  readonly parameter?: readonly string[];
  readonly 'black-box'?: readonly string[];
  /** `binary`, `gray`, `one-hot`, or the path of a file of codes. */
  readonly encoding?: string;
  /** Keeps the modules of RTL apart, with these registers as the state if any are named. */
  readonly recover?: { readonly stateRegisters?: readonly string[] };
}

export interface ReadDesign {
  readonly design: Design;
  /** There is one if the format is a plain netlist. */
  readonly netlist?: Netlist;
  /** The table that the design was synthesized from, and each state's code. The first is that of the reset state. */
  readonly machine?: { readonly machine: StateMachine; readonly codes: readonly string[] };
  /** There is one if it was asked for, and the source is RTL. */
  readonly rtl?: Rtl;
  readonly library: Library;
  readonly initialValues?: InitialValues;
  readonly warnings: readonly Diagnostic[];
}

const NO_CELLS: Library = { find: () => undefined, siblings: () => [] };

export async function readText(host: Host, path: string): Promise<string> {
  return decodeText(await host.readFile(path), path);
}

export function warn(host: Host, warnings: readonly Diagnostic[]): void {
  for (const warning of warnings) host.onWarning?.(warning);
}

function checkCombination([first, ...others]: readonly DesignFile[]): void {
  const kind = ({ format }: DesignFile): string => (format === 'VHDL' ? 'Verilog' : format);
  const misfit = others.find((other) => kind(other) !== kind(first) || !['Verilog', 'BLIF'].includes(kind(other)));
  if (!misfit) return;
  throw usageError(
    `${quote(first.file)} and ${quote(misfit.file)} cannot make one design`,
    'Name one file, or several of Verilog and VHDL, or several of BLIF.',
  );
}

/** Each reader loads only when a file needs it, which keeps a small run quick. */
async function readFiles(host: Host, files: readonly DesignFile[], options: ReadOptions): Promise<ReadDesign> {
  const [{ format, file, text, bytes }] = files;
  if (options.parameter && format !== 'Verilog')
    throw usageError(`${quote(file)} is not Verilog, so it has no parameters to set`, 'Leave out --parameter.');
  if (format === 'KISS2') return (await import('./readers/kiss.js')).readMachine(host, files[0], options);
  if (options.encoding)
    throw usageError(`${quote(file)} is not a KISS2 table, so its states have their codes`, 'Leave out --encoding.');
  if (format !== 'bench' && format !== 'AIGER')
    return (await import('./readers/cell-level.js')).readCellLevel(host, files, options);
  const { library } = options.library?.length
    ? await (await import('./readers/libraries.js')).readLibraries(host, options.library)
    : { library: NO_CELLS };
  if (format === 'bench') return withDesign({ ...readBench(text, file), library });
  const { readAiger } = await import('./readers/aiger.js');
  return withDesign({ ...readAiger(bytes ?? text, file), library });
}

/** Reads one or more files as one design, and passes the warnings on to the host. */
export async function readDesign(host: Host, paths: readonly string[], options: ReadOptions = {}): Promise<ReadDesign> {
  const files: DesignFile[] = [];
  for (const path of new Set(paths)) files.push(await loadDesignFile(host, path));
  checkCombination(files);
  const read = await readFiles(host, files, options);
  warn(host, read.warnings);
  return read;
}

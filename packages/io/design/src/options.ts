import type { Design } from '@core/design';
import { decodeText, type Diagnostic } from '@core/diagnostics';
import type { StateTable } from '@core/fsm';
import type { Netlist } from '@core/netlist';
import type { Rtl } from '@core/rtl';
import type { InitialValues, SourceFile } from '@io/netlist';
import type { RunProgram } from '@io/yosys';

export interface ReadDesignOptions {
  /** Gives the bytes of a file, as `readFile` of `node:fs/promises` does. Included files come through it too. */
  readonly readFile: (path: string) => Promise<Uint8Array>;
  /** The paths of Liberty files, or of Verilog cell modules. The built-in cells come after them. */
  readonly libraries?: readonly string[];
  /** Simulators' lists of files and options, as after `-f`. A path that ends in `.f` is one too. */
  readonly fileLists?: readonly string[];
  /** The values of the variables in those lists. */
  readonly environment?: Readonly<Record<string, string | undefined>>;
  /** Where to look for an included file, or that of a `$readmemh`, if it is not beside the source. */
  readonly includeFolders?: readonly string[];
  /** Verilog macros, each with its text. */
  readonly defines?: ReadonlyMap<string, string>;
  /** Files from which only the modules that the design lacks are taken, as after `-v`. */
  readonly moduleFiles?: readonly string[];
  /** Folders in which such a module has a file of its name, as after `-y`. */
  readonly moduleFolders?: readonly string[];
  /** The endings of those files. Default: `.v` and `.sv`. */
  readonly moduleExtensions?: readonly string[];
  /** Default: the only module that nothing instantiates. */
  readonly top?: string;
  /** Values for parameters of the top module. */
  readonly parameters?: ReadonlyMap<string, string>;
  /** Cells to treat as unknown logic. */
  readonly blackBoxes?: readonly string[];
  /** For a state table: `binary`, `gray`, `one-hot`, or the path of a file of codes. Default: its own, else binary. */
  readonly encoding?: string;
  /** Synthesizes Verilog that has a `reg` onto the Liberty cells, even if it is simple enough to be read as a netlist. */
  readonly mapRegisters?: boolean;
  /** Keeps the modules of RTL apart, with these registers as the state if any are named. */
  readonly recover?: { readonly stateRegisters?: readonly string[] };
  /** Synthesizes VHDL files to one file of Verilog. Without it, VHDL is refused. */
  readonly translateVhdl?: (files: readonly SourceFile[], top?: string) => Promise<SourceFile>;
  /** With it, an installed Yosys with slang, or sv2v, reads the SystemVerilog that no bundled front end does. */
  readonly runProgram?: RunProgram;
  /** @internal Wraps work that no signal can stop. */
  readonly unstoppable?: <Result>(work: () => Promise<Result>) => Promise<Result>;
}

/** What a reader of one format finds. */
export interface DesignContent {
  readonly design: Design;
  /** There is one if the format is a plain netlist. */
  readonly netlist?: Netlist;
  /** There is one if the design was synthesized from a state table. */
  readonly table?: StateTable;
  /** There is one if `recover` was given, and the source is RTL. */
  readonly rtl?: Rtl;
  readonly initialValues?: InitialValues;
  readonly warnings: readonly Diagnostic[];
}

export async function readText({ readFile }: ReadDesignOptions, path: string): Promise<string> {
  return decodeText(await readFile(path), path);
}

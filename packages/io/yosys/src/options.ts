import type { Library } from '@core/design';
import type { SourceFile } from '@io/netlist';
import type { Include } from './sources.js';

/**
 * Runs an installed program in a new folder that holds `files`. It gives what the program printed, and the files that
 * it added, or nothing if there is no such program.
 */
export type RunProgram = (
  program: string,
  words: readonly string[],
  files: Readonly<Record<string, string>>,
) => Promise<
  | {
      readonly succeeded: boolean;
      readonly stdout: string;
      readonly stderr: string;
      readonly files: Readonly<Record<string, string>>;
    }
  | undefined
>;

export interface SynthesisOptions {
  /** The cells that the RTL may instantiate. It must hold those of `liberty`. Default: these and the built-in ones. */
  readonly library?: Library;
  /** The libraries to map to. Default: Yosys's simple internal gates. */
  readonly liberty?: readonly SourceFile[];
  /** Default: the only module that nothing instantiates. */
  readonly top?: string;
  /** Values for parameters of the top module, each a Verilog number such as `16` or `4'b0101`. */
  readonly parameters?: ReadonlyMap<string, string>;
  /** Macros that are defined before the first file, each with its text. */
  readonly defines?: ReadonlyMap<string, string>;
  readonly blackBoxes?: readonly string[];
  /** Reads the file of an `` `include `` or a `$readmemh`, or throws an `InputError`. */
  readonly include?: Include;
  /** With it, an installed Yosys with slang, or sv2v, reads the SystemVerilog that no bundled front end does. */
  readonly runProgram?: RunProgram;
  /**
   * GHDL wrote the files, or those of them that are named. Its `case` statements would otherwise infer latches.
   * @internal
   */
  readonly fromGhdl?: boolean | readonly string[];
  /**
   * The wires keep their `init`, so that no flip-flop is optimized away whose first value differs from its later ones.
   * @internal
   */
  readonly keepsInitialValues?: boolean;
}

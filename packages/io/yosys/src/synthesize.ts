import type { Design } from '@core/design';
import type { Diagnostic } from '@core/diagnostics';
import type { SourceFile } from '@io/netlist';
import { elaborate, SAVE_UNMAPPED } from './elaborate.js';
import type { SynthesisOptions } from './options.js';
import { restoreOrigins } from './origins.js';
import { hasPowers, POWERS_TO_PRODUCTS } from './powers.js';

/** No pass here re-encodes a state machine, moves a register, or gives an undriven net a value. */
const OPTIMIZE = `
  opt -nosdff -nodffe
  wreduce
  alumacc
  opt -fast -nosdff -nodffe -mux_undef -mux_bool -fine
  techmap
  opt -fast -nosdff -nodffe
  dffunmap`;

/**
 * Turns behavioural Verilog and SystemVerilog into a flat netlist, whose registers keep their names and encodings.
 * Memories become flip-flops, and initial values are ignored with a warning. Throws an `InputError` for a bad design.
 */
export function synthesizeRtl(
  files: readonly SourceFile[],
  options: SynthesisOptions = {},
): Promise<{ design: Design; warnings: Diagnostic[] }> {
  return synthesize(files, options, '');
}

function synthesize(
  files: readonly SourceFile[],
  options: SynthesisOptions,
  first: string,
): ReturnType<typeof synthesizeRtl> {
  return elaborate(
    files,
    options,
    ({ script }) => `${first}${OPTIMIZE}\n${script.replace(/^ *abc /m, `${SAVE_UNMAPPED}\n$&`)}`,
    ({ json, unmapped, hierarchy, read, warnings }) => {
      // Loading a rule renumbers Yosys's cells, and so changes what ABC makes. Only a design that needs it gets it.
      if (first === '' && hasPowers(json)) return synthesize(files, options, POWERS_TO_PRODUCTS);
      const design = read(json);
      const before = unmapped === undefined ? undefined : { json: unmapped, design: read(unmapped) };
      return { design: before ? restoreOrigins({ json, design }, before, hierarchy) : design, warnings };
    },
    true,
  );
}

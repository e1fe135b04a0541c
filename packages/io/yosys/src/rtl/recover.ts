import { InputError, quote, type Diagnostic } from '@core/diagnostics';
import type { Rtl } from '@core/rtl';
import type { SourceFile } from '@io/netlist';
import { elaborate } from '../elaborate.js';
import type { SynthesisOptions } from '../options.js';
import { assemble } from './assemble.js';
import { findController } from './controller.js';
import { lowerModules } from './lower.js';
import { Names } from './names.js';
import { outlineModules } from './outlines.js';
import { isRegister, parseWords, type WordCell, type WordModule } from './words.js';

export interface RecoveryOptions extends SynthesisOptions {
  /** The registers that hold the controller's state, such as `control/state`. Default: those that look like it. */
  readonly stateRegisters?: readonly string[];
}

const REGISTERS_SHOWN = 12;
/** This moves the feedback and the constants around each register into its enable and its reset. */
const TO_WORDS = `
  opt
  wreduce
  opt`;

function registersNamed(top: WordModule, names: Names, wanted: string, file: string): WordCell[] {
  const registers = Object.values(top.cells).filter(isRegister);
  const spelled = (name: string): string => name.replaceAll('.', '/');
  const found = registers.filter(({ connections: { Q } }) =>
    names.signals(Q[0]).map(spelled).includes(spelled(wanted)),
  );
  if (found.length > 0) return found;
  const known = [...new Set(registers.flatMap(({ connections: { Q } }) => names.signals(Q[0]).slice(0, 1)))].sort();
  const more = known.length > REGISTERS_SHOWN ? '…' : '.';
  throw new InputError({
    code: 'unknown-signal',
    message: `${quote(wanted)} is not a register`,
    remedy:
      known.length > 0 ? `Name one of ${known.slice(0, REGISTERS_SHOWN).join(', ')}${more}` : 'The design has none.',
    location: { file },
  });
}

/**
 * Finds the registers, multiplexers, operators and controller of behavioural Verilog, and synthesizes each alone, so
 * that every path between modules is a bundle of paths between gates. Throws an `InputError` for a bad design.
 */
export function recoverRtl(
  files: readonly SourceFile[],
  options: RecoveryOptions = {},
): Promise<{ rtl: Rtl; warnings: Diagnostic[] }> {
  return elaborate(
    files,
    { ...options, keepsInitialValues: true },
    () => TO_WORDS,
    async ({ json, mapping, library, warnings, read, locate }) => {
      const modules = parseWords(json);
      const [[name, top]] = Object.entries(modules).filter(([, { attributes }]) => attributes?.top);
      const names = new Names(top);
      const named = options.stateRegisters?.flatMap((wanted) => registersNamed(top, names, wanted, files[0].file));
      const outlines = outlineModules(top, findController(top, named), names).map((outline) => ({
        ...outline,
        location: locate(outline.location),
      }));
      const gates = await lowerModules(top, outlines, mapping, library);
      const given = new Map(Object.entries(top.cells).map(([key, cell]) => [cell, key]));
      const cells = gates.map(({ cell }, index): [string, WordCell] => [given.get(cell) ?? `$gate${index}`, cell]);
      const design = read(
        JSON.stringify({ modules: { ...modules, [name]: { ...top, cells: Object.fromEntries(cells) } } }),
      );
      return { rtl: assemble(design, top, outlines, gates), warnings };
    },
  );
}

import type { Cell, Design } from '@core/design';
import { InputError } from '@core/diagnostics';
import { readVerilog, type SourceFile } from '@io/netlist';
import type { DesignFile } from '../design-file.js';
import { readText, type DesignContent, type ReadDesignOptions } from '../options.js';
import type { Libraries } from './libraries.js';

/** The path of an included file, which is relative to the file that names it. */
function beside(path: string, from: string): string {
  if (/^([a-z]:)?[/\\]/i.test(path)) return path;
  return from.slice(0, Math.max(from.lastIndexOf('/'), from.lastIndexOf('\\')) + 1) + path.replace(/^(\.\/)+/, '');
}

async function translate(
  { translateVhdl }: ReadDesignOptions,
  files: readonly SourceFile[],
  top: string | undefined,
): Promise<SourceFile> {
  if (translateVhdl) return translateVhdl(files, top);
  throw new InputError({
    code: 'wrong-format',
    message: 'VHDL needs GHDL, which cannot be run from here',
    remedy: 'Translate it with ghdl --synth --out=verilog, and give the result.',
    location: { file: files[0].file },
  });
}

function needsMapping({ instances }: Design, { liberty }: Libraries): boolean {
  const isFlipFlop = ({ storage }: Cell): boolean => storage?.kind === 'flip-flop';
  return (
    liberty.some(({ cells }) => cells.some(isFlipFlop)) &&
    instances.some(({ cell }) => cell.origin === 'generic' && isFlipFlop(cell))
  );
}

/** Reads Verilog as it is if it is a netlist. Anything else, and VHDL, is synthesized. */
export async function readHdl(
  files: readonly DesignFile[],
  libraries: Libraries,
  given: ReadDesignOptions,
): Promise<DesignContent> {
  const included = new Map<string, string>();
  const include = async (path: string, from: string): Promise<SourceFile> => {
    const file = beside(path, from);
    const text = included.get(file) ?? (await readText(given, file));
    included.set(file, text);
    return { file, text };
  };
  const { top, blackBoxes, parameters } = given;
  const options = { ...libraries, top, blackBoxes, parameters, include };
  const vhdl = files.filter(({ format }) => format === 'VHDL');
  const verilog: SourceFile[] = files.filter(({ format }) => format !== 'VHDL');
  if (vhdl.length === 0 && !parameters) {
    const read = await readVerilog(verilog, options);
    if (read.kind === 'gates' && !(given.mapRegisters && needsMapping(read.design, libraries))) return read;
  }
  // With Verilog beside the VHDL, the top may be one of its modules, which GHDL does not know.
  const translated = vhdl.length > 0 ? [await translate(given, vhdl, verilog.length > 0 ? undefined : top)] : [];
  const { recoverRtl, synthesizeRtl } = await import('@io/yosys');
  const [sources, fromGhdl] = [[...verilog, ...translated], translated.map(({ file }) => file)];
  const synthesize = async (): ReturnType<typeof readHdl> => {
    if (!given.recover) return synthesizeRtl(sources, { ...options, fromGhdl });
    const { rtl, warnings } = await recoverRtl(sources, { ...options, ...given.recover, fromGhdl });
    return { design: rtl.design, rtl, warnings };
  };
  return given.unstoppable?.(synthesize) ?? synthesize();
}

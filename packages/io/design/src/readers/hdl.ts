import type { Cell, Design } from '@core/design';
import { readVerilog, type SourceFile } from '@io/netlist';
import type { DesignFile } from '../design-file.js';
import type { DesignContent, ReadDesignOptions } from '../options.js';
import { inOrder } from '../project/order.js';
import { searchFor, type Include } from '../project/search.js';
import type { Libraries } from './libraries.js';

function needsMapping({ instances }: Design, { liberty }: Libraries): boolean {
  const isFlipFlop = ({ storage }: Cell): boolean => storage?.kind === 'flip-flop';
  return (
    liberty.some(({ cells }) => cells.some(isFlipFlop)) &&
    instances.some(({ cell }) => cell.origin === 'generic' && isFlipFlop(cell))
  );
}

/** The Verilog files with what they need from `moduleFiles` and `moduleFolders`, in an order that can be read. */
async function gather(
  files: readonly SourceFile[],
  { liberty }: Libraries,
  given: ReadDesignOptions,
  include: Include,
): Promise<{ verilog: readonly SourceFile[]; top?: string }> {
  if (!given.moduleFiles?.length && !given.moduleFolders?.length)
    return { verilog: await inOrder(files, include), top: given.top };
  const cells = new Set(liberty.flatMap((source) => source.cells.map(({ name }) => name)));
  const { withSearchedModules } = await import('../project/module-search.js');
  const { sources, top } = await withSearchedModules(files, given, include, (name) => cells.has(name));
  return { verilog: await inOrder(sources, include), top };
}

/** Reads Verilog as it is if it is a netlist. Anything else, and VHDL, is synthesized. */
export async function readHdl(
  files: readonly DesignFile[],
  libraries: Libraries,
  given: ReadDesignOptions,
): Promise<DesignContent> {
  const include = searchFor(given);
  const vhdl = files.filter(({ format }) => format === 'VHDL');
  const others = files.filter(({ format }) => format !== 'VHDL');
  const { verilog, top } = await gather(others, libraries, given, include);
  const { blackBoxes, parameters, defines, runProgram } = given;
  const options = { ...libraries, top, blackBoxes, parameters, defines, include, runProgram };
  if (vhdl.length === 0 && !parameters) {
    const read = await readVerilog(verilog, options);
    if (read.kind === 'gates' && !(given.mapRegisters && needsMapping(read.design, libraries))) return read;
  }
  const translated =
    vhdl.length > 0
      ? await (await import('./vhdl.js')).translateVhdlFiles(vhdl, verilog, { ...given, top })
      : undefined;
  const sources = translated ? [...verilog, translated.source] : verilog;
  const settings = { ...options, top: translated?.top ?? top, fromGhdl: translated ? [translated.source.file] : [] };
  const { recoverRtl, synthesizeRtl } = await import('@io/yosys');
  const synthesize = async (): ReturnType<typeof readHdl> => {
    if (!given.recover) return synthesizeRtl(sources, settings);
    const { rtl, warnings } = await recoverRtl(sources, { ...settings, ...given.recover });
    return { design: rtl.design, rtl, warnings };
  };
  return given.unstoppable?.(synthesize) ?? synthesize();
}

import type { Library } from '@core/design';
import { InputError } from '@core/diagnostics';
import { readVerilog } from '@io/netlist';
import type { Host } from '../command.js';
import type { DesignFile, TextFile } from '../design-file.js';
import { readText, type ReadDesign, type ReadOptions } from '../input.js';

interface HdlOptions {
  readonly library: Library;
  readonly liberty: readonly TextFile[];
  readonly top?: string;
  readonly blackBoxes?: readonly string[];
  readonly parameters?: ReadonlyMap<string, string>;
  readonly recover?: ReadOptions['recover'];
}

/** The path of an included file, which is relative to the file that names it. */
function beside(path: string, from: string): string {
  if (/^([a-z]:)?[/\\]/i.test(path)) return path;
  return from.slice(0, Math.max(from.lastIndexOf('/'), from.lastIndexOf('\\')) + 1) + path.replace(/^(\.\/)+/, '');
}

async function translate(host: Host, files: readonly TextFile[], top: string | undefined): Promise<TextFile> {
  if (host.translateVhdl) return host.translateVhdl(files, top);
  throw new InputError({
    code: 'wrong-format',
    message: 'VHDL needs GHDL, which cannot be run from here',
    remedy: 'Translate it with ghdl --synth --out=verilog, and give the result.',
    location: { file: files[0].file },
  });
}

/** Reads Verilog as it is if it is a netlist. Anything else, and VHDL, is synthesized. */
export async function readHdl(
  host: Host,
  files: readonly DesignFile[],
  given: HdlOptions,
): Promise<Pick<ReadDesign, 'design' | 'rtl' | 'warnings'>> {
  const included = new Map<string, string>();
  const include = async (path: string, from: string): Promise<TextFile> => {
    const file = beside(path, from);
    const text = included.get(file) ?? (await readText(host, file));
    included.set(file, text);
    return { file, text };
  };
  const options = { ...given, include };
  const vhdl = files.filter(({ format }) => format === 'VHDL');
  const verilog: TextFile[] = files.filter(({ format }) => format !== 'VHDL');
  if (vhdl.length === 0 && !given.parameters) {
    const read = await readVerilog(verilog, options);
    if (read.kind === 'gates') return read;
  }
  // With Verilog beside the VHDL, the top may be one of its modules, which GHDL does not know.
  const translated = vhdl.length > 0 ? [await translate(host, vhdl, verilog.length > 0 ? undefined : given.top)] : [];
  const { recoverRtl, synthesizeRtl } = await import('@io/yosys');
  const [sources, fromGhdl] = [[...verilog, ...translated], translated.map(({ file }) => file)];
  const synthesize = async (): ReturnType<typeof readHdl> => {
    if (!given.recover) return synthesizeRtl(sources, { ...options, fromGhdl });
    const { rtl, warnings } = await recoverRtl(sources, { ...options, ...given.recover, fromGhdl });
    return { design: rtl.design, rtl, warnings };
  };
  return host.unstoppable?.(synthesize) ?? synthesize();
}

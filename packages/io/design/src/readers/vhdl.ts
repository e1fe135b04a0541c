import { InputError } from '@core/diagnostics';
import type { SourceFile } from '@io/netlist';
import { outlineOf } from '@io/yosys/internal';
import type { ReadDesignOptions } from '../options.js';

const KEYWORD = /^(input|output|inout|wire|reg|assign|always|initial|default|module|signed|posedge|negedge)$/;

/** VHDL has no letter case, so its entity and ports take the spelling with which the Verilog instantiates them. */
function spelledAsIn(verilog: readonly SourceFile[], { file, text }: SourceFile): SourceFile {
  const entities = new Set(outlineOf(text).modules.map((name) => name.toLowerCase()));
  const { uses, modules } = outlineOf(verilog.map((source) => source.text).join('\n'));
  const spellings = new Map<string, string>();
  for (const [type, { pins }] of uses) {
    if (modules.includes(type) || !entities.has(type.toLowerCase())) continue;
    for (const name of [type, ...pins]) spellings.set(name.toLowerCase(), name);
  }
  // A keyword of Verilog may be a name in another case.
  const respell = (word: string): string => (KEYWORD.test(word) ? word : (spellings.get(word.toLowerCase()) ?? word));
  return { file, text: text.replace(/(?<![\w$'])[A-Za-z]\w*/g, respell) };
}

/** The VHDL files as one of Verilog, and the name that the wanted top has there. */
export async function translateVhdlFiles(
  vhdl: readonly SourceFile[],
  verilog: readonly SourceFile[],
  { translateVhdl, top }: ReadDesignOptions,
): Promise<{ source: SourceFile; top?: string }> {
  if (!translateVhdl) {
    throw new InputError({
      code: 'wrong-format',
      message: 'VHDL needs GHDL, which cannot be run from here',
      remedy: 'Translate it with ghdl --synth --out=verilog, and give the result.',
      location: { file: vhdl[0].file },
    });
  }
  // With Verilog beside the VHDL, the top may be one of its modules, which GHDL does not know.
  if (verilog.length > 0) return { source: spelledAsIn(verilog, await translateVhdl(vhdl)), top };
  const source = await translateVhdl(vhdl, top);
  return {
    source,
    top: outlineOf(source.text).modules.find((name) => name.toLowerCase() === top?.toLowerCase()) ?? top,
  };
}

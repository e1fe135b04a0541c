// The Verilog front end of the bundled Yosys, which reads only a part of SystemVerilog.
import { readOutline, type Outline } from '../outline.js';
import { runYosys, YosysError } from '../run.js';
import type { Sources } from '../sources.js';
import { checkedParameters, topOf, writeWrapper, type Project, type Reading } from './project.js';

/** How far Yosys came before a syntax error. */
function progress({ message }: YosysError): number {
  const [file = 0, line = 0] = /(\d+)\.v:(\d+)/.exec(message)?.slice(1).map(Number) ?? [];
  return file * 2 ** 32 + line;
}

/** SystemVerilog has keywords that are names in Verilog, so a `.v` file is read as that only if it must be. */
async function parse(reads: readonly string[], sources: Sources): Promise<{ script: string; outline: Outline }> {
  const attempt = async (script: string): Promise<{ script: string; outline: Outline }> => {
    const { log } = await runYosys(script.replaceAll('-defer', '-defer -ppdump'), sources.files);
    return { script, outline: readOutline(log) };
  };
  try {
    return await attempt(reads.join('\n'));
  } catch (error) {
    if (!(error instanceof YosysError)) throw error;
    return attempt(reads.join('\n').replaceAll('-defer', '-defer -sv')).catch((second: unknown) => {
      throw second instanceof YosysError && progress(second) > progress(error) ? second : error;
    });
  }
}

export async function readWithYosys(project: Project): Promise<Reading> {
  const { sources, names, options } = project;
  const { fromGhdl = false } = options;
  const isFromGhdl = (name: string): boolean =>
    typeof fromGhdl === 'boolean' ? fromGhdl : fromGhdl.includes(sources.translate(name));
  const reads = names.map((name) => {
    const flags = `${sources.isSystemVerilog(name) ? ' -sv' : ''}${isFromGhdl(name) ? ' -nolatches' : ''}`;
    return `read_verilog -defer -noblackbox${flags} ${name}`;
  });
  const { script, outline } = await parse(reads, sources);
  const top = topOf(project, outline);
  const wrapper = writeWrapper(top, checkedParameters(options));
  return {
    script,
    files: sources.files,
    outline,
    top,
    wrapper,
    hasGhdlNames: names.some(isFromGhdl),
    isVhdl: names.every(isFromGhdl),
  };
}

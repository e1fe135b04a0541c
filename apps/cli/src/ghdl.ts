import { InputError, quote } from '@core/diagnostics';
import { PROBE_FILE, withPortRanges, type Probe } from './ghdl-ranges.js';
import { repairVerilog } from './ghdl-repairs.js';
import type { RunProgram } from './programs.js';

interface TextFile {
  readonly file: string;
  readonly text: string;
}

const OPTIONS = ['--synth', '-fsynopsys', '-frelaxed', '-C'];
/** Each has keywords or rules that break designs written in the other. */
const STANDARDS = ['08', '93c'];
const OWN_NAME = /source(\d+)\.vhd/g;
const MESSAGE = /^source(\d+)\.vhd:(\d+):(\d+):(?!warning|note)(?:error:)? *(.*)/m;

function errorOf(stderr: string, files: readonly TextFile[]): InputError {
  const [{ file }] = files;
  const found = MESSAGE.exec(stderr);
  const said = found?.[4] ?? (stderr.trim().split('\n').slice(-3).join('; ') || 'it gave no reason');
  return new InputError({
    code: 'synthesis',
    message: `GHDL failed: ${said.replace(OWN_NAME, (name, index: string) => files.at(Number(index))?.file ?? name)}`,
    remedy: 'Correct the design, name all its files, and choose the entity with --top if there are several.',
    location: found
      ? { file: files[Number(found[1])].file, line: Number(found[2]), column: Number(found[3]) }
      : { file },
  });
}

/** Synthesizes VHDL to Verilog. */
export async function translateVhdl(run: RunProgram, files: readonly TextFile[], top?: string): Promise<TextFile> {
  if (top !== undefined && !/^[a-z]\w*$/i.test(top)) {
    const remedy = 'Give --top the name of an entity.';
    throw new InputError({ code: 'top-module', message: `there is no entity ${quote(top)}`, remedy });
  }
  const [{ file }] = files;
  const sources = Object.fromEntries(files.map(({ text }, index) => [`source${index}.vhd`, text]));
  const ghdl = async (options: readonly string[], unit: readonly string[], more = {}): ReturnType<Probe> => {
    const all = { ...sources, ...more };
    const result = await run('ghdl', [...OPTIONS, ...options, ...Object.keys(all), '-e', ...unit], all);
    if (result)
      return { ...result, stdout: result.stdout.replaceAll('\r', ''), stderr: result.stderr.replaceAll('\r', '') };
    const remedy = 'Install GHDL (the package ghdl) and put it on the PATH, or give the design as Verilog.';
    throw new InputError({
      code: 'synthesis',
      message: 'VHDL needs GHDL, which was not found',
      remedy,
      location: { file },
    });
  };
  const failures: InputError[] = [];
  for (const standard of STANDARDS) {
    const synthesize = (format: string): ReturnType<Probe> =>
      ghdl([`--std=${standard}`, `--out=${format}`, '--no-formal'], top === undefined ? [] : [top]);
    const probe: Probe = (entity, vhdl) =>
      ghdl([`--std=${standard}`, '--out=raw'], [entity, 'tauforge_probe'], { [PROBE_FILE]: vhdl });
    const { succeeded, stdout, stderr } = await synthesize('verilog');
    if (succeeded) {
      const verilog = await repairVerilog(stdout, async () => (await synthesize('raw-vhdl')).stdout, file);
      return { file: `${file} (as Verilog)`, text: await withPortRanges(verilog, probe) };
    }
    failures.push(errorOf(stderr, files));
  }
  throw failures[0];
}

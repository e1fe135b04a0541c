import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { InputError, quote } from '@core/diagnostics';
import { repairVerilog } from './ghdl-repairs.js';

interface TextFile {
  readonly file: string;
  readonly text: string;
}

const MAX_OUTPUT_BYTES = 2 ** 28;
/** Each has keywords or rules that break designs written in the other. */
const STANDARDS = ['08', '93c'];
const OWN_NAME = /source(\d+)\.vhd/g;
const MESSAGE = /^source(\d+)\.vhd:(\d+):(\d+):(?!warning|note)(?:error:)? *(.*)/m;

function errorOf(failure: unknown, files: readonly TextFile[]): InputError {
  const { code, stderr = '' } = failure as { code?: unknown; stderr?: string };
  const [{ file }] = files;
  if (code === 'ENOENT' || code === 'EACCES') {
    const remedy = 'Install GHDL (the package ghdl) and put it on the PATH, or give the design as Verilog.';
    return new InputError({
      code: 'synthesis',
      message: 'VHDL needs GHDL, which was not found',
      remedy,
      location: { file },
    });
  }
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

/** Synthesizes VHDL to Verilog. GHDL works in a folder of its own, on copies whose names cannot be taken for options. */
export async function translateVhdl(files: readonly TextFile[], top?: string): Promise<TextFile> {
  if (top !== undefined && !/^[a-z]\w*$/i.test(top)) {
    const remedy = 'Give --top the name of an entity.';
    throw new InputError({ code: 'top-module', message: `there is no entity ${quote(top)}`, remedy });
  }
  const cwd = await mkdtemp(join(tmpdir(), 'tauforge-ghdl-'));
  try {
    const names = files.map((_, index) => `source${index}.vhd`);
    await Promise.all(files.map(({ text }, index) => writeFile(join(cwd, names[index]), text)));
    const failures: InputError[] = [];
    for (const standard of STANDARDS) {
      const synthesize = async (format: string): Promise<string> => {
        const options = [
          '--synth',
          `--out=${format}`,
          `--std=${standard}`,
          '-fsynopsys',
          '-frelaxed',
          '-C',
          '--no-formal',
        ];
        const words = [...options, ...names, '-e', ...(top === undefined ? [] : [top])];
        const { stdout } = await promisify(execFile)('ghdl', words, { cwd, maxBuffer: MAX_OUTPUT_BYTES });
        return stdout.replaceAll('\r', '');
      };
      const verilog = await synthesize('verilog').catch((failure: unknown) => errorOf(failure, files));
      if (verilog instanceof InputError) failures.push(verilog);
      else {
        const [{ file }] = files;
        return { file: `${file} (as Verilog)`, text: await repairVerilog(verilog, () => synthesize('raw-vhdl'), file) };
      }
    }
    throw failures[0];
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}

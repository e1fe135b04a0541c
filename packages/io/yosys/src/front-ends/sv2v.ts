import { YosysError } from '../run.js';
import type { FrontEnd } from './project.js';
import { readWithYosys } from './yosys.js';

/** An installed sv2v translates the design to Verilog, which Yosys's own front end then reads. */
export const installedSv2v: FrontEnd = async (project) => {
  const { sources, names, file, options } = project;
  const result = await options.runProgram?.('sv2v', ['--define=SYNTHESIS', '--define=YOSYS', ...names], sources.files);
  if (!result) return undefined;
  if (!result.succeeded) {
    const said = result.stderr
      .trim()
      .split('\n')[0]
      .replace(/^sv2v: /, '');
    const [, place = '', column = '', text = said] = /^(\S+:\d+):(\d+): (.*)/.exec(said) ?? [];
    throw new YosysError(`${place}.${column}: ERROR: sv2v failed: ${text || 'it gave no reason'}`);
  }
  const name = sources.addTranslation({ file: `${file} (as Verilog)`, text: result.stdout });
  return readWithYosys({ ...project, names: [name] });
};

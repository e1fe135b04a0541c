import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { runYosys } from '@io/yosys';
import { data } from './expected.js';

const run = promisify(execFile);
const models = new Map();

/** Verilog models of a Liberty file's cells as Yosys understands them, which owe nothing to our own reader. */
export function yosysModels(liberty) {
  if (!models.has(liberty)) {
    const bytes = readFileSync(data(`liberty/${liberty}`));
    const text = (liberty.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
    const script = 'read_liberty -ignore_miss_func cells.lib\nopt_clean\nwrite_verilog -noattr cells.v';
    models.set(
      liberty,
      runYosys(script, { 'cells.lib': text }).then(({ files }) => files['cells.v']),
    );
  }
  return models.get(liberty);
}

/** The lines that the testbench in the folder `run` prints after the one that names the run, with the given cell models and a stuck net. */
export async function simulate({ path, write }, cells, fault?) {
  const force = fault ? `initial force testbench.dut.\\${fault.site} = ${fault.fault.at(-1)};` : '';
  write('run/extra.v', `${cells}\nmodule fault; ${force} endmodule\n`);
  const options = { cwd: path('run') };
  const sources = ['testbench.v', 'design.v', 'extra.v'];
  const { stderr } = await run(
    'iverilog',
    ['-g2001', '-s', 'testbench', '-s', 'fault', '-o', 'sim', ...sources],
    options,
  );
  const { stdout } = await run('vvp', ['-n', 'sim'], options);
  return `${stderr}${stdout.replace(/^Tauforge run .*\n/m, '')}`.trimEnd().split('\n');
}

/** Makes `run` for the example counter, and the logs of chips that have these nets stuck at 0. */
export async function failingCounters(folder, logs) {
  await folder.tauforge('dft scan examples/counter4.bench --out run');
  for (const [file, site] of Object.entries(logs))
    folder.write(file, (await simulate(folder, '', { site, fault: 'sa0' })).join('\n'));
}

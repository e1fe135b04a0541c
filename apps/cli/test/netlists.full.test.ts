import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { commands } from '@flow/jobs';
import { expect, test, vi } from 'vitest';
import { compare, elaborate, withPlainOutputs } from './equivalence.js';
import { data, sampled } from './expected.js';
import { workspace } from './tauforge.js';

vi.setConfig({ maxConcurrency: availableParallelism() });

const PLAIN = ['bench', 'blif', 'aig', 'aag'];
const OSU = data('liberty/osu018_stdcells.lib');
/** Why formats of gates and one clock cannot hold a design. */
const REFUSALS = [
  [/gsclib|osu018|saed\/b|sub_modules/, /asynchronous set or reset/],
  [/scan_architect/, /2 clocks/],
];

const netlists = ['verilog', 'blif', 'aiger']
  .flatMap((folder) => readdirSync(data(folder), { recursive: true }).map((file) => `${folder}/${file}`))
  .filter((file) => /\.(v|blif|aig|aag)$/.test(file))
  // The largest go first, so that no core is left with one of them at the end.
  .sort((a, b) => readFileSync(data(b)).length - readFileSync(data(a)).length);

/** Writes `out.FORMAT` for each format, and returns the reasons of those that refuse. */
async function convertToAll(folder, path, library) {
  const convert = commands.find(({ name }) => name === 'convert');
  const host = { version: '0', readFile: async (file) => readFileSync(file) };
  const refusals = {};
  for (const format of [...PLAIN, 'v', 'json']) {
    await convert.run({ arguments: [path, `out.${format}`], options: { library } }, host).then(
      ({ output }) => folder.write(output.path, output.content),
      (error) => (refusals[format] = error.diagnostic?.code === 'cannot-convert' ? error.message : error),
    );
  }
  return refusals;
}

/** Yosys reads neither a flip-flop made of switches nor an `always` with no event, which stands for an implicit clock. */
function forYosys(verilog) {
  const flipFlop = 'module dff(input CK, output reg Q, input D); always @(posedge CK) Q <= D; endmodule';
  if (!/^always begin/m.test(verilog)) return verilog.replace(/^module dff\b.*trireg.*?endmodule/ms, flipFlop);
  return verilog.replace(/\);/, ', clock); input clock;').replace(/^always begin/m, 'always @(posedge clock) begin');
}

/** Copies the source to where the tools read it, and returns the Yosys commands that load its cells. */
function prepareSource(folder, file, source) {
  const bytes = readFileSync(data(file));
  if (file.startsWith('aiger')) folder.write(source, withPlainOutputs(bytes));
  else if (file.startsWith('blif')) folder.write(source, `${bytes}`.replace(/^\.exdc.*/ms, '.end\n'));
  else folder.write(source, forYosys(`${bytes}`));

  if (!/sky130|osu018/.test(file)) return /nangate|gsclib|saed/.test(file) ? ['read_verilog run/cells.v'] : [];
  const liberty = /osu018/.test(file)
    ? readFileSync(OSU)
    : gunzipSync(readFileSync(data('liberty/sky130hd_tt.lib.gz')));
  // Reading only the cells in use saves most of the time.
  const [head, ...cells] = `${liberty}`.replace(/}\s*$/, '').split(/^(?=\s*cell ?\()/m);
  const used = cells.filter((cell) => bytes.includes(`${/\("?(\w+)/.exec(cell)?.[1]} `));
  folder.write('cells.lib', `${head}${used.join('')}}\n`);
  return ['read_liberty -ignore_miss_func cells.lib'];
}

/** The pairs of files that must be equivalent, in forms that ABC reads. */
async function pairsToProve(folder, file, isPlain) {
  const source = `source${extname(file)}`;
  const cells = prepareSource(folder, file, source);
  const view = source === 'source.v' ? 'edges' : 'cycles';
  const jobs = { 'out.v': [view], 'out.json': [view], ...(isPlain && { 'out.aag': ['cycles'] }) };
  if (/\.(v|aag)$/.test(source)) jobs[source] = [...new Set([view, ...(isPlain ? ['cycles'] : [])])];
  await elaborate(folder, cells, jobs);
  const gold = (kind) => (jobs[source] ? `${source}.${kind}.blif` : source);
  const plain = isPlain ? ['out.bench', 'out.blif', 'out.aig', 'out.aag.cycles.blif'] : [];
  return [
    ...['out.v', 'out.json'].map((result) => [gold(view), `${result}.${view}.blif`]),
    ...plain.map((result) => [gold('cycles'), result]),
  ];
}

test('the corpus is complete', () => {
  expect(netlists).toHaveLength(66);
});

const chosen = sampled(netlists, 4, (file) => readFileSync(data(file)).length < 70_000);

test.concurrent.for(chosen)('%s gets its tests, and converts', async (file, context) => {
  const folder = workspace(context);
  const library = /osu018/.test(file) ? [OSU] : [];
  const run = await folder.tauforge(['atpg', data(file), '--out', 'run', ...library.flatMap((l) => ['--library', l])]);
  expect(run.status, run.stderr).toBe(0);
  const { faults } = folder.report('run');
  expect(faults).toMatchObject({ aborted: 0, undetected: 0 });
  const hasCells = /nangate|sky130|osu018|gsclib|saed/.test(file);
  const checked = await folder.referee('run', '--seconds', '0.2', ...(hasCells ? ['--subset'] : []));
  context.expect.soft(checked.status, checked.stdout + checked.stderr).toBe(0);

  const reason = REFUSALS.find(([files]) => files.test(file))?.[1];
  const refusals = reason ? PLAIN.map((format) => [format, expect.stringMatching(reason)]) : [];
  expect(await convertToAll(folder, data(file), library)).toEqual(Object.fromEntries(refusals));
  // With no output and no state, there is nothing to compare.
  if (faults.total === 0) return;
  for (const verdict of await compare(folder, await pairsToProve(folder, file, !reason)))
    context.expect.soft(verdict).toContain('Networks are equivalent');
});

test.for(['blif/s27.blif', 'verilog/primitive/s27.v'])('every proof fails for a changed %s', async (file, context) => {
  const folder = workspace(context);
  const text = readFileSync(data(file), 'utf8');
  folder.write(`changed${extname(file)}`, text.replace(/^11 1/m, '10 1').replace(/\bnor\b/, 'and'));
  await convertToAll(folder, folder.path(`changed${extname(file)}`), []);
  for (const verdict of await compare(folder, await pairsToProve(folder, file, true)))
    context.expect.soft(verdict).toMatch(/NOT EQUIVALENT/i);
});

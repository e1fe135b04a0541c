import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { summarize } from '@flow/report';
import { beforeAll, describe, expect, test } from 'vitest';
import { blocksOf, missingLines, pages } from './manual.js';
import { npmInstall, run, scratchFolder } from './strangers.js';
import { root, shared } from './tauforge.js';
import { launchBrowser } from './web-app.js';

const scratch = scratchFolder();
const manifestOf = (folder) => JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
const tools = { ...manifestOf('.').devDependencies, ...manifestOf('apps/web').devDependencies };
const tool = (name) => `${name}@${tools[name]}`;

/** A new project with the examples, which installs these arguments of npm. */
async function project(name, files, ...installed) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  cpSync(join(root, 'examples'), join(folder, 'examples'), { recursive: true });
  const compilerOptions = { strict: true, target: 'es2023', module: 'nodenext', types: ['node'] };
  const own = { 'package.json': '{ "type": "module" }', 'tsconfig.json': JSON.stringify({ compilerOptions }) };
  for (const [file, text] of Object.entries({ ...own, ...files })) writeFileSync(join(folder, file), text);
  await npmInstall(folder, ...installed);
  return folder;
}

/** The tarballs of these libraries and of the siblings that they need, as the manual has a user find them. */
const tarballsOf = async (...names) =>
  (await run(root, 'node', 'tooling/release/pack.js', scratch, ...names)).trim().split('\n');

test('the engine installs and runs with neither Yosys nor Redis', async () => {
  const [{ code }] = blocksOf('packages/atpg/stuck-at/README.md', 'ts');
  const tarballs = await tarballsOf('@atpg/stuck-at', '@io/netlist');
  const folder = await project('engine', { 'main.ts': code }, ...tarballs, tool('typescript'), tool('@types/node'));
  await run(folder, 'npx', 'tsc');
  expect(await run(folder, 'node', 'main.js')).toMatch(/^\d+ tests, and no complete set has fewer than \d+/);
  expect(['@yowasp', 'ioredis', 'bullmq'].filter((name) => existsSync(join(folder, 'node_modules', name)))).toEqual([]);
});

/** A method that we do not have: inputs load the flip-flops in turn, and each gets a pin. */
const DOWNSTREAM_METHOD = `
  import { mkdir, readFile, writeFile } from 'node:fs/promises';
  import { DesignEditor, overrideNextState, stateNet } from '@core/design';
  import { Budget } from '@core/execution';
  import { logicCoverage } from '@core/faults';
  import { counted, formatPercent, tableBlock, type ReportSection } from '@core/sections';
  import { checkSequential, generate, prepare, withDesign, type DftMethod, type TestOptions } from '@dft/model';
  import { writeRun } from '@flow/run';
  import { readDesign } from '@io/design';

  const applyProbes: DftMethod<TestOptions, { probes: string[] }> = async (model, options = {}) => {
    const budget = new Budget(options);
    const { design, registers } = model.circuit;
    checkSequential(model.circuit);
    const editor = new DesignEditor(design, model.library);
    const [shift, first] = [editor.addPort('t_shift'), editor.addPort('t_data')];
    const states = registers.map(({ instance }) => stateNet(editor, instance));
    registers.forEach(({ instance }, place) => overrideNextState(editor, instance, shift, states[place - 1] ?? first));
    const probes = states.map((net) => editor.nameOf(editor.addPort('t_probe', net)));
    const run = await generate(withDesign(model, editor.design, { scan: 'none' }), { ...options, ...budget.remaining });
    const section: ReportSection = {
      title: 'Probes',
      summary: [['Probes', counted(probes.length, 'pin') + ', ' + formatPercent(logicCoverage(run.faults, run.list).efficiency)]],
      blocks: [tableBlock(probes, [{ title: 'Pin', kind: 'name', cell: (pin) => pin }])],
    };
    return { ...run, details: { probes }, sections: [section] };
  };

  const model = prepare(await readDesign('examples/counter4.bench', { readFile }));
  const { files } = writeRun(await applyProbes(model), { command: 'probes' });
  await mkdir('run');
  for (const [name, text] of Object.entries(files)) await writeFile('run/' + name, text);`;

test("a downstream project's own method gets a run folder that the referee and Icarus Verilog accept", async () => {
  const tarballs = await tarballsOf('@dft/model', '@flow/run', '@io/design');
  expect([DOWNSTREAM_METHOD, ...tarballs].filter((text) => /\/internal|dft-scan|flow-jobs/.test(text))).toEqual([]);
  const folder = await project(
    'method',
    { 'main.ts': DOWNSTREAM_METHOD },
    ...tarballs,
    tool('typescript'),
    tool('@types/node'),
  );
  await run(folder, 'npx', 'tsc');
  await run(folder, 'node', 'main.js');
  await run(folder, 'node', join(shared, 'tools/referee/referee.mjs'), 'run', '--source', 'examples/counter4.bench');
  await run(folder, 'node', join(shared, 'tools/inject/inject.mjs'), 'run', '--sample', '0');
  const read = (file) => readFileSync(join(folder, 'run', file), 'utf8');
  const report = JSON.parse(read('report.json'));
  expect(report).toMatchObject({
    command: 'probes',
    access: 'pins',
    overhead: { pins: 6, scanned: 0 },
    details: { probes: { length: 4 } },
  });
  expect(report.files).toEqual(expect.arrayContaining(['patterns.stil', 'protocol.json', 'testbench.v']));
  expect(summarize(report)).toContain('Probes      4 pins, 100.00%');
  expect(read('report.html')).toContain('<h2>Probes</h2>');
});

test('Vite bundles the engine and its solver for a browser', async (context) => {
  const main = `
    import { generateTests } from '@atpg/stuck-at';
    import { Formula, solve } from '@core/sat';
    import { readBench } from '@io/netlist';
    const { tests } = await generateTests(readBench('INPUT(a)\\nINPUT(b)\\nOUTPUT(y)\\ny = AND(a, b)', 'and').netlist);
    const formula = new Formula();
    formula.addClause([formula.xor(formula.variable(), formula.variable())]);
    document.body.innerHTML = '<output>' + tests.tests.length + ' ' + (await solve(formula)).status + '</output>';`;
  const files = { 'main.js': main, 'index.html': '<body><script type="module" src="main.js"></script></body>' };
  const folder = await project('browser', files, ...(await tarballsOf('@atpg/stuck-at', '@io/netlist')), tool('vite'));
  await run(folder, 'npx', 'vite', 'build');
  const browser = await launchBrowser();
  context.onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.route('http://localhost/**', (route) =>
    route.fulfill({ path: join(folder, 'dist', new URL(route.request().url()).pathname) }),
  );
  await page.goto('http://localhost/index.html');
  expect(await page.locator('output').textContent()).toBe('3 satisfiable');
});

describe('with every library installed', () => {
  const examples = [...pages.keys()].flatMap((page) =>
    blocksOf(page, 'ts').map((block, index) => ({ ...block, name: `${page.replace(/\W/g, '-')}-${index}` })),
  );
  let folder;
  beforeAll(async () => {
    const files = Object.fromEntries(examples.map(({ name, code }) => [`${name}.ts`, code]));
    folder = await project('manual', files, ...(await tarballsOf()), tool('typescript'), tool('@types/node'));
    await run(folder, 'npx', 'tsc');
  }, 600_000);

  test.for(examples)('the example $name type-checks, and prints what it shows', async ({ name, code, shown }) => {
    expect(code).not.toContain('/internal');
    expect(missingLines(shown, await run(folder, 'node', `${name}.js`))).toEqual([]);
  });
});

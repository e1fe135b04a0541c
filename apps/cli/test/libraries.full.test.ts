import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { blocksOf, missingLines, pages } from './manual.js';
import { npmInstall, run, scratchFolder } from './strangers.js';
import { root } from './tauforge.js';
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

test("the README's example type-checks and runs, with neither Yosys nor Redis", async () => {
  const [{ code, shown }] = blocksOf('README.md', 'ts');
  const tarballs = await tarballsOf('@atpg/stuck-at', '@io/netlist');
  const folder = await project('readme', { 'main.ts': code }, ...tarballs, tool('typescript'), tool('@types/node'));
  await run(folder, 'npx', 'tsc');
  expect((await run(folder, 'node', 'main.js')).trimEnd().split('\n')).toEqual(shown);
  expect(['@yowasp', 'ioredis', 'bullmq'].filter((name) => existsSync(join(folder, 'node_modules', name)))).toEqual([]);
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

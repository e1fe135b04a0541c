import { mkdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { data } from './expected.js';
import { shared } from './tauforge.js';
import { webApp, webServer } from './web-app.js';

const MARKUP = '<img/src=x/onerror=alert(1)>';

/** Downloads the run, and checks it against the command line that the page shows, and with the referee. */
async function checkDownload(app, ...refereeing) {
  await app.download('run.zip');
  mkdirSync(app.path('web'));
  for (const [path, bytes] of Object.entries(unzipSync(readFileSync(app.path('run.zip')))))
    app.write(`web/${basename(path)}`, bytes);
  const [, ...words] = (await app.page.getByLabel('Command of this run').textContent()).split(' ');
  const { status, stderr } = await app.tauforge([...words, '--out', app.path('cli')], 'examples');
  expect(status, stderr).toBe(0);
  expect(app.contents('web')).toEqual(app.contents('cli'));
  if (app.list('web').includes('patterns.txt'))
    expect((await app.referee('web', '--seconds', '1', ...refereeing)).status).toBe(0);
}

test('the server gives its own files to this machine, and nothing else', async (context) => {
  const { address, running, tauforge } = await webServer(context);
  const { hostname, port } = new URL(address);
  const ask = (path, options = {}) =>
    new Promise((resolve) =>
      get({ hostname, port, path, ...options }, (answer) => resolve(answer.resume().statusCode)),
    );
  expect(hostname).toBe('127.0.0.1');
  expect([await ask('/'), await ask('/icon.svg?x')]).toEqual([200, 200]);
  for (const path of ['/../package.json', '/%2e%2e/package.json', '/assets/../../index.html', '/assets', '/%'])
    expect(await ask(path), path).toBe(404);
  expect(await ask('/', { headers: { host: 'elsewhere.example' } })).toBe(403);
  expect(await ask('/', { method: 'POST' })).toBe(405);
  expect(await tauforge(`web --port ${port}`)).toMatchObject({ status: 2, stderr: expect.stringContaining('in use') });
  running.child.kill('SIGINT');
  expect((await running).status).toBe(0);
});

test('a stuck-at run, from a light first view to a zip that opens again', async (context) => {
  const app = await webApp(context);
  const { page, button, tab } = app;
  const sizes = await Promise.all(
    app.requests.map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length),
  );
  expect(app.requests.join()).toMatch(/jobs-/);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(300_000);

  await button(/Test an ALU/).click();
  await page.getByText('278 of 278 faults').waitFor();
  expect(app.requests.join()).not.toMatch(/yosys|elk|highs/);
  await tab('Faults');
  await page.getByLabel('Filter by fault').selectOption('sa0');
  await page.getByText('139 faults.').waitFor();
  await page.getByRole('grid').press('End');
  await page.getByText('The tester sees the fault in this cycle.').waitFor();
  await page.locator('.canvas .value', { hasText: '1/0' }).first().waitFor();
  await button(/^by test/).click();
  await page.locator('.waves .focus').waitFor();
  await checkDownload(app);

  await page.reload();
  await page.getByLabel('Open a run').setInputFiles(app.path('run.zip'));
  await page.getByText('278 of 278 faults').waitFor();
  await tab('Faults');
  await page.getByText('278 faults.').waitFor();
});

test('dft isg draws the machine, and steps through an added transition', async (context) => {
  const app = await webApp(context);
  const { page, button } = app;
  await button(/A controller without scan/).click();
  await app.tab('States');
  await page.locator('.edge.added').first().waitFor();
  await checkDownload(app);
  const { validTest, invalidTest } = app.report('cli').details.states;
  expect(await page.locator('.state.valid.tested').count()).toBe(validTest);
  expect(await page.locator('.state.invalid.tested').count()).toBe(invalidTest);
  const said = page.getByLabel('This cycle');
  expect(await said.textContent()).toContain('to highway, by the reset');
  for (let cycle = 1; !(await said.textContent()).includes('added'); cycle++) {
    expect(cycle).toBeLessThan(app.report('cli').tests.cycles);
    await button('Next cycle').press('Enter');
  }
  await page.locator('.edge.added.current').waitFor();
});

test('Verilog with a Liberty file gets a scan chain of its cells', async (context) => {
  const app = await webApp(context);
  await app.add(app.path('examples/pwm.v'), app.path('examples/small.lib'));
  await app.run('dft scan', { seed: '7' });
  await checkDownload(app, '--subset');
  expect(app.report('web').options).toMatchObject({ seed: 7, library: ['small.lib'] });
  expect(app.read('web/design.v')).toMatch(/^\s*SDFFR? /m);
});

test('a false path is highlighted on the datapath, with its reason', async (context) => {
  const app = await webApp(context);
  await app.button(/False paths in RTL/).click();
  await checkDownload(app);
  await app.tab('Datapath');
  const { path, reason } = app.report('cli').details.falsePaths.paths[1];
  await app.page.getByLabel('False paths', { exact: true }).selectOption('1');
  await app.page.getByLabel('The chosen path').getByText(reason).waitFor();
  await app.page.locator('.module.affected').first().waitFor();
  const marked = await app.page.locator('.module.affected title').allTextContents();
  expect(marked).toContain(
    path
      .split(' → ')
      .at(-1)
      .replace(/\.\w+$/, ''),
  );
});

test("a click in the chart of compare opens that method's run", async (context) => {
  const app = await webApp(context);
  await app.add(app.path('examples/counter4.bench'));
  await app.run('compare');
  const dot = app.page.locator('.scatter').getByRole('button', { name: 'Open the run of ISG', exact: true });
  const [, cycles] = /Cycles: (\d+)/i.exec(await dot.locator('title').textContent());
  await dot.locator('text').click();
  await app.page.getByRole('tab', { name: 'States' }).waitFor();
  await checkDownload(app);
  expect(app.report('web')).toMatchObject({ command: 'dft isg', tests: { cycles: Number(cycles) } });
  await app.button(/Back to the comparison/).click();
  await dot.waitFor();
});

test('Cancel keeps the result so far, and a large run leaves the page alive', async (context) => {
  const app = await webApp(context);
  const { page, button } = app;
  await app.add(data('itc99/b17.bench'));
  await app.run('atpg', { effort: 'high' });
  await page.getByText('Generating tests…').waitFor();
  await button('Cancel').click();
  await page
    .getByText(/The run was (interrupted|cancelled)/)
    .first()
    .waitFor();

  await page.reload();
  await app.add(data('iscas89/s38417.bench'));
  await app.run('atpg');
  await page.getByText('Coverage so far').first().waitFor();
  await app.tab('Faults');
  await page.getByText('76,678 faults.').waitFor();
  await page.getByRole('grid').press('End');
  await page.locator('.canvas').waitFor();
  expect(await page.getByRole('row').count()).toBeLessThan(20);
  app.write('examples/s38417.bench', readFileSync(data('iscas89/s38417.bench')));
  await checkDownload(app);
});

test('a bad file is shown at its line, and can be put right there', async (context) => {
  const { page, button, run } = await webApp(context);
  await button('Paste text').click();
  await page.getByLabel('Text', { exact: true }).fill('INPUT(a)\nOUTPUT(y)\ny = NOPE(a)\n');
  await button('Save').click();
  await run('atpg');
  await page.getByRole('alert').getByText('pasted:3:5').waitFor();
  expect(await page.locator('.excerpt mark').textContent()).toBe('NOPE');
  await button('Edit line 3').click();
  await expect.poll(() => page.getByLabel('Text', { exact: true }).inputValue()).toContain('NOPE');
  await page.keyboard.type('y = NOT(a)');
  await button('Save').click();
  await button('Run').click();
  await page.getByText('4 of 4 faults').waitFor();
  await page.getByLabel('Open a run').setInputFiles({ name: 'x.zip', mimeType: '', buffer: Buffer.from('no zip') });
  await page.getByRole('alert').getByText('no zip, or a damaged one').waitFor();
});

test('names that are markup stay text, and so does the page of a saved run', async (context) => {
  const app = await webApp(context);
  const { page, tab } = app;
  const text = `module \\${MARKUP} (input \\${MARKUP} , output y); not (y, \\${MARKUP} ); endmodule`;
  await app.add({ name: '<img src=x onerror=alert(2)>.v', mimeType: '', buffer: Buffer.from(text) });
  await app.run('atpg');
  await page.getByRole('heading', { name: MARKUP }).waitFor();
  await tab('Faults');
  await page.getByRole('row').filter({ hasText: MARKUP }).first().click();
  await page.locator('.canvas title', { hasText: MARKUP }).first().waitFor({ state: 'attached' });
  await tab('Tests');
  await page.locator('.waves title', { hasText: MARKUP }).waitFor({ state: 'attached' });
  expect(await page.locator('main img, form img').count()).toBe(0);

  await app.download('run.zip');
  const files = unzipSync(readFileSync(app.path('run.zip')));
  const html = `<main><p onclick="alert(3)">Altered</p>${MARKUP}<a href="x">link</a><script>alert(4)</script></main>`;
  files[Object.keys(files).find((path) => path.endsWith('report.html'))] = strToU8(html);
  await page
    .getByLabel('Open a run')
    .setInputFiles({ name: 'x.zip', mimeType: '', buffer: Buffer.from(zipSync(files)) });
  await page.getByText('Altered').click();
  expect(await page.locator('.report').innerHTML()).toBe('<p>Altered</p>link');
  // Chromium reports the handlers when the sanitizer parses them.
  for (const problem of app.problems.splice(0)) expect(problem).toMatch(/inline event handler violates/);
});

test('a zip or a folder is a project, with its list, its headers and its SystemVerilog', async (context) => {
  const app = await webApp(context);
  const inputs = (file) => readFileSync(join(shared, 'cases/inputs', file));
  const zipped = ['files.f', 'rtl/sum.v', 'inc/sizes.vh', 'table.v'].map((file) => [`chip/${file}`, inputs(file)]);
  app.write('chip.zip', zipSync(Object.fromEntries(zipped)));
  await app.add(app.path('chip.zip'));
  await app.page.getByText('tauforge atpg files.f').waitFor();
  await app.run('info');
  await app.page.getByText(/sum: 3 inputs, 2 outputs, 2 flip-flops/).waitFor();

  app.write(
    'chip/rtl/top.sv',
    inputs('import.sv').toString().replace('W = 2', 'W = `BITS + 1').replace(/^/, '`include "sizes.vh"\n'),
  );
  app.write('chip/inc/sizes.vh', inputs('inc/sizes.vh'));
  app.write('chip/test/top_tb.v', 'module tb; initial $finish; endmodule');
  await app.page.getByLabel('Add a folder').setInputFiles(app.path('chip'));
  await app.page.getByText('tauforge info rtl/top.sv --include inc').waitFor();
  await app.run('info');
  await app.page.getByText(/acc: 4 inputs, 3 outputs, 3 flip-flops/).waitFor();
});

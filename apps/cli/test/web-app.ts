import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright-core';
import { expect } from 'vitest';
import { workspace } from './tauforge.js';

export const launchBrowser = () =>
  chromium.launch({ executablePath: execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim() });

/** `tauforge web` on a free port, in a scratch folder. */
export async function webServer(context) {
  const folder = workspace(context);
  const running = folder.tauforge('web --port 0');
  context.onTestFinished(async () => {
    running.child.kill();
    await running;
  });
  const [line] = await once(running.child.stdout, 'data');
  return { ...folder, running, address: String(line).trim() };
}

/** The app in the system's Chromium. The test fails if the page throws, breaks its policy or asks another origin. */
export async function webApp(context) {
  const server = await webServer(context);
  const browser = await launchBrowser();
  const session = await browser.newContext({ viewport: { width: 1400, height: 900 } });
  session.setDefaultTimeout(120_000);
  const [requests, problems] = [[], []];
  session.on('request', (request) => requests.push(request.url()));
  session.on('weberror', (error) => problems.push(error.error().stack));
  session.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  session.on('dialog', (dialog) => problems.push(`a script ran: ${dialog.message()}`));
  context.onTestFinished(async () => {
    await browser.close();
    expect(problems).toEqual([]);
    expect(requests.filter((url) => !url.replace(/^blob:/, '').startsWith(server.address))).toEqual([]);
  });
  const page = await session.newPage();
  await page.goto(server.address);
  const command = page.getByLabel('Command', { exact: true });
  await command.waitFor();
  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
  return {
    ...server,
    page,
    requests,
    problems,
    button,
    tab: (name) => page.getByRole('tab', { name }).click(),
    add: (...files) => page.getByLabel('Add files').setInputFiles(files),
    async run(name, fields = {}) {
      await command.selectOption(name);
      if (Object.keys(fields).length > 0) await page.getByText('More options').click();
      for (const [label, value] of Object.entries(fields)) {
        const field = page.getByLabel(label, { exact: true });
        await ((await field.evaluate(({ tagName }) => tagName)) === 'SELECT'
          ? field.selectOption(value)
          : field.fill(value));
      }
      await button('Run').click();
    },
    async download(file) {
      const [download] = await Promise.all([page.waitForEvent('download'), button('Download zip').click()]);
      await download.saveAs(server.path(file));
    },
  };
}

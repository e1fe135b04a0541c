// format-1-chips/ has the tests that users have stored for powered, bidirectional and latch designs. It is never written again.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { commands } from '@flow/jobs';
import { expect, test } from 'vitest';

const host = { version: '0', readFile: (path) => readFile(join(import.meta.dirname, 'format-1-chips', path)) };

/** The design, its run, what the tests are graded on, and how many faults that run had detected. */
const RUNS = [
  ['powered', 'scan', 'scan/design.v', 28],
  ['powered', 'atpg', 'source.v', 18],
  ['gpio', 'scan', 'scan/design.v', 85],
  ['gpio', 'atpg', 'source.v', 54],
  ['pads', 'scan', 'scan/design.v', 34],
  ['pads', 'atpg', 'source.v', 24],
  ['padring', 'atpg', 'atpg/design.v', 0],
  ['padring', 'atpg', 'source.v', 0],
  ['latchrf', 'scan', 'scan/design.v', 32],
  ['latchrf', 'atpg', 'source.v', 14],
  ['latch-untestable', 'scan', 'scan/design.v', 44],
  ['latch-untestable', 'atpg', 'source.v', 28],
];

test.for(RUNS)('the stored tests of %s (%s) are graded alike on its %s in every form', async (row) => {
  const [name, run, design, before] = row;
  const fsim = commands.find((command) => command.name === 'fsim');
  const options = name.startsWith('pad') ? { library: 'pads.lib' } : {};
  const detected = new Set();
  for (const form of ['txt', 'test', ...(run === 'scan' || name === 'padring' ? ['stil'] : [])]) {
    const files = [`${name}/${design}`, `${name}/${run}/patterns.${form}`];
    const { report, output } = await fsim.run({ arguments: files, options }, host);
    expect(report.mismatches).toBe(0);
    expect(report.warnings.map(({ code }) => code)).not.toContain('shift-simulated');
    detected.add(report.faults.detected);
    if (name === 'powered' && run === 'atpg') {
      expect(output.files['patterns.txt']).toContain('inputs VPWR VGND ');
      expect(output.files['patterns.txt']).not.toMatch(/^test\n(?!10)/m);
    }
  }
  expect(detected.size).toBe(1);
  // The fault lists differ a little, since the designs are now modelled in full.
  expect([...detected][0]).toBeGreaterThanOrEqual(0.8 * before);
});

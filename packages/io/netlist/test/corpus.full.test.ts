import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decodeText } from '@core/diagnostics';
import { expect, onTestFinished, test } from 'vitest';
import { readBench, writeBench } from '../src/index.js';

const data = join(import.meta.dirname, '../../../../../shared/data');
const files = readdirSync(data, { recursive: true }).filter((file) => file.endsWith('.bench'));
const load = async (path) => readBench(await decodeText(readFileSync(path), path), path);
const statements = (text) =>
  [
    ...new Set(
      text
        .replace(/#.*|[ \t\r]/g, '')
        .replaceAll('=BUF(', '=BUFF(')
        .split('\n'),
    ),
  ]
    .filter((line) => line && !line.endsWith('UNKNOWN()'))
    .sort()
    .join('\n');

test('the corpus is there', () => expect(files.length).toBeGreaterThan(80));

test.each(files)('%s is written back with the statements it has', async (file) => {
  const { netlist, warnings } = await load(join(data, file));
  expect(warnings.map(({ code }) => code)).toEqual(file.endsWith('s400.bench') ? ['undriven-net'] : []);
  const written = writeBench(netlist);
  expect(statements(written) === statements(readFileSync(join(data, file), 'utf8'))).toBe(true);
  expect(writeBench(readBench(written, file).netlist) === written).toBe(true);
});

test.each([
  ['iscas85/c880.bench', 8],
  ['iscas89/s1423.bench', 4],
  ['itc99/b04.bench', 6],
])('ABC proves that we read its mapping of %s to %i-input tables', async (file, width) => {
  const cwd = mkdtempSync(join(tmpdir(), 'tauforge-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const abc = (script) => execFileSync('berkeley-abc', ['-c', script], { cwd, encoding: 'utf8' });
  copyFileSync(join(data, file), join(cwd, 'source.bench'));
  abc(`read source.bench; strash; if -K ${width}; write_bench tables.bench`);
  expect(readFileSync(join(cwd, 'tables.bench'), 'utf8')).toContain('LUT 0x');
  writeFileSync(join(cwd, 'gates.bench'), writeBench((await load(join(cwd, 'tables.bench'))).netlist));
  expect(abc('cec tables.bench gates.bench')).toContain('Networks are equivalent');
});

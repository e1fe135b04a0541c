import { expect, test } from 'vitest';
import { workspace } from './tauforge.js';

const DESIGN = 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(z)\ny = NOT(a)\nz = AND(a, b)\n';
const GRADE = 'fsim d.bench rows.txt --fault bridging';

function prepared(context) {
  const folder = workspace(context);
  folder.write('d.bench', DESIGN);
  folder.write('rows.txt', '11\n01\n');
  return folder;
}

test('listed bridges are graded, and faults.tsv is such a list', async (context) => {
  const { tauforge, write, read, report } = prepared(context);
  write('list.txt', '\ufeff# shorts\r\na~b\r\na y AND\r\n');
  expect((await tauforge(`${GRADE} --faults list.txt --out run`)).stdout).toContain('100.00% of 1 OR');
  const rows = read('run/faults.tsv').trimEnd().split('\n').slice(1);
  expect(rows.map((row) => row.split('\t').slice(0, 6).join(' ').trim())).toEqual([
    'a~b and undetected  logic',
    'a~b or detected 1 logic',
    'a~b u undetected  logic',
    'a~y and undetected  logic feedback bridge',
  ]);
  await tauforge(`${GRADE} --faults run/faults.tsv --out again`);
  expect(report('again').faults).toEqual(report('run').faults);
});

test.for([
  ['a~q', /list.txt:1:3.*"q" is no net/s],
  ['a~b xor', /list.txt:1:5.*no kind of bridge/s],
  ['a~a', /two different nets/],
  ['', /lists no bridge/],
])('the list "%s" is refused', async ([line, message], context) => {
  const { tauforge, write } = prepared(context);
  write('list.txt', line);
  expect((await tauforge(`${GRADE} --faults list.txt --out run`)).stderr).toMatch(message);
});

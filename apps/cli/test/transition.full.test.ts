import { expect, test } from 'vitest';
import { data } from './expected.js';
import { simulate } from './icarus.js';
import { workspace } from './tauforge.js';

const COUNTER = 'examples/counter4.bench';

/** Makes the gate that drives a net 30 ns late. */
function delayed(design, net) {
  const late = design.replace(
    new RegExp(`^( *(?:assign|n?and|n?or|xn?or)) (?=(?:\\S* ?\\()?${net}\\b)`, 'm'),
    '$1 #30 ',
  );
  expect(late).not.toBe(design);
  return late;
}

test.for([
  'dft scan --launch broadside',
  'dft scan --launch skewed-load',
  'dft scan --enhanced',
  'atpg --launch enhanced',
])('the testbench of %s finds a delay, but only at speed', async (words, context) => {
  const space = workspace(context);
  const { tauforge, referee, read, write } = space;
  const verdicts = async (fast) => {
    const run = await tauforge(
      `${words} ${COUNTER} --fault transition --slow-period 200 --fast-period ${fast} --out run`,
    );
    expect(run.status, run.stderr).toBe(0);
    const sound = (await simulate(space, '')).at(-1);
    write('run/design.v', delayed(read('run/design.v'), 'carry2'));
    return [sound, (await simulate(space, '')).at(-1)].map((line) => line.slice(0, 4));
  };
  expect(await verdicts(20)).toEqual(['PASS', 'FAIL']);
  expect(await verdicts(50)).toEqual(['PASS', 'PASS']);
  expect(await referee('run', '--source', COUNTER, '--constrained', '--seconds', '0.5')).toMatchObject({ status: 0 });
});

test("TetraMAX's transition patterns for b15 have no mismatch", async (context) => {
  const { tauforge, report, read } = workspace(context);
  const files = [data('verilog/saed/b15_2ig.v'), data('patterns/tetramax/b15_2ig.tf_nf.stil')];
  const run = await tauforge(['fsim', ...files, '--fault', 'transition', '--out', 'run']);
  expect(run.status, run.stderr).toBe(0);
  expect(report('run')).toMatchObject({ mismatches: 0, faults: { model: 'transition' }, tests: { count: 1147 } });
  expect(read('run/patterns.txt').match(/ fast$/gm)).toHaveLength(1087);
});

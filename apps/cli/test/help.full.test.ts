import { commands } from '@flow/jobs';
import { expect, test } from 'vitest';
import { sampled } from './expected.js';
import { workspace } from './tauforge.js';

test.for(commands)('the examples in the help of $name work', async ({ name, arguments: words }, context) => {
  const { tauforge } = workspace(context);
  if (words.some(({ isRun }) => isRun)) await tauforge('dft scan examples/counter4.bench --out run');
  const examples = (await tauforge(`${name} --help`)).stdout.match(/(?<=^ {2}tauforge ).*/gm);
  expect(examples.length).toBeGreaterThan(0);
  for (const example of sampled(examples, 3)) expect(await tauforge(example)).toMatchObject({ status: 0, stderr: '' });
});

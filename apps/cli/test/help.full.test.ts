import { commands } from '@flow/jobs';
import { expect, test } from 'vitest';
import { sampled } from './expected.js';
import { failingCounters } from './icarus.js';
import { workspace } from './tauforge.js';

test.for(commands)('the examples in the help of $name work', async ({ name }, context) => {
  const folder = workspace(context);
  const { tauforge } = folder;
  if (name === 'export') await tauforge('dft scan examples/counter4.bench --out run');
  if (name === 'diagnose') await failingCounters(folder, { 'chip.log': 'carry2', 'chip2.log': 'carry3' });
  const examples = (await tauforge(`${name} --help`)).stdout.match(/(?<=^ {2}tauforge ).*/gm);
  expect(examples.length).toBeGreaterThan(0);
  for (const example of sampled(examples, 3)) expect(await tauforge(example)).toMatchObject({ status: 0, stderr: '' });
});

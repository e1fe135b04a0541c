import { join } from 'node:path';
import { expect, test } from 'vitest';
import { everyCommand } from '../src/arguments.js';
import { root } from './tauforge.js';

test('the commands and their options are those that api/ records', async () => {
  const lines = everyCommand.flatMap((command) => [
    ['tauforge', command.name, ...command.arguments.map(({ name }) => name)].join(' '),
    ...Object.entries(command.options)
      .map(([name, { description, placeholder, delivery, ...rule }]) => `  --${name} ${JSON.stringify(rule)}`)
      .sort(),
  ]);
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(join(root, 'api/commands.txt'));
});

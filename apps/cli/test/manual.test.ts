import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { everyCommand } from '../src/arguments.js';
import { blocksOf, libraries, pages } from './manual.js';
import { root } from './tauforge.js';

const anchorsOf = (page) =>
  (pages.get(page)?.match(/(?<=^#+ ).*/gm) ?? []).map((title) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

test('every link leads to a file and a heading', () => {
  const broken = [...pages].flatMap(([page, text]) =>
    [...text.matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('the README lists every page, and every library has an example', () => {
  const docs = [...pages.keys()].filter((page) => page.startsWith('docs/'));
  expect(docs.filter((page) => !pages.get('README.md')!.includes(`](${page})`))).toEqual([]);
  expect(libraries.filter((folder) => !pages.get(`${folder}/README.md`)!.includes('```ts'))).toEqual([]);
  expect(blocksOf('README.md', 'ts')).toHaveLength(1);
});

test('the list of commands has every command and every option, and no other', () => {
  const manual = pages.get('docs/commands.md')!;
  expect(everyCommand.filter(({ name }) => !manual.includes(`\`tauforge ${name}`))).toEqual([]);
  const options = everyCommand.flatMap((command) => Object.keys(command.options));
  expect(new Set(manual.match(/(?<=[` ]--)[a-z][a-z-]*/g))).toEqual(new Set([...options, 'help']));
});

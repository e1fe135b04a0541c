import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './tauforge.js';

const inside = (folder) =>
  readdirSync(join(root, folder))
    .filter((name) => !name.startsWith('.'))
    .map((name) => `${folder}/${name}`);

export const libraries = inside('packages').flatMap(inside);

/** The text of every page, by its path in the checkout. */
export const pages = new Map(
  [
    'README.md',
    ...inside('docs').filter((page) => page.endsWith('.md')),
    ...[...libraries, ...inside('apps')].map((folder) => `${folder}/README.md`),
  ].map((page) => [page, readFileSync(join(root, page), 'utf8')]),
);

/**
 * A page's blocks in a language, each with the lines of the `text` block that follows it at once. A block under the
 * comment `<!-- not run: why -->` is left out.
 */
export function blocksOf(page, language) {
  const block = /(<!-- not run: .*-->\n+)?```(\w+)\n([^]*?)```\n(?:\n```text\n([^]*?)```)?/g;
  return [...pages.get(page)!.matchAll(block)]
    .filter(([, skipped, own]) => own === language && !skipped)
    .map(([, , , code, shown = '']) => ({ code, shown: shown.split('\n').filter((line) => line && line !== '…') }));
}

/** The lines that are shown but were not printed, or not in that order. */
export function missingLines(shown, printed) {
  const lines = printed.split('\n').map((line) => line.trimEnd());
  let from = 0;
  return shown.filter((line) => {
    const index = lines.indexOf(line, from);
    from = Math.max(from, index + 1);
    return index < 0;
  });
}

import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { formatNotices, NOTICES_FILE } from './format.js';
import { installedWith, ownersOf } from './installed.js';

const INTRODUCTION = `The tauforge command holds the works below, or is installed with them. The versions are those that it was built with.
Its web app has notices of its own, in apps/web/dist/${NOTICES_FILE}.`;

/**
 * Writes the notices of a program beside it: for what is bundled, and for what is installed with it.
 * @param {string} root The folder of the package that the program is published in.
 * @returns {import('esbuild').Plugin}
 */
export function programNotices(root) {
  return {
    name: 'notices',
    setup({ initialOptions, onEnd }) {
      initialOptions.metafile = true;
      onEnd(({ metafile }) => {
        if (!metafile) return;
        const { absWorkingDir = '.', outdir = '.' } = initialOptions;
        const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
        const bundled = ownersOf(inputs.map((input) => resolve(absWorkingDir, input)));
        const text = formatNotices(INTRODUCTION, [...bundled, ...installedWith(root)]);
        writeFileSync(join(resolve(absWorkingDir, outdir), NOTICES_FILE), text);
      });
    },
  };
}

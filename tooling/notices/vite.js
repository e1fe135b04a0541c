import { resolve } from 'node:path';
import { formatNotices, NOTICES_FILE } from './format.js';
import { findPackage, ownersOf } from './installed.js';

const INTRODUCTION = 'The Tauforge web app holds the works below.';

/**
 * The little that is used of vite's types, since only the web app has vite.
 * @typedef {Record<string, { moduleIds?: readonly string[], originalFileNames?: readonly string[] }>} Bundle
 * @typedef {{ emitFile(file: { type: 'asset', fileName: string, source: string }): string }} Context
 * @typedef {{ name: string, generateBundle(this: Context, options: unknown, bundle: Bundle): void }} Plugin
 */

/**
 * Plugins that add the notices to the build of the app in `folder`. Vite bundles each worker on its own, before it ends
 * the page's bundle, and the page's plugins do not see a worker's modules.
 * @param {string} folder
 * @returns {{ page: Plugin, worker: Plugin }}
 */
export function appNotices(folder) {
  /** @type {Set<string>} */
  const ids = new Set();
  /** @type {(options: unknown, bundle: Bundle) => void} */
  const collect = (_, bundle) => {
    for (const { moduleIds = [], originalFileNames = [] } of Object.values(bundle))
      for (const id of [...moduleIds, ...originalFileNames]) ids.add(id);
  };
  /** The bundlers' own helpers are modules without a file. */
  const bundlers = () => {
    const vite = findPackage('vite', folder);
    const has = (/** @type {string} */ name) => [...ids].some((id) => id.startsWith(`\0${name}`));
    return [...(has('vite') ? [vite] : []), ...(has('rolldown') ? [findPackage('rolldown', vite)] : [])];
  };
  return {
    worker: { name: 'notices', generateBundle: collect },
    page: {
      name: 'notices',
      generateBundle(options, bundle) {
        collect(options, bundle);
        const files = [...ids].map((id) => resolve(folder, id.replace(/^\0|\?.*/g, '')));
        const source = formatNotices(INTRODUCTION, [...ownersOf(files), ...bundlers()]);
        this.emitFile({ type: 'asset', fileName: NOTICES_FILE, source });
      },
    },
  };
}

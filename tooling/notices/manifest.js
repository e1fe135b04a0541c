import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * @typedef {object} Manifest The package.json of another's package, in the older forms too.
 * @property {string} name
 * @property {string} version
 * @property {string | { type?: string }} [license]
 * @property {string | { name?: string }} [author]
 * @property {string | { url?: string }} [repository]
 * @property {string} [homepage]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [optionalDependencies]
 * @property {Record<string, string>} [peerDependencies]
 * @property {Record<string, { optional?: boolean }>} [peerDependenciesMeta]
 */

/** @type {(folder: string) => Manifest} */
export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

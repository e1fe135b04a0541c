// Reads what an installed package says of itself.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import hostedGitInfo from 'hosted-git-info';
import { CONTENTS } from './contents.js';
import { licencesIn, standardText } from './licences.js';
import { readManifest } from './manifest.js';

/**
 * @typedef {object} Notice
 * @property {string} name The published name, also for an alias.
 * @property {string} version
 * @property {string} [licence]
 * @property {string} [author]
 * @property {string} source
 * @property {string} text Empty if the package has no licence file. The standard text of `licence` then applies.
 * @property {string} [remark]
 * @property {readonly import('./contents.js').Part[]} parts
 */

const LICENCE_FILE = /^(licen[cs]e|copying)(?!.*\.[cm]?[jt]s$)/i;
const NOTICE_FILE = /^notice(\.md|\.txt)?$/i;

/** @type {(folder: string, pattern: RegExp) => string[]} */
function readTexts(folder, pattern) {
  const files = readdirSync(folder, { withFileTypes: true }).filter((file) => file.isFile() && pattern.test(file.name));
  const names = files.map(({ name }) => name).sort();
  const texts = names.map((name) => readFileSync(join(folder, name), 'utf8').replace(/\r\n?/g, '\n').trim());
  return texts.filter((text) => text !== '');
}

/** @type {(manifest: import('./manifest.js').Manifest) => string | undefined} */
function sourceOf({ repository, homepage }) {
  const url = typeof repository === 'string' ? repository : repository?.url;
  const addresses = [url && hostedGitInfo.fromUrl(url)?.browse(), url?.replace(/^git\+/, ''), homepage];
  return addresses.find((address) => address && /^(https?|git):\/\//.test(address));
}

/** @type {(folder: string) => string[]} */
function listCode(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : listCode(path);
    return /\.(wasm|js)$/.test(entry.name) ? [path] : [];
  });
}

/**
 * Throws if the package's licence or source cannot be found, or if nothing says whose program its WebAssembly is.
 * @param {string} folder
 * @returns {Notice}
 */
export function describe(folder) {
  const manifest = readManifest(folder);
  const { name, version, license, author } = manifest;
  const refuse = (/** @type {string} */ why) => new Error(`No notice can be written for ${name} ${version}: ${why}.`);

  const licence = typeof license === 'string' ? license : license?.type;
  const texts = readTexts(folder, LICENCE_FILE);
  if (texts.length === 0 && !(licence && licencesIn(licence).every(standardText)))
    throw refuse('it has no licence file, and its package.json names no standard licence');
  const source = sourceOf(manifest);
  if (!source) throw refuse('its package.json has no address of its source');

  const contents = CONTENTS.get(name);
  const files = listCode(folder);
  if (!contents && files.some((file) => file.endsWith('.wasm')))
    throw refuse('it holds WebAssembly. Say in tooling/notices/contents.js what is compiled into that');
  const parts = contents?.parts ?? [];
  const code = parts.some(({ mark }) => mark) ? files.map((file) => readFileSync(file)) : [];
  const own = texts.map((text) => (contents?.textEndsAt ? text.split(contents.textEndsAt)[0].trim() : text));
  return {
    name,
    version,
    licence,
    author: (typeof author === 'string' ? author : author?.name)?.replace(/\s*[<(].*/, ''),
    source,
    text: own.length > 0 ? [...own, ...readTexts(folder, NOTICE_FILE)].join('\n\n') : '',
    remark: contents?.remark,
    parts: parts.filter(({ mark }) => !mark || code.some((bytes) => bytes.includes(mark))),
  };
}

// Finds installed packages. Each is known by its real folder, so an alias or a second version of a name is no special case.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readManifest } from './manifest.js';

/**
 * The folder of the package that `folder` imports as `name`. Node's own resolution would need an export of package.json.
 * @param {string} name
 * @param {string} folder
 * @returns {string | undefined}
 */
function lookUp(name, folder) {
  const candidate = join(folder, 'node_modules', name);
  if (existsSync(join(candidate, 'package.json'))) return realpathSync(candidate);
  return dirname(folder) === folder ? undefined : lookUp(name, dirname(folder));
}

/** @type {(name: string, folder: string) => string} */
export function findPackage(name, folder) {
  const found = lookUp(name, folder);
  if (!found) throw new Error(`${name} is not installed, so its licence cannot be read. Run "npx pnpm install".`);
  return found;
}

/**
 * What an install of the package in `folder` brings along, directly or not.
 * @param {string} folder
 * @returns {string[]}
 */
export function installedWith(folder) {
  const folders = new Set([realpathSync(folder)]);
  for (const each of folders) {
    const { dependencies, optionalDependencies = {}, peerDependencies = {}, peerDependenciesMeta } = readManifest(each);
    const peers = Object.keys(peerDependencies).filter((name) => !peerDependenciesMeta?.[name]?.optional);
    for (const name of [...Object.keys({ ...dependencies, ...optionalDependencies }), ...peers]) {
      const found = name in optionalDependencies ? lookUp(name, each) : findPackage(name, each);
      if (found) folders.add(found);
    }
  }
  return [...folders].slice(1);
}

/**
 * The packages of others that the files of a bundle come from.
 * @param {Iterable<string>} files Absolute paths.
 * @returns {string[]}
 */
export function ownersOf(files) {
  const owners = [...files].flatMap((file) => {
    const path = file.replaceAll('\\', '/');
    const [folder] = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(path) ?? [];
    if (folder) return [realpathSync(folder)];
    // The compiler puts its allocator and parts of its standard library into our own WebAssembly.
    return path.endsWith('/generated/binaries.ts') ? [findPackage('assemblyscript', dirname(file))] : [];
  });
  return [...new Set(owners)];
}

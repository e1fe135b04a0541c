// Packs built libraries with the siblings that they need, or all of them, and prints the tarballs' paths.
// Arguments: the folder for the tarballs, then the names of libraries.
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { libraryFolders, readManifest, root } from '../bootstrap/workspace.js';

const [folder, ...wanted] = process.argv.slice(2);
const known = libraryFolders().map((library) => readManifest(library).name);
if (!folder || !wanted.every((name) => known.includes(name))) {
  console.error(`Usage: npm run pack:libraries -- FOLDER [LIBRARY...]\nThe libraries: ${known.join(', ')}`);
  process.exit(2);
}

// pnpm puts the siblings' versions in the place of "workspace:*", which npm would leave.
const filters = (wanted.length > 0 ? wanted : known).map((name) => `--filter-prod=${name}...`);
const destination = resolve(process.env.INIT_CWD ?? '.', folder);
const { status, stdout } = spawnSync(
  process.execPath,
  [join(root, 'node_modules/pnpm/bin/pnpm.cjs'), ...filters, 'pack', '--json', '--pack-destination', destination],
  { cwd: root, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: Infinity },
);
if (status !== 0) {
  console.error(stdout);
  process.exit(1);
}
for (const { filename } of [JSON.parse(stdout)].flat()) console.log(filename);

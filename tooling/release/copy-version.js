// The root is the package that users install, but changesets knows only the packages inside it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest, root } from '../bootstrap/workspace.js';

const { version } = readManifest(join(root, 'apps/cli'));
writeFileSync(join(root, 'package.json'), `${JSON.stringify({ ...readManifest(root), version }, null, 2)}\n`);

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { install, root, turbo } from './workspace.js';

install();
const apps = process.argv[2] === 'web' ? ['cli', 'web'] : ['cli'];
if (!apps.every((app) => existsSync(join(root, 'apps', app, 'dist')))) console.error('Building…');
turbo(['build', ...apps.map((app) => `--filter=@apps/${app}`)], { quiet: true });

// npm runs scripts in the root, but the user's paths are relative to where they typed the command.
process.chdir(process.env.INIT_CWD ?? '.');
// In this same process, so that signals and the exit status need no relaying.
await import('../../bin/tauforge.js');

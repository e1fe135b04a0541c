import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { install, root, turbo } from './workspace.js';

install();
if (!existsSync(join(root, 'apps/cli/dist'))) console.error('Building…');
turbo(['build', '--filter=@apps/cli'], { quiet: true });

// npm runs scripts in the root, but the user's paths are relative to where they typed the command.
process.chdir(process.env.INIT_CWD ?? '.');
// In this same process, so that signals and the exit status need no relaying.
await import('../../bin/tauforge.js');

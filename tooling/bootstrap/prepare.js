// npm runs this before it packs the command, and twice when it installs it from git.
import { lstatSync, mkdirSync, realpathSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { install, npm, readManifest, root, turbo } from './workspace.js';

const { name, dependencies } = readManifest(root);

/**
 * For `npm install -g` from git, npm links its temporary clone into the prefix, in place of the folder that has the
 * dependencies. It would unpack the package through that link, and then delete the clone.
 * @param {string} prefix
 * @returns {string | undefined} The empty folder that now stands in the place of such a link.
 */
function replaceLink(prefix) {
  const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  const isLink = lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || realpathSync(link) !== realpathSync(root)) return undefined;
  unlinkSync(link);
  mkdirSync(link);
  return link;
}

/** @returns {void} */
function prepare() {
  const { env } = process;
  // The first variable marks an install from git. The link to a checkout that the user installed has to stay.
  const prefix = env._PACOTE_NO_PREPARE_ && env.npm_config_global === 'true' && env.npm_config_global_prefix;
  const folder = prefix && replaceLink(prefix);
  // These would make the installs below global ones.
  for (const key of Object.keys(env))
    if (/^npm_config_(global|prefix|location)$/i.test(key)) Reflect.deleteProperty(env, key);
  install();
  turbo(['build', '--filter=@apps/cli', '--filter=@apps/web']);
  if (!folder) return;
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies }));
  npm('npm', ['install', '--ignore-scripts', '--no-package-lock', '--no-audit', '--no-fund'], folder);
}

// pnpm also runs it at the end of every install, the one above included.
const { npm_config_user_agent: agent = '', npm_command: command = '' } = process.env;
if (!agent.startsWith('pnpm/') || ['pack', 'publish'].includes(command)) prepare();

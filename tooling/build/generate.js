import { readManifest, root, turbo } from '../bootstrap/workspace.js';

/**
 * Brings up to date the generated code that the package in the working directory needs, so that its scripts also work
 * on their own. Under turbo, the task graph has done so already.
 * @returns {void}
 */
export default function generate() {
  if (process.env.TURBO_HASH) return;
  const { name } = readManifest('.');
  turbo(name === readManifest(root).name ? ['generate'] : ['generate', `--filter=${name}...`], { quiet: true });
}

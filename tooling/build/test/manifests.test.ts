import { join } from 'node:path';
import { expect, test } from 'vitest';
import { libraryFolders, readManifest, root } from '../../bootstrap/workspace.js';

const manifests = libraryFolders().map(readManifest);

test.each(Object.entries(readManifest(root).dependencies!))(
  'the command line loads the version of %s that the libraries are tested with',
  (name, version) => {
    expect(new Set(manifests.flatMap((manifest) => manifest.dependencies?.[name] ?? []))).toEqual(new Set([version]));
  },
);

test('the command and the libraries have one version', () => {
  const all = [readManifest(root), readManifest(join(root, 'apps/cli')), ...manifests];
  expect(new Set(all.map(({ version }) => version)).size, 'Raise versions with "npm run release".').toBe(1);
});

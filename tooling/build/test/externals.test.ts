import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readManifest, root } from '../../bootstrap/workspace.js';

const packages = join(root, 'packages');
const manifests = readdirSync(packages, { withFileTypes: true })
  .filter((scope) => scope.isDirectory())
  .flatMap((scope) => readdirSync(join(packages, scope.name), { withFileTypes: true }))
  .filter((entry) => entry.isDirectory())
  .map((entry) => readManifest(join(entry.parentPath, entry.name)));

test.each(Object.entries(readManifest(root).dependencies!))(
  'the command line loads the version of %s that the libraries are tested with',
  (name, version) => {
    expect(new Set(manifests.flatMap((manifest) => manifest.dependencies?.[name] ?? []))).toEqual(new Set([version]));
  },
);

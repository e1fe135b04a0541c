// What api/ records is promised to users. After an intended change, "npm run api" writes it again.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { publint } from 'publint';
import { afterAll, describe, expect, test } from 'vitest';
import { libraryFolders, readManifest, root } from '../../bootstrap/workspace.js';

const scratch = mkdtempSync(join(tmpdir(), 'tauforge-api-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const entryOf = (folder) => join(folder, 'dist/index.d.ts');
const compilerOptions = { target: 'es2023', lib: ['es2023', 'webworker'], module: 'nodenext', types: [], strict: true };

function configOf(folder) {
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: entryOf(folder),
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: libraryFolders().map(entryOf) } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: 'report',
        reportFolder: scratch,
        reportTempFolder: scratch,
      },
    },
  });
}

let compilerState;

/** The declarations that a package's entry reaches, without the extractor's own remarks. */
function reportOf(folder) {
  const config = configOf(folder);
  compilerState ??= CompilerState.create(config, { additionalEntryPoints: libraryFolders().map(entryOf) });
  const messageCallback = (message) => (message.handled = true);
  Extractor.invoke(config, { compilerState, localBuild: true, messageCallback });
  const [, code] = /```ts\n(.*)```/s.exec(readFileSync(join(scratch, 'report.api.md'), 'utf8'))!;
  return `${code.replace(/^ *\/\/.*\n/gm, '').trim()}\n`;
}

describe.for(libraryFolders().map((folder) => [readManifest(folder).name, folder]))('%s', ([name, folder]) => {
  test('offers what api/ records, and nothing that is internal', async () => {
    const report = reportOf(folder);
    expect(report).not.toContain('/internal');
    await expect(report).toMatchFileSnapshot(join(root, 'api', `${name.slice(1).replace('/', '-')}.txt`));
  });

  test('passes publint', async () => {
    expect((await publint({ pkgDir: folder, pack: false })).messages).toEqual([]);
  });
});

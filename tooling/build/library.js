// Builds the library in the working directory. Its siblings are read as source, so none has to be built first.
import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import ts from 'typescript';
import { readManifest } from '../bootstrap/workspace.js';
import { nameParameters } from './declarations.js';
import generate from './generate.js';
import { exitOnErrors, readProject } from './typescript.js';

generate();
rmSync('dist', { recursive: true, force: true });

await build({
  entryPoints: Object.values(readManifest('.').exports ?? {}).map((entry) => entry['@tauforge/source']),
  outbase: 'src',
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'neutral',
  target: 'es2023',
  sourcemap: true,
}).catch(() => process.exit(1));

const { fileNames, options } = readProject('.', {
  noCheck: true,
  noEmit: false,
  declaration: true,
  stripInternal: true,
  emitDeclarationOnly: true,
  rootDir: `${process.cwd()}/src`,
  outDir: `${process.cwd()}/dist`,
});
const program = ts.createProgram(fileNames, options);

const transformers = { afterDeclarations: [nameParameters] };
exitOnErrors(
  program
    .getRootFileNames()
    .flatMap((file) => program.emit(program.getSourceFile(file), undefined, undefined, true, transformers).diagnostics),
);

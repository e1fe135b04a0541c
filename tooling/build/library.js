// Builds the library in the working directory. Its siblings are read as source, so none has to be built first.
import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import ts from 'typescript';
import { readManifest } from '../bootstrap/workspace.js';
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

/**
 * A declaration would repeat a destructured parameter, and with it the members that were stripped as internal.
 * @type {ts.TransformerFactory<ts.SourceFile | ts.Bundle>}
 */
const nameParameters = (context) => (file) => {
  /** @type {ts.Visitor} */
  const visit = (node) => {
    if (!ts.isParameter(node) || !ts.isObjectBindingPattern(node.name)) return ts.visitEachChild(node, visit, context);
    const type =
      node.type && ts.isTypeReferenceNode(node.type) && ts.isIdentifier(node.type.typeName)
        ? node.type.typeName.text
        : '';
    const word = /[A-Z][a-z]*$/.exec(type)?.[0].toLowerCase() ?? 'options';
    const name = context.factory.createUniqueName(word, ts.GeneratedIdentifierFlags.Optimistic);
    return context.factory.updateParameterDeclaration(
      node,
      undefined,
      undefined,
      name,
      node.questionToken,
      node.type,
      undefined,
    );
  };
  return ts.visitEachChild(file, visit, context);
};

const transformers = { afterDeclarations: [nameParameters] };
exitOnErrors(
  program
    .getRootFileNames()
    .flatMap((file) => program.emit(program.getSourceFile(file), undefined, undefined, true, transformers).diagnostics),
);

// Type-checks the package in the working directory, or from the root all of them.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { foldersIn, libraryFolders, root } from '../bootstrap/workspace.js';
import generate from './generate.js';
import { exitOnErrors, readProject } from './typescript.js';

generate();
const folders =
  resolve('.') === resolve(root) ? ['.', ...libraryFolders(), ...['apps', 'tooling'].flatMap(foldersIn)] : ['.'];

// Packages with the same options share a program, because loading one takes longer than checking a package.
/** @type {Map<string, { options: ts.CompilerOptions, files: string[] }>} */
const groups = new Map();
for (const folder of folders.filter((each) => existsSync(join(each, 'tsconfig.json')))) {
  const { fileNames, options } = readProject(folder);
  const key = JSON.stringify(options);
  groups.set(key, { options, files: [...(groups.get(key)?.files ?? []), ...fileNames] });
}

exitOnErrors(
  [...groups.values()].flatMap(({ options, files }) => {
    const program = ts.createProgram(files, options);
    // Siblings are read as source, and each is checked with its own options.
    const own = files.map((file) => program.getSourceFile(file));
    return [
      ...program.getOptionsDiagnostics(),
      ...program.getGlobalDiagnostics(),
      ...own.flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]),
    ];
  }),
);

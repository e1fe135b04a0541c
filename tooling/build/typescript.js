import { join, resolve } from 'node:path';
import ts from 'typescript';

/**
 * The files and the compiler options of a package.
 * @param {string} folder
 * @param {ts.CompilerOptions} [overrides]
 * @returns {ts.ParsedCommandLine}
 */
export function readProject(folder, overrides = {}) {
  const { config, error } = ts.readConfigFile(join(folder, 'tsconfig.json'), ts.sys.readFile);
  exitOnErrors(error ? [error] : []);
  const project = ts.parseJsonConfigFileContent(config, ts.sys, resolve(folder), overrides);
  exitOnErrors(project.errors);
  return project;
}

/**
 * @param {readonly ts.Diagnostic[]} diagnostics
 * @returns {void}
 */
export function exitOnErrors(diagnostics) {
  if (diagnostics.length === 0) return;
  const format = process.stderr.isTTY ? ts.formatDiagnosticsWithColorAndContext : ts.formatDiagnostics;
  console.error(format(diagnostics, ts.createCompilerHost({})));
  process.exit(1);
}

import ts from 'typescript';

/**
 * Loads the project of the package in the working directory.
 * @param {ts.CompilerOptions} [overrides]
 * @returns {ts.Program}
 */
export function loadProgram(overrides = {}) {
  const { config, error } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  exitOnErrors(error ? [error] : []);
  const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd(), overrides);
  exitOnErrors(errors);
  return ts.createProgram(fileNames, options);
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

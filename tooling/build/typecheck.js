import generate from './generate.js';
import { exitOnErrors, loadProgram } from './typescript.js';

generate();
const program = loadProgram();
// Siblings are read as source, and each is checked in its own package.
const own = program.getRootFileNames().map((file) => program.getSourceFile(file));
exitOnErrors([
  ...program.getConfigFileParsingDiagnostics(),
  ...program.getOptionsDiagnostics(),
  ...program.getGlobalDiagnostics(),
  ...own.flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]),
]);

export { Budget, type Progress, type RunOptions, type StopReason } from './budget.js';
export type { DiagnosticCode } from './catalogue.js';
export { formatDiagnostic, InputError, type Diagnostic, type SourceLocation } from './diagnostic.js';
export { Random } from './random.js';

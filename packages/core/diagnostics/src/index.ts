export type { Progress, RunOptions, StopReason } from './budget.js';
export type { DiagnosticCode } from './catalogue.js';
export { decodeText } from './decode.js';
export { formatDiagnostic, InputError, type Diagnostic, type SourceLocation } from './diagnostic.js';
export type { Workers } from './workers.js';

export type { Progress, RunOptions, StopReason, Workers } from '@core/execution';
export type { DiagnosticCode } from './catalogue.js';
export { decodeText } from './decode.js';
export { formatDiagnostic, InputError, usageError, type Diagnostic, type SourceLocation } from './diagnostic.js';
export { checkFileSize } from './limits.js';
export { isOutOfMemory } from './memory.js';
export { quote } from './quote.js';
export { StoppedError } from './stopped.js';

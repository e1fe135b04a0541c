export { Budget, type Progress, type RunOptions, type StopReason } from './budget.js';
export type { DiagnosticCode } from './catalogue.js';
export { decodeText, unpack } from './decode.js';
export { formatDiagnostic, InputError, type Diagnostic, type SourceLocation } from './diagnostic.js';
export { locator } from './locator.js';
export { quote } from './quote.js';
export { Random } from './random.js';
export { runTasks, type Service, type Session, type Workers } from './workers.js';

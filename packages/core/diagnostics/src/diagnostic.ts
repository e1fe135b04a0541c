import type { DiagnosticCode } from './catalogue.js';

/** Lines and columns count from 1. A binary file has neither. */
export interface SourceLocation {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** An error or a warning about the user's input. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly code: DiagnosticCode;
  /** The cause, as a phrase with no full stop. */
  readonly message: string;
  /** What the user can do about it, as a sentence. */
  readonly remedy: string;
  readonly location?: SourceLocation;
}

/** A diagnostic as the command line prints it: the place, the code and the cause, then the remedy on a second line. */
export function formatDiagnostic({ severity, code, message, remedy, location }: Diagnostic): string {
  const place = [location?.file, location?.line, location?.column].filter((part) => part !== undefined).join(':');
  return `${place ? `${place}: ` : ''}${severity}[${code}]: ${message}\n  ${remedy}`;
}

/** The user's input is at fault. Any other exception is a bug in Tauforge or in its caller. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly diagnostic: Diagnostic;

  constructor(problem: Omit<Diagnostic, 'severity'>) {
    const diagnostic: Diagnostic = { severity: 'error', ...problem };
    super(formatDiagnostic(diagnostic));
    this.diagnostic = diagnostic;
  }
}

/** The error for options that do not fit each other or the design. */
export function usageError(message: string, remedy: string): InputError {
  return new InputError({ code: 'usage', message, remedy });
}

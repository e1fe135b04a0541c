import { InputError, quote, type SourceLocation } from '@core/diagnostics';
import type { SourceFile } from './verilog/sources.js';

/** Loads the file that a directive in the file `from` names. */
export type Include = (path: string, from: string) => Promise<SourceFile>;

/** What is wrong with an included file. If it cannot be read, that is told at the directive. */
export function includeError(path: string, failure: InputError, location: SourceLocation): InputError {
  const { diagnostic } = failure;
  if (diagnostic.code !== 'unreadable-file') return failure;
  return new InputError({ ...diagnostic, message: `cannot include ${quote(path)}: ${diagnostic.message}`, location });
}

export async function loadIncluded(
  include: Include | undefined,
  path: string,
  from: string,
  locate: () => SourceLocation,
): Promise<SourceFile> {
  if (!include) {
    const [message, remedy] = [`cannot include ${quote(path)}`, 'Put its text in this file.'];
    throw new InputError({ code: 'unreadable-file', message, remedy, location: locate() });
  }
  return include(path, from).catch((error: unknown) => {
    throw error instanceof InputError ? includeError(path, error, locate()) : error;
  });
}

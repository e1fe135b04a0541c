import { InputError, quote, type SourceLocation } from '@core/diagnostics';
import type { SourceFile } from './verilog/sources.js';

/** Loads the file that a directive in the file `from` names. */
export type Include = (path: string, from: string) => Promise<SourceFile>;

/** An included file. If it cannot be read, the error is at the directive. */
export async function loadIncluded(
  include: Include | undefined,
  path: string,
  from: string,
  locate: () => SourceLocation,
): Promise<SourceFile> {
  const refusal = (detail: string, remedy: string): InputError =>
    new InputError({
      code: 'unreadable-file',
      message: `cannot include ${quote(path)}${detail}`,
      remedy,
      location: locate(),
    });
  if (!include) throw refusal('', 'Put its text in this file.');
  return include(path, from).catch((error: unknown) => {
    if (!(error instanceof InputError) || error.diagnostic.code !== 'unreadable-file') throw error;
    throw refusal(`: ${error.diagnostic.message}`, error.diagnostic.remedy);
  });
}

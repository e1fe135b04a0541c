import { formatDiagnostic, InputError, isOutOfMemory, StoppedError } from '@core/diagnostics';
import { ExitStatus } from './exit-status.js';

export interface Failure {
  readonly text: string;
  readonly status: ExitStatus;
}

export const OUT_OF_MEMORY: Failure = {
  text: formatDiagnostic({
    severity: 'error',
    code: 'too-large',
    message: 'Tauforge ran out of memory, and wrote nothing',
    remedy:
      'Use fewer --threads, or allow it more: raise ulimit -v, or set NODE_OPTIONS=--max-old-space-size=MEGABYTES.',
  }),
  status: ExitStatus.BadInput,
};

/** A URL in the wrong place is quoted as a file or an option, perhaps cut short. */
function withoutPasswords(message: string): string {
  return message.replace(/(rediss?:\/\/)(?!HOST|localhost)\S*/gi, '$1…');
}

/** What to tell the user about an exception. */
export function failureOf(error: unknown): Failure {
  if (error instanceof StoppedError) {
    const status = error.stopped === 'interrupted' ? ExitStatus.Interrupted : ExitStatus.CheckFailed;
    return { text: error.message, status };
  }
  if (error instanceof InputError) return { text: withoutPasswords(error.message), status: ExitStatus.BadInput };
  if (isOutOfMemory(error)) return OUT_OF_MEMORY;
  const trace = process.getBuiltinModule('node:util').inspect(error);
  const text = `Tauforge failed, which is a bug. Please report it with the command and this trace.\n ${trace}`;
  return { text, status: ExitStatus.Bug };
}

import type { Host } from '@flow/jobs';
import { ExitStatus } from './exit-status.js';

/** `npm start` passes a Ctrl-C on, so that one key press can arrive twice. */
const ECHO_MILLISECONDS = 500;

/** The first Ctrl-C asks the job to finish with what it has; another one gives up. */
export function handleInterrupts(): Required<Pick<Host, 'signal' | 'unstoppable'>> {
  const controller = new AbortController();
  let firstAt: number | undefined;
  const interrupt = (): void => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > ECHO_MILLISECONDS) process.exit(ExitStatus.Interrupted);
    controller.abort();
  };
  process.on('SIGINT', interrupt);
  return {
    signal: controller.signal,
    // A handler would not run until such work ends. Without one, the system ends the process.
    unstoppable(work) {
      process.off('SIGINT', interrupt);
      return work().finally(() => process.on('SIGINT', interrupt));
    },
  };
}

// The main thread only watches the job and prints for it, so it loads little.
import { ExitStatus } from './exit-status.js';
import { needsRelaunch, relaunch } from './relaunch.js';
import { supervise } from './supervisor.js';
import { printError, watchOutput } from './terminal.js';

async function main(words: readonly string[]): Promise<ExitStatus> {
  if (needsRelaunch()) return relaunch();
  return (await supervise(words)) ?? (await import('./other-commands.js')).runOther(words);
}

const hasOutput = watchOutput();
const status = await main(process.argv.slice(2)).catch(async (error: unknown) => {
  const failure = (await import('./failure.js')).failureOf(error);
  printError(failure.text);
  return failure.status;
});
process.exitCode = hasOutput() ? status : ExitStatus.BadInput;

import { InputError } from '@core/diagnostics';
import manifest from '../package.json' with { type: 'json' };
import { parseCommandLine } from './arguments.js';
import { commandHelp, generalHelp } from './help.js';
import { ExitStatus, runCommand } from './run.js';

async function main(words: readonly string[]): Promise<ExitStatus> {
  const line = parseCommandLine(words);
  if (line.action === 'run') return runCommand(line.command, line.request, manifest.version);
  if (line.action === 'version') process.stdout.write(`${manifest.version}\n`);
  else process.stdout.write(line.command ? commandHelp(line.command) : generalHelp());
  return ExitStatus.Done;
}

// A reader that has seen enough, such as `head`, is no reason to lose the run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    const badInput = error instanceof InputError;
    if (badInput) process.stderr.write(`${error.message}\n`);
    else console.error('Tauforge failed, which is a bug. Please report it with the command and this trace.\n', error);
    process.exitCode = badInput ? ExitStatus.BadInput : ExitStatus.Bug;
  },
);

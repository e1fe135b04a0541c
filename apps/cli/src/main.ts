import { InputError } from '@core/diagnostics';
import manifest from '../package.json' with { type: 'json' };
import { parseCommandLine } from './arguments.js';
import { ExitStatus } from './exit-status.js';
import { commandHelp, generalHelp } from './help.js';
import { runCommand } from './run.js';

async function main(words: readonly string[]): Promise<ExitStatus> {
  const line = parseCommandLine(words);
  if (line.action === 'run') {
    if ('run' in line.command) return runCommand(line.command, line.request, manifest.version);
    await line.command.serve(line.request, manifest.version);
  } else if (line.action === 'version') process.stdout.write(`${manifest.version}\n`);
  else process.stdout.write(line.command ? commandHelp(line.command) : generalHelp());
  return ExitStatus.Done;
}

/** A URL in the wrong place is quoted as a file or an option, perhaps cut short. */
function withoutPasswords(message: string): string {
  return message.replace(/(rediss?:\/\/)(?!HOST|localhost)\S*/gi, '$1…');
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
    if (badInput) process.stderr.write(`${withoutPasswords(error.message)}\n`);
    else console.error('Tauforge failed, which is a bug. Please report it with the command and this trace.\n', error);
    process.exitCode = badInput ? ExitStatus.BadInput : ExitStatus.Bug;
  },
);

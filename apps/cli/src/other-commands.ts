import manifest from '../package.json' with { type: 'json' };
import { parseCommandLine } from './arguments.js';
import { ExitStatus } from './exit-status.js';
import { commandHelp, generalHelp } from './help.js';
import { print } from './terminal.js';

/** Help, the version and the servers, none of which is a job. */
export async function runOther(words: readonly string[]): Promise<ExitStatus> {
  const line = parseCommandLine(words);
  if (line.action === 'version') print(`${manifest.version}\n`);
  else if (line.action === 'help') print(line.command ? commandHelp(line.command) : generalHelp());
  else if ('serve' in line.command) await line.command.serve(line.request, manifest.version);
  return ExitStatus.Done;
}

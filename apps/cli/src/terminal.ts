import { CAUSES } from './causes.js';
import { ExitStatus } from './exit-status.js';

const fs = process.getBuiltinModule('node:fs');
let isLost = false;

export function printError(line: string): void {
  process.stderr.write(`${line}\n`);
}

/** A reader that has seen enough, such as `head`, is no reason to lose the run. */
function noteFailure({ code = '', message }: NodeJS.ErrnoException): void {
  if (code === 'EPIPE' || isLost) return;
  isLost = true;
  process.exitCode = ExitStatus.BadInput;
  printError(`error[unwritable-output]: cannot write to standard output: ${CAUSES[code] ?? message}`);
  printError('  Fix that, or send it to another place.');
}

/** Node's stream takes no notice if a file has room for only a part of the text. */
export function print(text: string): void {
  try {
    if (fs.fstatSync(1).isFile()) fs.writeFileSync(1, text);
    else process.stdout.write(text);
  } catch (error) {
    noteFailure(error as NodeJS.ErrnoException);
  }
}

/** Keeps a failure of the standard streams from ending the run. Returns what tells if all output has arrived so far. */
export function watchOutput(): () => boolean {
  process.stdout.on('error', noteFailure);
  process.stderr.on('error', () => undefined);
  return () => !isLost;
}

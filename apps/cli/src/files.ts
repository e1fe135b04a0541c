import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { checkFileSize, InputError, isOutOfMemory } from '@core/diagnostics';
import { CAUSES } from './causes.js';

function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (error instanceof InputError || code === undefined || isOutOfMemory(error)) throw error;
  return CAUSES[code] ?? message;
}

/** A pipe or a device does not tell its size, and may never end. */
async function readWithinLimit(handle: FileHandle, file: string): Promise<Uint8Array> {
  const stats = await handle.stat();
  checkFileSize(stats.size, file);
  if (stats.isFile() && stats.size > 0) return handle.readFile();
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of handle.createReadStream() as AsyncIterable<Buffer>) {
    size += chunk.length;
    checkFileSize(size, file);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readInput(file: string): Promise<Uint8Array> {
  try {
    const handle = await open(file);
    return await readWithinLimit(handle, file).finally(() => handle.close());
  } catch (error) {
    const message = `cannot read the file: ${causeOf(error)}`;
    throw new InputError({
      code: 'unreadable-file',
      message,
      remedy: 'Check the path and its permissions.',
      location: { file },
    });
  }
}

/** The error about `file` for a failure of the file system. It throws any other exception. */
export function unwritable(file: string, error: unknown): InputError {
  const message = `cannot write here: ${causeOf(error)}`;
  return new InputError({ code: 'unwritable-output', message, remedy: 'Fix that, or choose another place.', location: { file } });
}

/** Runs `action`, and turns a failure of the file system into an error about `file`. */
export function writing<Result>(file: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw unwritable(file, error);
  }
}

/** The absolute path behind any symbolic link, so that replacing it keeps the link. */
export function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : resolve(path);
}

/** Throws unless `folder` can be written to, or be created. */
export function checkWritable(folder: string): void {
  let existing = folder;
  while (!statSync(existing, { throwIfNoEntry: false }) && dirname(existing) !== existing) existing = dirname(existing);
  accessSync(`${existing}/.`, constants.W_OK);
}

/** Gives `action` a hidden folder inside `parent`, from where a rename is atomic, and removes it afterwards. */
export function withStaging<Result>(parent: string, action: (staging: string) => Result): Result {
  mkdirSync(parent, { recursive: true });
  const staging = mkdtempSync(join(parent, '.tauforge-new-'));
  try {
    return action(staging);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

export function checkOutputFile(file: string, inputs: readonly string[]): void {
  writing(file, () => {
    checkWritable(dirname(realPath(file)));
    if (!inputs.map(realPath).includes(realPath(file))) return;
    throw new InputError({
      code: 'output-exists',
      message: 'the output would replace the input',
      remedy: 'Choose another name.',
      location: { file },
    });
  });
}

export function writeOutputFile(file: string, content: string | Uint8Array): void {
  writing(file, () => {
    const target = realPath(file);
    withStaging(dirname(target), (staging) => {
      writeFileSync(join(staging, 'file'), content);
      renameSync(join(staging, 'file'), target);
    });
  });
}

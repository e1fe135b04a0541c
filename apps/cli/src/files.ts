import {
  accessSync,
  closeSync,
  constants,
  createReadStream,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { checkFileSize, InputError, isOutOfMemory } from '@core/diagnostics';
import { CAUSES } from './causes.js';

const CHARACTERS_PER_WRITE = 1 << 16;

function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (error instanceof InputError || code === undefined || isOutOfMemory(error)) throw error;
  return CAUSES[code] ?? message;
}

/** A pipe or a device does not tell its size, and may never end. */
async function readStream(stream: Readable, file: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    size += chunk.length;
    checkFileSize(size, file);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function readWithinLimit(file: string): Promise<Uint8Array> {
  const stats = await stat(file);
  checkFileSize(stats.size, file);
  if (stats.isFile() && stats.size > 0) return readFile(file);
  if (!stats.isFIFO() || process.platform !== 'linux') return readStream(createReadStream(file), file);
  // Node cannot exit while it waits in a read, but it can while it waits for an event.
  const fd = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
  return readStream(new (await import('node:net')).Socket({ fd, writable: false }), file);
}

export async function readInput(file: string): Promise<Uint8Array> {
  try {
    return await readWithinLimit(file);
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
  return new InputError({
    code: 'unwritable-output',
    message,
    remedy: 'Fix that, or choose another place.',
    location: { file },
  });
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

/** `checkWanted` can end the writing by throwing. */
export function writePieces(path: string, pieces: Iterable<string>, checkWanted: () => void): void {
  const file = openSync(path, 'w');
  try {
    let pending = '';
    for (const piece of pieces) {
      pending += piece;
      if (pending.length < CHARACTERS_PER_WRITE) continue;
      checkWanted();
      writeFileSync(file, pending);
      pending = '';
    }
    writeFileSync(file, pending);
  } finally {
    closeSync(file);
  }
}

/** The file is replaced only once all of the new one is written. */
export function writeOutputFile(file: string, content: Iterable<string> | Uint8Array, checkWanted: () => void): void {
  writing(file, () => {
    const target = realPath(file);
    withStaging(dirname(target), (staging) => {
      const fresh = join(staging, 'file');
      if (typeof content === 'string' || content instanceof Uint8Array) writeFileSync(fresh, content);
      else writePieces(fresh, content, checkWanted);
      renameSync(fresh, target);
    });
  });
}

import {
  copyFileSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  unlinkSync,
} from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { InputError } from '@core/diagnostics';
import { filesOfRun } from '@flow/report';
import { checkWritable, realPath, withStaging, writePieces, writing } from './files.js';

type Files = Readonly<Record<string, string>>;
type Streams = Readonly<Partial<Record<string, () => Iterable<string>>>>;

const EARLIER = 'tauforge-earlier-';

export interface Renaming {
  readonly from: string;
  readonly to: string;
}

/** What a folder holds: the files that an earlier run wrote, and everything else. */
interface Contents {
  readonly ours: readonly string[];
  readonly theirs: readonly string[];
}

function inspect(path: string): Contents {
  if (!lstatSync(realPath(path), { throwIfNoEntry: false })) return { ours: [], theirs: [] };
  const isFolder = statSync(path).isDirectory();
  const entries = isFolder ? readdirSync(path, { withFileTypes: true }) : [];
  if (isFolder && entries.length === 0) return { ours: [], theirs: [] };
  const hasReport = entries.some((entry) => entry.name === 'report.json' && entry.isFile());
  const written = hasReport && filesOfRun(readFileSync(join(path, 'report.json'), 'utf8'));
  if (!written) {
    throw new InputError({
      code: 'output-exists',
      message: isFolder ? 'the folder is not empty, and is not an earlier run' : 'this is a file, not a folder',
      remedy: 'Choose a new or empty folder with --out.',
      location: { file: path },
    });
  }
  const ours = entries.filter((entry) => entry.isFile() && written.includes(entry.name)).map(({ name }) => name);
  return { ours, theirs: entries.map(({ name }) => name).filter((name) => !ours.includes(name)) };
}

/** Throws an `InputError` unless a run can be written to `path`. */
export function checkRunFolder(path: string): void {
  writing(path, () => {
    inspect(path);
    checkWritable(realPath(path));
  });
}

/**
 * Writes a run to a new folder, an empty one or an earlier run. Whatever the user put there stays. If such a file, or
 * one of this run's `inputs`, has the name of a new file, it gets another; those are returned. `checkWanted` can
 * end the writing by throwing, which leaves the folder as it was.
 */
export function writeRunFolder(
  path: string,
  files: Files,
  inputs: readonly string[],
  streams: Streams = {},
  checkWanted = (): void => undefined,
): Renaming[] {
  return writing(path, () => {
    const folder = realPath(path);
    const { ours, theirs } = inspect(path);
    const read = inputs.map(realPath);
    const isLostInput = (name: string): boolean =>
      read.includes(join(folder, name)) && readFileSync(join(folder, name), 'utf8') !== files[name];
    const obsolete = ours.filter((name) => !isLostInput(name));
    const kept = [...theirs, ...ours.filter((name) => !obsolete.includes(name))].map((from) => {
      let to = from;
      for (let n = 1; Object.hasOwn(files, to) || (to !== from && theirs.includes(to)); n++) to = `kept-${n}-${from}`;
      return { from, to };
    });

    const whole = canSwap(folder);
    withStaging(whole ? dirname(folder) : folder, (staging) => {
      // A folder of its own gets the usual permissions, which the private staging folder lacks.
      const fresh = join(staging, 'run');
      mkdirSync(fresh);
      for (const name of Object.keys(files))
        writePieces(join(fresh, name), streams[name]?.() ?? [files[name]], checkWanted);
      checkWanted();
      (whole ? swapFolder : swapFiles)(folder, fresh, obsolete, kept);
    });
    return kept.filter(({ from, to }) => from !== to);
  });
}

/** A mount point cannot be renamed, nor a folder in a read-only one, and a shell would be stranded in its old folder. */
function canSwap(folder: string): boolean {
  if (!existsSync(folder)) return true;
  if (`${process.cwd()}${sep}`.startsWith(`${folder}${sep}`)) return false;
  try {
    checkWritable(dirname(folder));
  } catch {
    return false;
  }
  return statSync(folder).dev === statSync(dirname(folder)).dev;
}

/** Nothing here removes a tree, so a failure at any step leaves the user's files in one of the two folders. */
function swapFolder(folder: string, fresh: string, obsolete: readonly string[], kept: readonly Renaming[]): void {
  if (!existsSync(folder)) return renameSync(fresh, folder);
  const holder = mkdtempSync(join(dirname(folder), EARLIER));
  const earlier = join(holder, 'run');
  try {
    renameSync(folder, earlier);
    renameSync(fresh, folder);
  } catch (error) {
    if (existsSync(earlier)) renameSync(earlier, folder);
    rmdirSync(holder);
    throw error;
  }
  for (const { from, to } of kept) renameSync(join(earlier, from), join(folder, to));
  for (const name of obsolete) unlinkSync(join(earlier, name));
  rmdirSync(earlier);
  rmdirSync(holder);
}

function linkOrCopy(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to);
  }
}

/** The folder holds files of both runs for a moment, so a whole copy of the earlier one is kept until then. */
function swapFiles(folder: string, fresh: string, obsolete: readonly string[], kept: readonly Renaming[]): void {
  const copy = join(dirname(fresh), 'earlier');
  mkdirSync(copy);
  for (const name of obsolete) linkOrCopy(join(folder, name), join(copy, name));
  const holder = mkdtempSync(join(folder, EARLIER));
  renameSync(copy, join(holder, 'run'));

  // The report lists the files that are ours, so it is the last to change.
  const names = readdirSync(fresh).sort((a, b) => Number(a === 'report.json') - Number(b === 'report.json'));
  for (const { from, to } of kept) if (from !== to) renameSync(join(folder, from), join(folder, to));
  for (const name of names) renameSync(join(fresh, name), join(folder, name));
  for (const name of obsolete) if (!names.includes(name)) unlinkSync(join(folder, name));
  rmSync(holder, { recursive: true });
}

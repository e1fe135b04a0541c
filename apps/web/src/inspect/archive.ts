// A run folder, or a project, as a zip.
import { InputError } from '@core/diagnostics';
import { unzipSync, zipSync, type Unzipped } from 'fflate';

export type Files = ReadonlyMap<string, Blob>;

const MOST_BYTES = 2 ** 31;

export function notARun(message: string): InputError {
  const remedy = 'Choose a zip of a run folder, or all the files in one.';
  return new InputError({ code: 'wrong-format', message, remedy });
}

export async function zipFiles(files: Files, folder: string): Promise<Blob> {
  const entries: Record<string, Uint8Array> = {};
  for (const [name, blob] of files) entries[`${folder}/${name}`] = new Uint8Array(await blob.arrayBuffer());
  return new Blob([zipSync(entries, { level: 4 })], { type: 'application/zip' });
}

function unzip(bytes: Uint8Array): Unzipped {
  let total = 0;
  try {
    unzipSync(bytes, { filter: ({ originalSize }) => (total += originalSize) < 0 });
    if (total <= MOST_BYTES) return unzipSync(bytes);
  } catch {
    throw notARun('the file is no zip, or a damaged one');
  }
  throw notARun(`the zip holds more than ${MOST_BYTES / 2 ** 30} GB`);
}

/** The files of a zip, by their paths. */
export async function unzipFiles(zip: Blob): Promise<Files> {
  const entries = Object.entries(unzip(new Uint8Array(await zip.arrayBuffer())));
  const files = entries.map(([path, bytes]) => [path.replaceAll('\\', '/'), new Blob([bytes])] as const);
  return new Map(files.filter(([path]) => !path.endsWith('/')));
}

/** With its last `/`, or empty. */
export function folderOf(path: string): string {
  return path.replace(/[^/]*$/, '');
}

/** The files beside the outermost `report.json`. */
export function filesOfRun(files: Files): Files {
  const reports = [...files.keys()].filter((path) => path === `${folderOf(path)}report.json`);
  const home = reports
    .map(folderOf)
    .sort((a, b) => a.length - b.length)
    .at(0);
  return new Map(
    [...files].flatMap(([path, blob]) => (folderOf(path) === home ? [[path.slice(home.length), blob]] : [])),
  );
}

export async function unzipRun(zip: Blob): Promise<Files> {
  return filesOfRun(await unzipFiles(zip));
}

// A run folder as a zip.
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

/** The files beside the outermost `report.json`. */
export async function unzipRun(zip: Blob): Promise<Files> {
  const entries = Object.entries(unzip(new Uint8Array(await zip.arrayBuffer()))).map(([path, bytes]) => {
    const start = path.search(/[^/\\]*$/);
    return { folder: path.slice(0, start), name: path.slice(start), bytes };
  });
  const reports = entries.filter(({ name }) => name === 'report.json');
  const home = reports.sort((a, b) => a.folder.length - b.folder.length).at(0)?.folder;
  return new Map(
    entries.filter(({ folder, name }) => folder === home && name).map(({ name, bytes }) => [name, new Blob([bytes])]),
  );
}

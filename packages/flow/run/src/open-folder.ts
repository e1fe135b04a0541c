// Finds out what a folder holds, with nothing but a way to read files.
import { decodeText, InputError, type Diagnostic } from '@core/diagnostics';
import { filesOfRun } from '@flow/report';
import type { ReadDesignOptions } from '@io/design';
import type { SourceFile } from '@io/netlist';

type ReadFile = ReadDesignOptions['readFile'];

export interface OpenFolder {
  readonly path: (name: string) => string;
  readonly read: (name: string) => Promise<SourceFile>;
  readonly patterns: SourceFile;
  /** The first release wrote none. */
  readonly protocol?: SourceFile;
  /** Only a report that Tauforge wrote, and the files that it lists. */
  readonly report?: SourceFile;
  readonly listed?: readonly string[];
}

const GIVE_A_RUN = 'Give the folder that atpg, fsim or dft wrote.';

async function explainNoRun(folder: string, readFile: ReadFile): Promise<Omit<Diagnostic, 'severity'>> {
  try {
    await readFile(folder);
    return { code: 'wrong-format', message: 'this is a file, and not the folder of a run', remedy: GIVE_A_RUN };
  } catch (error) {
    // Each program has its own error for reading a folder. These are the words of Node and of the command.
    return /EISDIR|it is a folder/.test(String(error))
      ? { code: 'wrong-format', message: 'the folder is no run, since it has no patterns.txt', remedy: GIVE_A_RUN }
      : { code: 'unreadable-file', message: 'there is no such folder, or it cannot be read', remedy: GIVE_A_RUN };
  }
}

/** Throws a located `InputError` unless the folder is a run with tests. */
export async function openFolder(folder: string, readFile: ReadFile): Promise<OpenFolder> {
  const path = (name: string): string => `${folder.replace(/[/\\]+$/, '')}/${name}`;
  const decode = async (bytes: Uint8Array, file: string): Promise<SourceFile> => ({
    file,
    text: await decodeText(bytes, file),
  });
  const read = async (name: string): Promise<SourceFile> => decode(await readFile(path(name)), path(name));
  const readIfThere = (name: string): Promise<SourceFile | undefined> =>
    readFile(path(name)).then(
      (bytes) => decode(bytes, path(name)),
      (error: unknown) => {
        if (error instanceof InputError && error.diagnostic.code !== 'unreadable-file') throw error;
        return undefined;
      },
    );
  const report = await readIfThere('report.json');
  const listed = report && filesOfRun(report.text);
  // What the report lists must be there. Without its protocol.json, a run would be read in the wrong test mode.
  const readOwn = (name: string): Promise<SourceFile | undefined> =>
    (listed?.includes(name) ? read : readIfThere)(name);
  const patterns = await readOwn('patterns.txt');
  if (patterns)
    return { path, read, patterns, protocol: await readOwn('protocol.json'), report: listed && report, listed };
  const location = { file: folder };
  if (!listed) throw new InputError({ ...(await explainNoRun(folder, readFile)), location });
  const remedy = listed.includes('design.v') ? 'Make it again without --no-tests.' : GIVE_A_RUN;
  throw new InputError({ code: 'empty-file', message: 'the run has no tests', remedy, location });
}

// A folder or a zip: which of its files are the design.
import { InputError } from '@core/diagnostics';
import { filesOfRun, folderOf, unzipFiles, type Files } from '../inspect/archive.js';
import { sourceOf, type Source } from './sources.js';

export type Project =
  | { readonly kind: 'run'; readonly files: readonly File[] }
  | { readonly kind: 'design'; readonly sources: readonly Source[]; readonly includeFolders: readonly string[] };

const HIDDEN = /(^|\/)(\.[^/]|__MACOSX\/)/;
const LIST = /\.(f|flist|vc)$/i;
const HDL = /\.(s?v|vg|gv)(\.gz)?$/i;
const HEADER = /\.s?vh$/i;
const NETLIST = /\.(bench|e?blif|a[ai]g|kiss2?|isc)(\.gz)?$/i;
const TESTBENCH = /(^|[/_])(tb|testbench|tests?|sim|dv)[/_.]/i;

function withoutCommonFolder(files: Files): Files {
  const paths = [...files.keys()];
  let common = folderOf(paths.at(0) ?? '');
  while (!paths.every((path) => path.startsWith(common))) common = folderOf(common.slice(0, -1));
  return new Map(Array.from(files, ([path, blob]) => [path.slice(common.length), blob]));
}

/** The outermost list that no other names, else the Verilog, else one netlist. A testbench comes last. */
async function designOf(files: Files, candidates: readonly string[]): Promise<string[]> {
  const having = (pattern: RegExp): string[] => {
    const all = candidates.filter((path) => pattern.test(path));
    return all.every((path) => TESTBENCH.test(path)) ? all : all.filter((path) => !TESTBENCH.test(path));
  };
  const lists = having(LIST).sort((a, b) => a.split('/').length - b.split('/').length);
  const texts = await Promise.all(lists.map(async (path) => (await files.get(path)?.text()) ?? ''));
  const named = new Set(texts.flatMap((text) => text.replace(/(\/\/|#).*/g, '').split(/[\s/\\"]+/)));
  const outer = lists.find((path) => !named.has(path.slice(folderOf(path).length))) ?? lists.at(0);
  if (outer !== undefined) return [outer];
  return having(HDL).length > 0 ? having(HDL) : having(NETLIST).slice(0, 1);
}

/** The uses of the files are guesses, which the user can change. What holds nothing but runs is opened as one. */
export async function openProject(given: readonly File[]): Promise<Project> {
  const all = new Map<string, Blob>();
  for (const file of given) {
    const inner = /^[^/]*\.zip$/i.test(file.name) ? await unzipFiles(file) : [[file.name, file] as const];
    for (const [path, blob] of inner) if (!HIDDEN.test(path)) all.set(path, blob);
  }
  const files = withoutCommonFolder(all);
  const paths = [...files.keys()].sort();
  const runs = new Set(paths.filter((path) => /(^|\/)report\.json$/.test(path)).map(folderOf));
  const own = paths.filter((path) => !runs.has(folderOf(path)));
  const design = new Set(await designOf(files, own));
  if (design.size === 0 && runs.size > 0)
    return { kind: 'run', files: Array.from(filesOfRun(files), ([name, blob]) => new File([blob], name)) };
  if (design.size === 0) {
    const remedy = 'Choose one with Verilog, a file list or a netlist in it, or that of a run.';
    throw new InputError({ code: 'wrong-format', message: 'the folder or zip holds no design', remedy });
  }
  const guessed = await Promise.all(own.map((path) => sourceOf(path, files.get(path) ?? new Blob())));
  const isSole = (role: Source['role']): boolean => guessed.filter((each) => each.role === role).length === 1;
  const roleOf = ({ name, role }: Source): Source['role'] =>
    design.has(name) ? 'design' : role !== 'design' && isSole(role) ? role : 'other';
  const headers = [...design].some((path) => LIST.test(path)) ? [] : own.filter((path) => HEADER.test(path));
  return {
    kind: 'design',
    sources: guessed.map((source) => ({ ...source, role: roleOf(source) })),
    includeFolders: [...new Set(headers.map((path) => folderOf(path).slice(0, -1)))].filter(Boolean),
  };
}

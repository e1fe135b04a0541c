import { isOutOfMemory } from '@core/diagnostics';
import type * as Yosys from '@yowasp/yosys';

/** Yosys stopped at an error. `log` is all that it printed. */
export class YosysError extends Error {
  override readonly name = 'YosysError';

  constructor(readonly log: string) {
    super(/^.*ERROR: .*/m.exec(log)?.[0] ?? `Yosys failed: ${log.trimEnd().split('\n').at(-1)}`);
  }
}

export interface YosysRun {
  /** The files in its folder afterwards. */
  readonly files: Readonly<Record<string, string>>;
  readonly log: string;
}

type Tree = Yosys.Tree;
type Files = Readonly<Record<string, string>>;
type Build = Pick<typeof Yosys, 'runYosys' | 'Exit'>;

/** A name with `/` lies in a folder. */
function treeOf(files: Files): Tree {
  const root: Tree = {};
  for (const [path, text] of Object.entries(files)) {
    const names = path.split('/');
    const folder = names.slice(0, -1).reduce((tree, name) => {
      if (!Object.hasOwn(tree, name)) tree[name] = {};
      return tree[name] as Tree;
    }, root);
    folder[names[names.length - 1]] = text;
  }
  return root;
}

/** Runs a script in one WebAssembly build of Yosys. */
export async function runBuild(
  yosys: Build,
  script: string,
  files: Files,
  watch?: (text: string) => void,
): Promise<YosysRun> {
  const decoder = new TextDecoder();
  let log = '';
  const print = (bytes: Uint8Array | null): void => {
    const text = bytes ? decoder.decode(bytes, { stream: true }) : '';
    log += text;
    watch?.(text);
  };
  try {
    // A later build would tell the console how far it has loaded.
    const options = { stdout: print, stderr: print, decodeASCII: false, fetchProgress: (): void => undefined };
    const tree = await yosys.runYosys(
      ['-Q', '-T', '-s', 'tauforge.ys'],
      treeOf({ ...files, 'tauforge.ys': `${script}\n` }),
      options,
    );
    const texts = Object.entries(tree ?? {}).flatMap(([name, content]): [string, string][] => {
      if (content instanceof Uint8Array) return [[name, new TextDecoder().decode(content)]];
      return typeof content === 'string' ? [[name, content]] : [];
    });
    return { files: Object.fromEntries(texts), log };
  } catch (error) {
    if (error instanceof yosys.Exit) throw new YosysError(log);
    // A design that is too deep or too large for Yosys ends as a trap or an overflow of the stack.
    const crashed = error instanceof Error && /^(Runtime|Range)Error$/.test(error.name) && !isOutOfMemory(error);
    throw crashed ? new YosysError(`${log}\nERROR: Yosys crashed (${error.message})`) : error;
  }
}

/**
 * Runs a script in the bundled Yosys, which loads on first use and sees only the given files. Throws a `YosysError` if
 * a command fails. `watch` gets each piece of the log at once, and can end the run by throwing.
 */
export async function runYosys(
  script: string,
  files: Readonly<Record<string, string>> = {},
  watch?: (text: string) => void,
): Promise<YosysRun> {
  return runBuild(await import('@yowasp/yosys'), script, files, watch);
}

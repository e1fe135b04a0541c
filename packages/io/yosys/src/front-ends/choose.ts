import { InputError } from '@core/diagnostics';
import { placeIn } from '../messages.js';
import { YosysError } from '../run.js';
import { needsFrontEnd } from './constructs.js';
import type { FrontEnd, Project, Reading } from './project.js';
import { bundledSlang, installedSlang } from './slang.js';
import { installedSv2v } from './sv2v.js';
import { readWithYosys } from './yosys.js';

const MISSING_DATA = /Can not open file `(.*)` for|failed to open file '(.*)'/;
/** Yosys makes an undriven wire of a member, or of a name in a package, that it cannot find. */
const GUESSED = /Warning: Identifier `\S*(\.|::)\S*' is implicitly declared/;

type Synthesize<Result> = (reading: Reading) => Promise<Result>;

/** Only a run that fails tells the name of a memory's file that is not written out, so it is repeated with that file. */
async function attempt<Result>(
  frontEnd: FrontEnd,
  project: Project,
  synthesize: Synthesize<Result>,
): Promise<Result | YosysError | undefined> {
  const { sources, file } = project;
  for (;;) {
    try {
      const reading = await frontEnd(project);
      return reading && (await synthesize(reading));
    } catch (error) {
      if (!(error instanceof YosysError)) throw error;
      const path = MISSING_DATA.exec(error.message)?.slice(1).find(Boolean);
      if (path === undefined || !(await sources.supply(path, placeIn(error.message, sources) ?? { file })))
        return error;
    }
  }
}

/** The first result of a full front end, else the first refusal, else nothing. */
async function attemptFull<Result>(
  project: Project,
  synthesize: Synthesize<Result>,
): Promise<Result | YosysError | undefined> {
  const slang =
    (await attempt(bundledSlang, project, synthesize)) ?? (await attempt(installedSlang, project, synthesize));
  if (slang !== undefined && !(slang instanceof YosysError)) return slang;
  const sv2v = await attempt(installedSv2v, project, synthesize);
  return sv2v === undefined || sv2v instanceof YosysError ? (slang ?? sv2v) : sv2v;
}

/**
 * Has the design read and synthesized. Yosys's own front end comes first, so that what it reads gives the same gates
 * on every machine. A full one takes over where that refuses or guesses.
 */
export async function withFrontEnd<Result extends { readonly log: string }>(
  project: Project,
  synthesize: Synthesize<Result>,
): Promise<Result> {
  const { sources, names } = project;
  const own = (await attempt(readWithYosys, project, synthesize)) as Result | YosysError;
  if (!(own instanceof YosysError)) {
    if (!GUESSED.test(own.log)) return own;
    const full = await attemptFull(project, synthesize).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
    });
    return full === undefined || full instanceof YosysError ? own : full;
  }
  const mayBeLanguage = own.message.includes('syntax error') || names.some((name) => sources.isSystemVerilog(name));
  if (!mayBeLanguage || sources.failureIn(own.message)) throw own;
  const full = await attemptFull(project, synthesize);
  if (full === undefined) throw needsFrontEnd(own.message, project);
  if (full instanceof YosysError) throw full;
  return full;
}

// slang, in a later Yosys, elaborates all of SystemVerilog. Its RTLIL then takes the same passes as any other design.
import { InputError, quote, usageError } from '@core/diagnostics';
import { chooseTop } from '@io/netlist/internal';
import { placeIn } from '../messages.js';
import { outlineOf } from '../outline.js';
import { runBuild, YosysError, type YosysRun } from '../run.js';
import { writeStubs } from '../stubs.js';
import { checkedParameters, topOf, writeWrapper, type FrontEnd, type Project, type Reading } from './project.js';

/** Nothing, if there is no such Yosys. A run that fails has no files. */
type Runner = (script: string, files: Readonly<Record<string, string>>) => Promise<YosysRun | undefined>;

/** The macros are those of the other front end, so that the choice between the two changes no design. */
const READ =
  'read_slang -j 1 --single-unit -D YOSYS --compat vcs --timescale 1ns/1ps --ignore-timing --ignore-assertions ' +
  '--unroll-limit 1000000 --best-effort-hierarchy --no-proc -v tauforge_cells.v';

/** slang writes each assignment as a buffer, and each asynchronous reset as a load of a constant. */
const TAKE_OVER = `
  read_rtlil tauforge.il
  simplemap t:$buf
  opt_dff -nosdff -nodffe -keepdc t:$aldff*`;

/** A module with one `try_table`. The later Yosys needs that instruction, which Node has from version 24. */
const TRY_TABLE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 8, 1, 6, 0, 31, 64, 0, 11, 11];

const SYNTAX = /: error: expected /;

/** slang's messages, each as a line in the form of Yosys's own. */
function messagesOf(log: string): string[] {
  return Array.from(log.matchAll(/^(?:(\S+:\d+):(\d+): )?(error|warning): (.*?)(?: \[-W[\w-]+\])?$/gm), (found) => {
    const [, line, column, severity, text] = found as (string | undefined)[];
    return `${line ? `${line}.${column}: ` : ''}${severity === 'error' ? 'ERROR' : 'Warning'}: ${text}\n`;
  });
}

function refusal(log: string, { sources, file, options }: Project): Error {
  const first = messagesOf(log).find((message) => message.includes('ERROR: '));
  const module = /unknown module '(.*)'/.exec(first ?? '')?.[1];
  if (first === undefined || module === undefined)
    return new YosysError(first?.replace(/ERROR: (?=expected )/, '$&syntax error, ') ?? log);
  return new InputError({
    code: 'unknown-cell',
    message: `there is no module or cell ${quote(module)}`,
    remedy: options.blackBoxes?.includes(module)
      ? 'In this SystemVerilog a black box needs its ports. Declare it as a module that has only those.'
      : 'Name its file, pass its library with --library, or declare it as a (* blackbox *) module.',
    location: placeIn(first, sources) ?? { file },
  });
}

/** slang passes over a value for a parameter that the top module does not have. */
function checkParameters({ sources, options }: Project, top: string): void {
  const all = Object.values(sources.files)
    .join('\n')
    .replace(/\/\/.*|\/\*[^]*?\*\//g, '');
  const own = all.split(/\bendmodule\b/).find((text) => outlineOf(text).modules.includes(top)) ?? all;
  const text = own.includes('`include') ? all : own.slice(own.search(/\bmodule\b/));
  const declared =
    text
      .match(/\bmodule\b[^#(]*#[^;]*|\bparameter\b[^;]*/g)
      ?.join(' ')
      .match(/[\w$]+/g) ?? new Array<string>();
  const unknown = [...(options.parameters?.keys() ?? [])].find((name) => !declared.includes(name));
  if (unknown !== undefined) throw usageError(`${quote(top)} has no parameter ${quote(unknown)}`, 'Check its name.');
}

async function readWith(run: Runner, project: Project): Promise<Reading | undefined> {
  const { sources, names, library, options, file } = project;
  const outline = outlineOf(Object.values(sources.files).join('\n'));
  const wanted = options.top === undefined ? undefined : topOf(project, outline);
  if (wanted !== undefined && !/^[\w$]+$/.test(wanted))
    throw usageError(`slang cannot take ${quote(wanted)} for the top module`, 'Give the module a plain name.');
  const settings = [
    ...(wanted === undefined ? [] : [`--top ${wanted}`]),
    ...checkedParameters(options).map(([name, value]) => `-G ${name}=${value}`),
  ];
  const attempt = async (asVerilog: readonly string[]): Promise<YosysRun | undefined> => {
    const files: Record<string, string> = { ...sources.files, 'tauforge_cells.v': writeStubs(outline, library, []) };
    for (const name of asVerilog) files[name] = `\`begin_keywords "1364-2005" ${files[name]}\`end_keywords\n`;
    const result = await run(`${[READ, ...settings, ...names].join(' ')}\nwrite_rtlil tauforge.il`, files);
    return result && { ...result, log: result.log.replace(/\p{Cc}\[[\d;]*m/gu, '') };
  };
  const isRead = ({ files }: YosysRun): boolean => 'tauforge.il' in files;
  const first = await attempt([]);
  if (!first) return undefined;
  // A Verilog file may use a keyword of SystemVerilog as a name.
  const plain = names.filter((name) => !sources.isSystemVerilog(name));
  const second = !isRead(first) && plain.length > 0 && SYNTAX.test(first.log) ? await attempt(plain) : undefined;
  const result = second && !SYNTAX.test(second.log) ? second : first;
  const roots = /^Top level design units:\n((?: +.*\n)+)/m.exec(result.log)?.[1].trim().split(/\s+/) ?? [];
  const tops = roots.filter((name) => !outline.blackBoxes.includes(name));
  const top =
    wanted ?? (tops.length > 0 && !SYNTAX.test(result.log) ? chooseTop(tops, new Set(), undefined, file) : undefined);
  if (!isRead(result)) throw refusal(result.log, project);
  const name = top ?? topOf(project, outline);
  if (options.parameters?.size) checkParameters(project, name);
  // The supply pins of a library cell are usually left open.
  const log = messagesOf(result.log)
    .filter((message) => !/^tauforge_cells|port '\w+' has no connection/.test(message))
    .join('');
  const rtlil = { 'tauforge.il': result.files['tauforge.il'] };
  return { script: TAKE_OVER, files: rtlil, outline, top: name, wrapper: writeWrapper(name), log, isSized: true };
}

export const bundledSlang: FrontEnd = async (project) => {
  if (!WebAssembly.validate(Uint8Array.from(TRY_TABLE))) return undefined;
  const build = await import('yosys-with-slang');
  const run: Runner = (script, files) =>
    runBuild(build, script, files).catch((error: unknown) => {
      if (error instanceof YosysError) return { files: {}, log: error.log };
      throw error;
    });
  return readWith(run, project);
};

/** An installed Yosys has slang built in, or as a plug-in. */
export const installedSlang: FrontEnd = (project) =>
  readWith(async (script, files) => {
    for (const plugin of [[], ['-m', 'slang']]) {
      const words = [...plugin, '-Q', '-T', '-s', 'tauforge.ys'];
      const result = await project.options.runProgram?.('yosys', words, { ...files, 'tauforge.ys': `${script}\n` });
      if (!result) break;
      const log = result.stdout + result.stderr;
      if (/Executing SLANG frontend/i.test(log)) return { files: result.succeeded ? result.files : {}, log };
    }
    return undefined;
  }, project);

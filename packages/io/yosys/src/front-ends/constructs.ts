// Where no full front end can run, the error says which construct needs one.
import { InputError } from '@core/diagnostics';
import { errorOf } from '../messages.js';
import type { Project } from './project.js';

/** The first that fits is named, so the more particular ones come first. */
const CONSTRUCTS: readonly (readonly [RegExp, string])[] = [
  [/\bimport\s+\w+\s*::/, 'the import of a package'],
  [/'\s*\{/, 'an assignment pattern'],
  [/[\w)]\s*'\s*\(/, 'a cast'],
  [/\{\s*(<<|>>)/, 'a streaming concatenation'],
  [/\binside\b/, 'the operator "inside"'],
  [/[=!]=\?/, 'a wildcard comparison'],
  [/\b(interface|modport)\b|[(,]\s*\w+\.\w+\s+\w|^\s*\w+\.\w+\s+\w/, 'this use of an interface'],
  [/\b(parameter|localparam)\s+type\b/, 'a type parameter'],
  [/\b(struct|union)\b/, 'this struct or union'],
  [/\b(return|break|continue|foreach|do)\b/, 'the statement "#"'],
  [/\b(property|sequence|assert|assume|cover)\b/, 'this assertion'],
  [/\b(typedef|enum)\b/, 'this type'],
  [/\w::\w/, 'this name from a package'],
  [
    /\b(input|output|inout|parameter|localparam)\b[^,;]*\w\s*\[[^\]]*\]\s*([,)=]|$)/,
    'an unpacked array as a port or a parameter',
  ],
];

const INSTALL = 'on Node 24 or in a recent browser, or install sv2v or a Yosys with slang on the PATH';

/** The error for a design that Yosys stopped at, with this line of its log. */
export function needsFrontEnd(line: string, { sources, file }: Project): InputError {
  const error = errorOf(line, sources, file);
  const { diagnostic } = error;
  const place = /(tauforge_source\d+\.v):([1-9]\d*)/.exec(line);
  if (!place || diagnostic.code === 'unreadable-file') return error;
  const text = (sources.files[place[1]].split('\n').at(Number(place[2]) - 1) ?? '').replace(/\/\/.*|"[^"]*"/g, '');
  for (const [pattern, name] of CONSTRUCTS) {
    const found = pattern.exec(text);
    if (!found) continue;
    const message = `${name.replace('#', found[0])} needs a full SystemVerilog front end, and none can run here`;
    return new InputError({ ...diagnostic, code: 'synthesis', message, remedy: `Run Tauforge ${INSTALL}.` });
  }
  if (!sources.isSystemVerilog(place[1])) return error;
  return new InputError({
    ...diagnostic,
    remedy: `Correct it. If it is right SystemVerilog, run Tauforge ${INSTALL}.`,
  });
}

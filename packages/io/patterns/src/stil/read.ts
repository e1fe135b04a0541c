import type { Circuit } from '@core/design';
import type { Diagnostic } from '@core/diagnostics';
import { plainText } from '@core/diagnostics/internal';
import type { TestProtocol, TestSet } from '@core/patterns';
import type { SourceFile } from '@io/netlist';
import { errorAt, noPatterns } from '../words.js';
import { TestAssembler } from './assemble.js';
import { parseWithIncludes } from './include.js';
import { Interpreter } from './interpret.js';
import { checkLength } from './length.js';
import { isStil, Source } from './parse.js';
import { PhaseCutter } from './phases.js';
import { readProgram } from './program.js';
import { wire } from './wiring.js';

export interface StilOptions {
  /** Gives the file that an `Include` names with `path` in the file `from`. Without it, `Include` is refused. */
  readonly include?: (path: string, from: string) => SourceFile;
}

export interface ReadStil {
  readonly tests: TestSet;
  readonly warnings: readonly Diagnostic[];
}

/**
 * Runs a STIL file (IEEE 1450) as a tester would, and returns what it does as tests for `circuit.netlist`. Scan data
 * is bound to the protocol's chains by their ports. Throws a located `InputError`.
 */
export function readStil(
  text: string,
  file: string,
  circuit: Circuit,
  protocol: TestProtocol,
  { include }: StilOptions = {},
): ReadStil {
  const plain = plainText(text);
  const source = new Source();
  if (plain.trim() === '') throw noPatterns(file);
  if (!isStil(plain))
    throw errorAt(
      { location: { file, line: 1, column: 1 } },
      'wrong-format',
      'the file does not begin with "STIL"',
      'Give a STIL 1.0 file.',
    );
  const program = readProgram(parseWithIncludes({ file, text: plain }, source, include), source);
  if (program.patterns.length === 0) throw noPatterns(file);
  const wiring = wire(program, circuit, protocol);
  checkLength(program);
  const assembler = new TestAssembler(circuit, protocol, wiring, source);
  new Interpreter(program, new PhaseCutter(wiring, assembler, source)).run();
  return { tests: assembler.finish(), warnings: assembler.warnings };
}

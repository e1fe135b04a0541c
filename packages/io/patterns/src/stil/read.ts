import type { Circuit } from '@core/design';
import type { Diagnostic } from '@core/diagnostics';
import { locator, plainText } from '@core/diagnostics/internal';
import type { TestProtocol, TestSet } from '@core/patterns';
import { noPatterns } from '../words.js';
import { TestAssembler } from './assemble.js';
import { Interpreter } from './interpret.js';
import { checkLength } from './length.js';
import { isStil, parseStil, Source } from './parse.js';
import { PhaseCutter } from './phases.js';
import { readProgram } from './program.js';
import { wire } from './wiring.js';

export interface ReadStil {
  readonly tests: TestSet;
  readonly warnings: readonly Diagnostic[];
}

/**
 * Runs a STIL file (IEEE 1450) as a tester would, and returns what it does as tests for `circuit.netlist`. Scan data
 * is bound to the protocol's chains by their ports. Throws a located `InputError`.
 */
export function readStil(text: string, file: string, circuit: Circuit, protocol: TestProtocol): ReadStil {
  const plain = plainText(text);
  const source = new Source(locator(plain, file));
  if (plain.trim() === '') throw noPatterns(file);
  if (!isStil(plain))
    throw source.error({ offset: 0 }, 'wrong-format', 'the file does not begin with "STIL"', 'Give a STIL 1.0 file.');
  const program = readProgram(parseStil(plain, source), source);
  if (program.patterns.length === 0) throw noPatterns(file);
  const wiring = wire(program, circuit, protocol);
  checkLength(program);
  const assembler = new TestAssembler(circuit, protocol, wiring, source);
  new Interpreter(program, new PhaseCutter(wiring, assembler, source)).run();
  return { tests: assembler.finish(), warnings: assembler.warnings };
}

// A file that names its columns may leave out the pins that only a tester knows of.
import type { Circuit } from '@core/design';
import { quote, type Diagnostic, type SourceLocation } from '@core/diagnostics';
import type { TestSet } from '@core/patterns';
import { withPinColumns } from '../columns.js';

/** What an input does while the design works, if a file does not say: a clock pulses, and a scan enable is off. */
export type IdleInputs = ReadonlyMap<string, '0' | '1' | 'X'>;

const NAMES_SHOWN = 5;

/** The tests with a column for each idle input that they lack, and a warning if they lack any other. */
export function withUnlistedInputs(
  given: TestSet,
  circuit: Circuit,
  idle: IdleInputs,
  location: SourceLocation,
): { tests: TestSet; warnings: Diagnostic[] } {
  const set = withPinColumns(given, circuit);
  const listed = new Set(set.inputs);
  const unlisted = Array.from(circuit.netlist.inputs, (net) => circuit.netlist.names[net]).filter(
    (name) => !listed.has(name),
  );
  const values = unlisted.map((name) => idle.get(name) ?? 'X').join('');
  const tests = {
    ...set,
    inputs: [...set.inputs, ...unlisted],
    tests: set.tests.map((test) => test.map((cycle) => ({ ...cycle, inputs: cycle.inputs + values }))),
  };
  const unknown = unlisted.filter((name) => !idle.has(name));
  if (unknown.length === 0) return { tests, warnings: [] };
  const names = unknown.slice(0, NAMES_SHOWN).map(quote).join(', ') + (unknown.length > NAMES_SHOWN ? ', …' : '');
  const message = `the file has no values for ${names}, which ${unknown.length > 1 ? 'are' : 'is'} therefore unknown`;
  const remedy = 'Add a column for each input, or hold it with --constrain.';
  return { tests, warnings: [{ severity: 'warning', code: 'input-not-listed', message, remedy, location }] };
}

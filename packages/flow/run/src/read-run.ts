import { decodeText } from '@core/diagnostics';
import type { TestProtocol, TestSet } from '@core/patterns';
import { prepare, type TestModel } from '@dft/model';
import { readDesign, type ReadDesignOptions } from '@io/design';
import type { SourceFile } from '@io/netlist';
import { periodsOf, readProtocol, TesterStream, type Periods, type RunProtocol } from '@io/patterns';
import { modeOfProtocol } from './protocol.js';
import { readTests } from './read-tests.js';

/** A run folder that has been read back. */
export interface StoredRun {
  /** `design.v`, in the run's test mode. A clock that the source leaves implicit is a port of it, and a column of the tests. */
  readonly model: TestModel;
  readonly tests: TestSet;
  readonly protocol: RunProtocol;
  readonly periods: Periods;
}

export type ReadRunOptions = Pick<ReadDesignOptions, 'readFile'>;

function withClockPort<Protocol extends TestProtocol>(protocol: Protocol, { clocks }: TestModel): Protocol {
  const { implicitClock: clock, shift } = protocol;
  if (clock === undefined || !clocks.includes(clock)) return protocol;
  return { ...protocol, clocks, implicitClock: undefined, shift: new Map([[clock, 1], ...shift]) };
}

/** Reads the design, the tests and the protocol of a run folder. Throws a located `InputError`. */
export async function readRun(folder: string, { readFile }: ReadRunOptions): Promise<StoredRun> {
  const path = (name: string): string => `${folder.replace(/[/\\]+$/, '')}/${name}`;
  const read = async (file: string): Promise<SourceFile> => ({
    file,
    text: await decodeText(await readFile(file), file),
  });
  const { text, file } = await read(path('protocol.json'));
  const protocol = readProtocol(text, file);
  const source = await readDesign(path('design.v'), {
    readFile,
    libraries: protocol.needsCells ? [path('cells.v')] : undefined,
  });
  const model = prepare(source, modeOfProtocol(protocol, source));
  const { tests } = readTests(await read(path('patterns.txt')), model, { protocol });
  return { model, tests, protocol: withClockPort(protocol, model), periods: periodsOf(protocol.timing) };
}

/** The cycles in which a tester applies a stored run. Throws an `InputError` if its tests assume a scan that the design lacks. */
export function streamOfRun({ model, tests, protocol, periods }: StoredRun): TesterStream {
  return new TesterStream(model.circuit, tests, protocol, periods);
}

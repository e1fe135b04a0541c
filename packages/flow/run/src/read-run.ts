import { InputError } from '@core/diagnostics';
import type { TestProtocol, TestSet } from '@core/patterns';
import { prepare, type DesignSource, type TestModel } from '@dft/model';
import { readDesign, type ReadDesignOptions } from '@io/design';
import { readBench } from '@io/netlist';
import { periodsOf, readProtocol, TesterStream, type Periods, type RunProtocol } from '@io/patterns';
import { checkBoundary } from '@io/patterns/internal';
import { inferProtocol } from './first-release.js';
import { openFolder, type OpenFolder } from './open-folder.js';
import { withOwnNames } from './own-names.js';
import { modeOfProtocol } from './protocol.js';
import { readTests } from './read-tests.js';

/** A run folder that has been read back. */
export interface StoredRun {
  /** `design.v`, in the run's test mode. A clock that the source leaves implicit is a port of it, and a column of the tests. */
  readonly model: TestModel;
  readonly tests: TestSet;
  readonly protocol: RunProtocol;
  readonly periods: Periods;
  /** Where it was read from. */
  readonly folder?: string;
}

export type ReadRunOptions = Pick<ReadDesignOptions, 'readFile'>;

function withClockPort<Protocol extends TestProtocol>(protocol: Protocol, { clocks }: TestModel): Protocol {
  const { implicitClock: clock, shift } = protocol;
  if (clock === undefined || !clocks.includes(clock)) return protocol;
  return { ...protocol, clocks, implicitClock: undefined, shift: new Map([[clock, 1], ...shift]) };
}

function assemble(source: DesignSource, { patterns, report }: OpenFolder, stored?: RunProtocol): StoredRun {
  const { model, protocol } = stored
    ? { model: prepare(source, modeOfProtocol(stored, source)), protocol: stored }
    : inferProtocol(source, patterns, report);
  const { tests } = readTests(patterns, model, { protocol });
  if (protocol.jtag) checkBoundary(source.design, protocol.jtag);
  return { model, tests, protocol: withClockPort(protocol, model), periods: periodsOf(protocol.timing) };
}

/** Reads the design, the tests and the protocol of a run folder, of this release or an earlier one. Throws a located `InputError`. */
export async function readRun(folder: string, { readFile }: ReadRunOptions): Promise<StoredRun> {
  const opened = await openFolder(folder, readFile);
  const { path, read, listed } = opened;
  const protocol = opened.protocol && readProtocol(opened.protocol.text, opened.protocol.file);
  const needsCells =
    protocol?.needsCells ?? listed?.includes('cells.v') ?? (await read('cells.v').then(Boolean, () => false));
  const source = await readDesign(path('design.v'), {
    readFile,
    libraries: needsCells ? [path('cells.v')] : undefined,
  });
  try {
    return { ...assemble(source, opened, protocol), folder };
  } catch (error) {
    // Few designs have names that Verilog cannot hold, and design.bench is large. So it is read only if a name is missed.
    const bench = error instanceof InputError && (await read('design.bench').catch(() => undefined));
    if (!bench) throw error;
    const design = withOwnNames(source.design, readBench(bench.text, bench.file).netlist);
    return { ...assemble({ ...source, design }, opened, protocol), folder };
  }
}

/** The cycles in which a tester applies a stored run. Throws an `InputError` if its tests assume a scan that the design lacks. */
export function streamOfRun({ model, tests, protocol, periods, folder }: StoredRun): TesterStream {
  try {
    return new TesterStream(model.circuit, tests, protocol, periods);
  } catch (error) {
    if (!(error instanceof InputError) || folder === undefined) throw error;
    throw new InputError({ ...error.diagnostic, location: { file: folder } });
  }
}

import type { Cell, Design } from '@core/design';
import type { AccessKind, TestProtocol, TestSet } from '@core/patterns';
import type { DesignSource, PrepareOptions, TestRun } from '@dft/model';
import { createLibrary } from '@io/netlist';
import type { Periods, RunProtocol } from '@io/patterns';
import { chainsSuffice, timingOf } from '@io/patterns/internal';

/** Whether a design has a library cell that the built-in ones lack, or model in another way. */
function needsCells({ instances }: Design): boolean {
  const cells = [...new Set(instances.map(({ cell }) => cell))].filter(({ origin }) => origin === 'library');
  if (cells.length === 0) return false;
  const builtIn = createLibrary();
  const pinsOf = ({ inputs, outputs }: Cell): string[] => [...inputs, ...outputs.map(({ name }) => name)];
  return cells.some((cell) => JSON.stringify(builtIn.find(cell.name, pinsOf(cell))) !== JSON.stringify(cell));
}

function accessKind(tests: TestSet, protocol: TestProtocol): AccessKind {
  if (!chainsSuffice(tests, protocol)) return 'ideal';
  return protocol.jtag ? 'jtag' : tests.scan.length > 0 ? 'chains' : 'pins';
}

/** How the tests of a run are applied, which is the content of its `protocol.json`. */
export function protocolOf(
  { model, tests, selfTest }: Pick<TestRun<object>, 'model' | 'tests' | 'selfTest'>,
  periods?: Periods,
): RunProtocol {
  const { design, netlist } = model.circuit;
  const { protocol, enables } = model.access.trace;
  return {
    ...protocol,
    design: design.name,
    ...(selfTest && { selfTest }),
    access: accessKind(selfTest ? { ...tests, scan: [] } : tests, protocol),
    testMode: model.constraints,
    supplies: model.supplies,
    scanEnables: new Map(Array.from(enables, ([net, value]) => [netlist.names[net], value])),
    timing: timingOf(tests, periods, protocol.clocks),
    needsCells: needsCells(design),
  };
}

/** The options with which `prepare` puts a design into the test mode of a run, and verifies the run's chains in it. */
export function modeOfProtocol(
  { testMode, supplies, clocks, scanEnables, chains, jtag, codec }: RunProtocol,
  { netlist }: Pick<DesignSource, 'netlist'> = {},
): PrepareOptions {
  // In design.bench the clocks are ordinary inputs, and the chains pass the gates that stand for them.
  if (netlist && clocks.length > 0) return { constraints: testMode, supplies };
  const declared = chains.map(({ input, output, cells }) => ({ input, output, cells: cells.map(({ name }) => name) }));
  return {
    constraints: testMode,
    supplies,
    clocks,
    scan: chains.length > 0 ? { enables: scanEnables, chains: declared, jtag, codec } : undefined,
  };
}

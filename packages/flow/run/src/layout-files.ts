import type { TestSet } from '@core/patterns';
import type { TestModel } from '@dft/model';
import { writeVerilog, writeVerilogCells } from '@io/netlist';
import { writeScanDef, writeSdc, type Periods, type RunProtocol } from '@io/patterns';

/** The design, and the models of its cells if it has any. */
export function netlistFiles({ circuit: { design } }: TestModel): Record<string, string> {
  const cells = writeVerilogCells(design);
  return { 'design.v': writeVerilog(design), ...(cells && { 'cells.v': cells }) };
}

/** What layout and sign-off need of chains that a method has inserted. There is nothing for any other design. */
export function layoutFiles(
  { circuit, source }: TestModel,
  protocol: RunProtocol,
  periods?: Periods,
  tests?: TestSet,
): Record<string, string> {
  if (protocol.chains.length === 0 || circuit.design.scan === source.circuit.design.scan) return {};
  const modes = (['shift', 'capture', 'functional'] as const).map((mode): [string, string] => [
    `${mode}.sdc`,
    writeSdc(circuit, protocol, mode, { periods, tests }),
  ]);
  // Another order of the cells would give another signature.
  if (protocol.selfTest) return Object.fromEntries(modes);
  // No tests can be made anew for a chain that layout has reordered behind a JTAG port or a codec.
  return {
    ...Object.fromEntries(modes),
    ...(!protocol.jtag && !protocol.codec && { 'scan.def': writeScanDef(circuit, protocol) }),
  };
}

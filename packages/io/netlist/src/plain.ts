// What the formats of plain gates and flip-flops share.
import { InputError, quote, type Diagnostic } from '@core/diagnostics';
import { escapeName, GateType, unescapeName, type Netlist } from '@core/netlist';

export function outputWarnings(netlist: Netlist, file: string, remedy: string): Diagnostic[] {
  if (netlist.outputs.length > 0) return [];
  return [
    { severity: 'warning', code: 'no-outputs', message: 'the circuit has no outputs', remedy, location: { file } },
  ];
}

export function refuseUnknowns(netlist: Netlist, format: string): void {
  const unknown = netlist.names.filter((_, net) => netlist.types[net] === GateType.Unknown);
  if (unknown.length === 0) return;
  const others = unknown.length > 1 ? ` and ${unknown.length - 1} more` : '';
  throw new InputError({
    code: 'cannot-convert',
    message: `${format} cannot hold unknown values, and the design has one on ${quote(unknown[0])}${others}`,
    remedy: 'Give each such net a driver, or write .bench, .v or .json.',
  });
}

/** Escapes no more of a name than a format needs, so that other tools see the same names. `unescapeName` undoes it. */
export function escapeOnly(name: string, reserved: RegExp): string {
  return (unescapeName(name) === name ? name : name.replaceAll('%', '%25')).replace(reserved, escapeName);
}

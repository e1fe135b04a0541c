import type { Circuit, Register } from '@core/design';
import { InputError } from '@core/diagnostics';
import { GateType } from '@core/netlist';
import type { ScanChain, ScanCodec } from '@core/patterns';
import type { Assignment } from './shift-mode.js';

/** The setting that the design's declared chains shift under, if its inputs are still there. */
export function declaredEnables({ design, netlist }: Circuit): Assignment | undefined {
  const enables: Assignment = new Map();
  for (const [name, value] of design.scan?.enables ?? []) {
    const net = netlist.find(name);
    if (net === undefined || netlist.types[net] !== GateType.Input) return undefined;
    enables.set(net, value);
  }
  return enables.size > 0 ? enables : undefined;
}

/** The flip-flops by their instances, and by their names in the tests. */
export function registersByName({ design, netlist, registers }: Circuit): Map<string, Register> {
  const byName = new Map(registers.map((register) => [netlist.names[register.net], register]));
  for (const register of registers) byName.set(design.instances[register.instance].name, register);
  return byName;
}

/** The declared cells that tracing did not find in their places, and the declared names that are no flip-flop at all. */
export function verifyDeclared(
  circuit: Circuit,
  traced: readonly ScanChain[],
): { misplaced: Register[]; missing: string[] } {
  const { design, netlist } = circuit;
  const [misplaced, missing]: [Register[], string[]] = [[], []];
  if (!design.scan) return { misplaced, missing };
  const byName = registersByName(circuit);
  const byOutput = new Map(traced.map((chain) => [chain.output, chain]));
  for (const { input, output, cells } of design.scan.chains) {
    const chain = byOutput.get(output);
    cells.forEach((name, place) => {
      const register = byName.get(name);
      if (!register) missing.push(name);
      else if (chain?.input !== input || chain.cells.at(place)?.name !== netlist.names[register.net])
        misplaced.push(register);
    });
  }
  return { misplaced, missing };
}

/** Throws an `InputError` unless the short chains of a codec add up to the lengths that were traced. */
export function verifyCodec({ design }: Circuit, codec: ScanCodec, traced: readonly number[]): ScanCodec {
  const declared = codec.channels.map(({ chains }) => chains.reduce((sum, { length }) => sum + length, 0));
  if (declared.join() === traced.join()) return codec;
  const message = `the chains of ${design.name} are not those that its decompressor is declared to feed`;
  throw new InputError({ code: 'cannot-scan', message, remedy: 'Use the design.v of the run that made it.' });
}

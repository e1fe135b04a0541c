import { constraintsOf, findInput, type Circuit, type Register } from '@core/design';
import { storesInverse } from '@core/design/internal';
import { InputError, quote } from '@core/diagnostics';
import type { Line } from '@core/netlist';
import type { JtagPort, ScanChain } from '@core/patterns';
import { registersByName } from './declared.js';
import { findLinks } from './links.js';

interface JtagChain {
  readonly chain: ScanChain;
  /** The pins in Shift-DR. */
  readonly shift: Map<string, 0 | 1>;
  readonly portState: Map<number, 0 | 1>;
  readonly holding: Set<number>;
  /** Those of the design's own part of the chain. The port's tests cover the rest. */
  readonly lines: Set<Line>;
}

function brokenAt(name: string): InputError {
  const message = `the chain of the JTAG port does not pass ${quote(name)} as it is declared to`;
  return new InputError({ code: 'cannot-scan', message, remedy: 'Use the design.v of the run that made the port.' });
}

/** Verifies the declared register of `SCAN` by simulating Shift-DR, and finds where it inverts. Throws an `InputError` if it is broken. */
export function traceJtagChain(circuit: Circuit, { pins, states, stepLength }: JtagPort): JtagChain {
  const { design, netlist } = circuit;
  const registers = registersByName(circuit);
  const find = (name: string): Register => {
    const register = registers.get(name);
    if (!register) throw brokenAt(name);
    return register;
  };
  const shift = new Map<string, 0 | 1>([
    ...(circuit.testMode?.constraints ?? []),
    [pins.tck, 1],
    [pins.tms, 0],
    [pins.trst, 1],
  ]);
  const portState = new Map(Array.from(states.shift, ([name, value]) => [find(name).net, value]));
  const inputs = Array.from(shift, ([name, value]) => [findInput(circuit, name), value] as const);
  const links = findLinks(circuit, new Map([...constraintsOf(circuit), ...inputs, ...portState]));
  const declared = design.scan?.chains.at(0)?.cells ?? [];
  const lines = new Set<Line>();
  let [source, inverted] = [findInput(circuit, pins.tdi), false];
  const cells = declared.map((name, place) => {
    const link = links.get(find(name).net);
    if (link?.source !== source) throw brokenAt(name);
    if (place <= declared.length - stepLength) for (const line of link.lines) lines.add(line);
    [source, inverted] = [link.register.net, inverted !== link.inverted];
    return { name: netlist.names[source], inverted };
  });
  const last = design.instances[find(declared.at(-1) ?? pins.tdo).instance];
  return {
    chain: { input: pins.tdi, output: pins.tdo, cells, inverted: inverted !== storesInverse(last.cell) },
    shift,
    portState,
    holding: new Set([...links].flatMap(([net, link]) => (link.source === net && !link.inverted ? net : []))),
    lines,
  };
}

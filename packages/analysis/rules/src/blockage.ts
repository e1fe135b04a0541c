import { OPEN, type Circuit, type Instance, type Register } from '@core/design';
import { Connections, dataPinOf } from '@core/design/internal';
import { quote, type Diagnostic } from '@core/diagnostics';
import { faninCone, GateType } from '@core/netlist';
import { traceBack } from './scan-paths.js';
import { simulateInputs, type Assignment } from './shift-mode.js';

type Blockage = Pick<Diagnostic, 'message' | 'location'> & { readonly remedy?: string };

/** Each try simulates the circuit. */
const MOST_TRIED_PINS = 32;

/** The net on the scan input of a flip-flop, or on its data pin. */
export function scanDataNet({ cell, inputs }: Instance): number {
  return inputs[cell.inputs.indexOf(cell.scan?.input ?? dataPinOf(cell)?.pin ?? '')] ?? OPEN;
}

/** The cells that scan data passes on its way to a net, nearest first, up to a flip-flop or a gate that stops it. */
function followBack({ design, netOf }: Circuit, valueOf: (net: number) => string, start: number): Instance[] {
  const connections = new Connections(design);
  const path = new Set<Instance>();
  for (let net = start; net !== OPEN;) {
    const instance = connections.soleDriver(net)?.instance;
    if (!instance || path.has(instance)) break;
    path.add(instance);
    const { cell, inputs } = instance;
    const open = inputs.filter((input) => input !== OPEN && valueOf(netOf[input]) === 'X');
    if (cell.storage) net = cell.storage.kind === 'latch' ? scanDataNet(instance) : OPEN;
    else net = open.length === 1 && valueOf(netOf[net]) === 'X' ? open[0] : OPEN;
  }
  return [...path];
}

/** An input whose value lets scan data reach a net, as `--constrain` spells it. */
function findOpener({ netlist, clocks }: Circuit, shift: Assignment, net: number): string | undefined {
  const cone = faninCone(netlist, [net]);
  const pins = [...netlist.inputs].filter((pin) => cone[pin] === 1 && !clocks.includes(pin));
  for (const pin of pins.slice(0, MOST_TRIED_PINS)) {
    for (const value of [1, 0] as const) {
      const path = traceBack(netlist, simulateInputs(netlist, new Map([...shift, [pin, value]])), net);
      if (path && netlist.types[path.source] === GateType.FlipFlop) return `${netlist.names[pin]}=${value}`;
    }
  }
  return undefined;
}

function describeGate(circuit: Circuit, shift: Assignment, { name, location }: Instance, net: number): Blockage {
  const opener = findOpener(circuit, shift, net);
  return {
    message: `${quote(name)} blocks the chain`,
    remedy: opener && `Open it with --constrain ${opener}.`,
    location,
  };
}

/** What keeps scan data from a flip-flop, if that lies between it and the one before. */
function findBlockage(circuit: Circuit, shift: Assignment, sink: Register): Blockage | undefined {
  const { design, netlist, netOf, registers } = circuit;
  const [valueOf, data] = [simulateInputs(netlist, shift), scanDataNet(design.instances[sink.instance])];
  const path = followBack(circuit, valueOf, data);
  const last = path.at(-1);
  if (!last || last.cell.origin === 'wiring') return undefined;
  if (!last.cell.storage)
    return traceBack(netlist, valueOf, netOf[data]) ? undefined : describeGate(circuit, shift, last, netOf[data]);
  const source = registers.find(({ instance }) => design.instances[instance] === last);
  if (source?.clock === undefined || source.clock === sink.clock || traceBack(netlist, valueOf, sink.next))
    return undefined;
  const [from, latch] = [netlist.names[source.clock], path.find(({ cell }) => cell.storage?.kind === 'latch')];
  return {
    message: latch
      ? `the lock-up latch ${quote(latch.name)} does not hold the data while ${quote(from)} launches it`
      : `it changes clocks after ${quote(last.name)} without a lock-up latch`,
    remedy: `Use a latch that closes on the edge of ${quote(from)} that clocks ${quote(last.name)}.`,
    location: (latch ?? last).location,
  };
}

/** Why a chain does not pass some scan flip-flops, as far as the first two of them show it. */
export function describeBlockage(
  circuit: Circuit,
  shift: Assignment,
  stranded: readonly Register[],
): Blockage | undefined {
  for (const register of stranded.slice(0, 2)) {
    const blockage = findBlockage(circuit, shift, register);
    if (blockage) return blockage;
  }
  return undefined;
}

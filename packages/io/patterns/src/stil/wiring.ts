import type { Circuit } from '@core/design';
import { quote } from '@core/diagnostics';
import { isSource } from '@core/netlist';
import type { TestProtocol } from '@core/patterns';
import { pinsOfCircuit, type Pin } from '../pins.js';
import { stilName } from './names.js';
import { unquote, withKeyword } from './parse.js';
import type { Program } from './program.js';

export interface Connection {
  readonly role: 'data' | 'clock' | 'output';
  /** An index into `inputs` or `outputs`. */
  readonly column: number;
}

/** How the signals of a file meet the circuit. */
export interface Wiring {
  /** The netlist's inputs and then any implicit clock, and its outputs. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** For each signal of the file. Supplies and pseudo signals have none. */
  readonly connections: readonly (Connection | undefined)[];
  /** Columns of `inputs`: the clocks, and those of them whose high level or falling edge matters. */
  readonly clocks: ReadonlySet<number>;
  readonly levelSensitive: ReadonlySet<number>;
  /** The columns that can change the state with no clock pulse. */
  readonly asynchronous: readonly number[];
}

const REMEDY = 'Check that the patterns were made for this design.';

export function wire(program: Program, circuit: Circuit, protocol: TestProtocol): Wiring {
  const { netlist, design, registers } = circuit;
  const { source, declared } = program.signals;
  const pins = pinsOfCircuit(circuit, protocol);
  const inputs = Array.from(netlist.inputs, (net) => netlist.names[net]);
  if (protocol.implicitClock !== undefined) inputs.push(protocol.implicitClock);
  const outputs = Array.from(netlist.outputs, (net) => netlist.names[net]);
  const [inputColumns, outputColumns] = [inputs, outputs].map(
    (names) => new Map(names.map((name, column) => [name, column])),
  );
  const connect = (pin: Pin, role: Connection['role']): [Pin, Connection] => {
    return [pin, { role, column: (role === 'output' ? outputColumns : inputColumns).get(pin.signal) ?? -1 }];
  };
  const ports = [
    ...pins.inputs.map((pin) => connect(pin, pin.isClock ? 'clock' : 'data')),
    ...pins.outputs.map((pin) => connect(pin, 'output')),
  ];
  const spellings = [(pin: Pin): string => pin.name, (pin: Pin): string => stilName(pin.written)];
  const byName = new Map(spellings.flatMap((spell) => ports.map(([pin, connection]) => [spell(pin), connection])));
  const connections = declared.map(({ name, statement }) => {
    const direction = statement.words[1];
    if (direction === 'Pseudo' || direction === 'Supply') return undefined;
    const found = byName.get(name) ?? byName.get(name.replace(/^\\(\S+) ?/, '$1'));
    if (found && direction !== (found.role === 'output' ? 'In' : 'Out')) return found;
    const noun = direction === 'In' ? 'an input' : direction === 'Out' ? 'an output' : 'a port';
    throw source.error(statement, 'unknown-signal', `${quote(name)} is not ${noun} of ${design.name}`, REMEDY);
  });

  for (const { block } of program.chains) {
    const [length, input] = ['ScanLength', 'ScanIn'].map((keyword) => withKeyword(block, keyword).at(0));
    const traced = protocol.chains.find((chain) => stilName(chain.input) === unquote(input?.words[1]));
    if (!length || !traced || Number(length.words[1]) === traced.cells.length) continue;
    const message = `the chain from ${quote(traced.input)} has ${traced.cells.length} cells in the design, not ${quote(length.words[1] ?? '')}`;
    throw source.error(length, 'pattern-width', message, REMEDY);
  }

  const columnOf = (net: number): number => inputColumns.get(netlist.names[net]) ?? -1;
  const clocks = new Set(ports.filter(([, { role }]) => role === 'clock').map(([, { column }]) => column));
  const hasLatches = design.instances.some(({ cell }) => cell.storage?.kind === 'latch');
  const gated = (nets: readonly number[]): boolean => inputsBehind(circuit, nets, true).length > 1;
  const sensitive = [...clocks].filter((column) => {
    const clocked = registers.filter(({ clock }) => clock !== undefined && columnOf(clock) === column);
    return hasLatches || clocked.some(({ edge }) => edge === 'falling') || gated(clocked.flatMap(({ high }) => high));
  });
  const asynchronous = inputsBehind(
    circuit,
    registers.flatMap(({ low }) => low),
  ).map(columnOf);
  return {
    inputs,
    outputs,
    connections,
    clocks,
    levelSensitive: new Set(sensitive),
    asynchronous: asynchronous.filter((column) => !clocks.has(column)),
  };
}

/** The inputs that reach some nets through gates alone, and optionally the other sources too. */
function inputsBehind({ netlist }: Circuit, nets: readonly number[], anySource = false): number[] {
  const cone = new Set(nets);
  for (const net of cone) if (!isSource(netlist.types[net])) for (const input of netlist.faninOf(net)) cone.add(input);
  return anySource
    ? [...cone].filter((net) => isSource(netlist.types[net]))
    : [...netlist.inputs].filter((net) => cone.has(net));
}

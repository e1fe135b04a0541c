import type { Circuit } from '@core/design';
import { portSpelling } from '@core/design/internal';
import { quote } from '@core/diagnostics';
import { isSource } from '@core/netlist';
import type { TestProtocol } from '@core/patterns';
import { undrivenPorts } from '../columns.js';
import { pinsOfCircuit, type Pin } from '../pins.js';
import { stilName } from './names.js';
import { unquote, withKeyword } from './parse.js';
import type { Program } from './program.js';

export interface Connection {
  readonly role: 'data' | 'clock' | 'output';
  /** An index into `inputs` or `outputs`. */
  readonly column: number;
  /** For a bidirectional pin, whose own column is the driven value: its other two, and whether a chain ends there. */
  readonly pad?: { readonly drive: number; readonly output: number; readonly isScanOut: boolean };
  /** An inout port that the chip never drives. A file may compare it all the same, which shows nothing. */
  readonly isUndriven?: boolean;
}

/** How the signals of a file meet the circuit. */
export interface Wiring {
  /** The netlist's inputs and then any implicit clock, and its outputs. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** For each signal of the file. Supplies and pseudo signals have none. */
  readonly connections: readonly (Connection | undefined)[];
  /** The columns of `inputs` that are 0 until the file drives a bidirectional pin. */
  readonly released: ReadonlySet<number>;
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
  const inputColumn = (index: number): number => inputColumns.get(pins.inputs[index].signal) ?? -1;
  const outputColumn = (index: number): number => outputColumns.get(pins.outputs[index].signal) ?? -1;
  const [undriven, scanOuts] = [undrivenPorts(circuit), new Set(protocol.chains.map(({ output }) => output))];
  const ports: [Pin, Connection][] = [];
  pins.inputs.forEach((pin, index) => {
    if (pin.pad?.drive === index) return;
    const pad = pin.pad && {
      drive: inputColumn(pin.pad.drive),
      output: outputColumn(pin.pad.output),
      isScanOut: scanOuts.has(pins.outputs[pin.pad.output].signal),
    };
    const role = pin.isClock ? 'clock' : 'data';
    ports.push([pin, { role, column: inputColumn(index), pad, isUndriven: undriven.has(pin.name) }]);
  });
  pins.outputs.forEach((pin, index) => {
    if (!pin.pad) ports.push([pin, { role: 'output', column: outputColumn(index) }]);
  });
  const spellings = [(pin: Pin): string => pin.name, (pin: Pin): string => stilName(pin.written)];
  const byName = new Map(spellings.flatMap((spell) => ports.map(([pin, connection]) => [spell(pin), connection])));
  const ownSpelling = portSpelling(design);
  const connections = declared.map(({ name, statement }) => {
    const direction = statement.words[1];
    if (direction === 'Pseudo' || direction === 'Supply') return undefined;
    const found = byName.get(ownSpelling(name)) ?? byName.get(name.replace(/^\\(\S+) ?/, '$1'));
    if (found?.pad || found?.isUndriven) return found;
    if (found && direction !== (found.role === 'output' ? 'In' : 'Out')) return found;
    const noun = direction === 'In' ? 'an input' : direction === 'Out' ? 'an output' : 'a port';
    throw source.error(statement, 'unknown-signal', `${quote(name)} is not ${noun} of ${design.name}`, REMEDY);
  });

  const mayFloat = circuit.unknowns.some(({ cause }) => cause === 'tri-state-bus');
  for (const { signals, statement } of program.terminations) {
    const pulled = signals.find(
      (signal) => connections[signal]?.pad ?? (mayFloat && connections[signal]?.role === 'output'),
    );
    if (pulled === undefined) continue;
    const message = `the tester pulls ${quote(declared[pulled].name)} while it floats, which is not simulated`;
    throw source.error(statement, 'unsupported-stil', message, 'Remove this, and put the pull into the design.');
  }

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
    released: new Set(pins.pads.flatMap(({ drive, value }) => [drive, value].map(inputColumn))),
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

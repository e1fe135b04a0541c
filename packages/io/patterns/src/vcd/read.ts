import type { Circuit } from '@core/design';
import { portSpelling } from '@core/design/internal';
import { InputError, quote } from '@core/diagnostics';
import { plainText } from '@core/diagnostics/internal';
import { faninCone } from '@core/netlist';
import type { TestProtocol, TestSet } from '@core/patterns';
import { withPinColumns } from '../columns.js';
import { pinsOfCircuit, type Pin } from '../pins.js';
import { readChanges } from './changes.js';
import { findBit, readHeader, withNames, type Bit, type Header, type Scope } from './header.js';
import { sampleCycles } from './sample.js';
import { Tokens } from './tokens.js';

export interface VcdOptions {
  /** The design's instance, such as `bench.dut`. Default: the scope that has its ports. */
  readonly scope?: string;
  /** The signal that clocks a design with one clock: a name in that scope, or a whole path. Default: the clock port. */
  readonly clock?: string;
}

export interface ReadVcd {
  readonly tests: TestSet;
  /** Whether the dump has any of the outputs. Those that it lacks are not compared. */
  readonly hasResponses: boolean;
}

interface Reading {
  readonly tokens: Tokens;
  readonly header: Header;
  readonly circuit: Circuit;
  readonly inputs: readonly Pin[];
  readonly outputs: readonly Pin[];
  readonly clock?: string;
}

const SCOPES_SHOWN = 8;
const CLOCK_NAME = /^(clk|clock|ck)$/i;

function bitOfPin(scope: Scope, { name, written }: Pin): Bit | undefined {
  return findBit(scope, name) ?? findBit(scope, written);
}

function listed(scopes: readonly Scope[]): string {
  const paths = scopes.slice(0, SCOPES_SHOWN).map(({ path }) => quote(path));
  return paths.join(', ') + (scopes.length > SCOPES_SHOWN ? ', …' : '');
}

/** The scopes with the most inputs, and of those the ones with the most outputs. */
function findScopes({ tokens, header, inputs, outputs }: Reading, path?: string): Scope[] {
  const filled = header.scopes.filter(({ variables }) => variables.size > 0);
  if (filled.length === 0) throw tokens.error('empty-file', 'the dump has no variables', 'Call $dumpvars.');
  const scopes = filled.filter((scope) => path === undefined || scope.path === path);
  if (scopes.length === 0)
    throw tokens.error('unknown-signal', `the dump has no scope ${quote(path ?? '')}`, `It has ${listed(filled)}.`, 0);
  const count = (scope: Scope, pins: readonly Pin[]): number => pins.filter((pin) => bitOfPin(scope, pin)).length;
  const scores = scopes.map((scope) => count(scope, inputs) * (outputs.length + 1) + count(scope, outputs));
  const best = scores.reduce((most, score) => Math.max(most, score));
  return scopes.filter((_, index) => scores[index] === best);
}

/** The signal that the user has named, or else the one that stands for a clock that is no port. */
function findClock({ header, circuit, inputs, outputs, clock }: Reading, scope: Scope): Bit | undefined {
  if (clock !== undefined) {
    const owners = header.scopes.filter(({ path }) => clock.startsWith(`${path}.`));
    const whole = owners.map((owner) => findBit(owner, clock.slice(owner.path.length + 1)));
    return findBit(scope, clock) ?? whole.find(Boolean);
  }
  if (!needsClock(circuit)) return undefined;
  const ports = new Set([...inputs, ...outputs].map(({ name }) => name));
  const likely = [...scope.variables.keys()].filter(
    (name) => (CLOCK_NAME.test(name) || name === circuit.design.implicitClock) && !ports.has(name),
  );
  return likely.length === 1 ? findBit(scope, likely[0]) : undefined;
}

function needsClock({ clocks, netlist }: Circuit): boolean {
  return clocks.length === 0 && netlist.flipFlops.length > 0;
}

function readScope(reading: Reading, scope: Scope): ReadVcd {
  const { tokens, header, circuit } = reading;
  const inputs = reading.inputs.filter((pin) => !pin.pad || bitOfPin(scope, pin));
  const { design, netlist, registers } = circuit;
  const clock = findClock(reading, scope);
  const bits = inputs.map((pin) => {
    const bit = (pin.isClock ? clock : undefined) ?? bitOfPin(scope, pin);
    if (bit) return bit;
    const message = `${quote(scope.path)} has no signal for the input ${quote(pin.name)} of ${design.name}`;
    const remedy = "Dump every port of the design's instance, and name that with --vcd-scope.";
    throw tokens.error('unknown-signal', message, remedy, scope.offset);
  });
  if (!clock && (reading.clock !== undefined || needsClock(circuit))) {
    const message =
      reading.clock === undefined
        ? `${design.name} has no clock port, and it is not clear which signal of ${quote(scope.path)} clocks it`
        : `the dump has no bit called ${quote(reading.clock)}`;
    const remedy = 'Name the clock with --vcd-clock, such as clk or bench.clk.';
    throw tokens.error('unknown-signal', message, remedy, scope.offset);
  }
  const outputs = reading.outputs.filter((pin) => {
    const bit = bitOfPin(scope, pin);
    return bit && bits.push(bit);
  });

  const nets = inputs.map(({ signal }) => netlist.find(signal) ?? -1);
  const clocks = new Map<number, '0' | '1'>();
  nets.forEach((net, index) => {
    const edges = new Set(registers.filter((register) => register.clock === net).map(({ edge }) => edge));
    if (inputs[index].isClock) clocks.set(index, edges.has('falling') && !edges.has('rising') ? '0' : '1');
  });
  if (clock && clocks.size === 0) clocks.set(bits.push(clock) - 1, '1');
  const resetting = faninCone(
    netlist,
    registers.flatMap(({ low }) => low),
  );
  const asynchronous = [...nets.keys()].filter(
    (index) => clocks.size === 0 || (resetting[nets[index]] === 1 && !clocks.has(index)),
  );
  const sampling = { inputCount: inputs.length, outputCount: outputs.length, clocks, asynchronous };
  const tests = sampleCycles(readChanges(tokens.fork(), header, bits), sampling);
  if (tests.length === 0) {
    const message = clocks.size > 0 ? 'the clock has no active edge in the dump' : 'no input has a value in the dump';
    throw tokens.error('empty-file', message, 'Check the simulation, and --vcd-clock.', scope.offset);
  }
  const signals = (pins: readonly Pin[]): string[] => pins.map(({ signal }) => signal);
  return {
    tests: withPinColumns({ inputs: signals(inputs), outputs: signals(outputs), scan: [], tests }, circuit),
    hasResponses: outputs.length > 0,
  };
}

/**
 * Reads a value change dump (IEEE 1364) as a sequence without scan. A dump does not say who drives a bidirectional pin, so
 * it is released, with the dumped values both as its `$value` and as its output. Throws a located `InputError`.
 */
export function readVcd(
  text: string,
  file: string,
  circuit: Circuit,
  protocol: TestProtocol,
  { scope, clock }: VcdOptions = {},
): ReadVcd {
  const tokens = new Tokens(plainText(text), file);
  const header = withNames(readHeader(tokens), portSpelling(circuit.design));
  if (clock !== undefined && circuit.clocks.length > 1) {
    const message = `${circuit.design.name} has ${circuit.clocks.length} clocks, which go by the names of their ports`;
    throw new InputError({ code: 'usage', message, remedy: 'Leave out --vcd-clock.' });
  }
  const pins = pinsOfCircuit(circuit, { ...protocol, implicitClock: undefined });
  const inputs = pins.inputs.filter(({ pad }, index) => pad?.drive !== index);
  const reading: Reading = { tokens, header, circuit, inputs, outputs: pins.outputs, clock };
  const scopes = findScopes(reading, scope);
  // A testbench often has signals like the ports of its instance. It does not matter which is read, if they agree.
  const clocked = scopes.filter((each) => findClock(reading, each));
  const [first, ...others] = clocked.length > 0 ? clocked : scopes;
  const read = readScope(reading, first);
  const spelt = others.length > 0 ? JSON.stringify(read) : '';
  const rival = others.find((other) => JSON.stringify(readScope(reading, other)) !== spelt);
  if (!rival) return read;
  const message = `the ports of ${circuit.design.name} are in ${listed([first, ...others])}, with different values`;
  throw tokens.error('duplicate-signal', message, "Name the design's instance with --vcd-scope.", rival.offset);
}

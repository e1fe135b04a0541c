import { checkRules, traceChains, type ScanTrace } from '@analysis/rules';
import { circuitOfNetlist, lowerDesign, type Circuit, type Design, type Library } from '@core/design';
import { InputError, type Diagnostic } from '@core/diagnostics';
import { quote } from '@core/diagnostics/internal';
import { GateType } from '@core/netlist';
import type { TestProtocol } from '@core/patterns';
import type { Job } from './command.js';
import { readDesign, warn, type ReadDesign, type ReadOptions } from './input.js';
import type { circuitOptions } from './options.js';
import { usageError } from './schema.js';

type CircuitJob = Job<typeof circuitOptions>;

/** A design that is ready to be tested. */
export interface Subject {
  readonly circuit: Circuit;
  readonly library: Library;
  readonly machine?: ReadDesign['machine'];
  /** There is one if the circuit was synthesized module by module. */
  readonly rtl?: ReadDesign['rtl'];
  readonly constraints: ReadonlyMap<number, 0 | 1>;
  readonly trace: ScanTrace;
  /** From reading it, and from the design rules. The host has been told of them. */
  readonly warnings: readonly Diagnostic[];
}

/** The names and values of `--constrain`. A bus takes a binary word, from left to right, or one value for every bit. */
function parseConstraints({ nets, ports }: Design, words: readonly string[] = []): Map<string, 0 | 1> {
  const constraints = new Map<string, 0 | 1>();
  for (const word of words) {
    const [, name = '', bits = ''] = /^\s*(.+?)\s*=\s*([01]+)\s*$/s.exec(word) ?? [];
    const names = ports.find((port) => port.name === name)?.nets.map((net) => nets[net]) ?? [name];
    if (bits.length !== 1 && bits.length !== names.length) {
      throw usageError(
        `--constrain cannot be ${quote(word)}`,
        'Give an input and its value, such as test_mode=1 or mode=01.',
      );
    }
    names.forEach((bit, index) => {
      const value = bits[index % bits.length] === '1' ? 1 : 0;
      if (constraints.get(bit) === 1 - value)
        throw usageError(`${quote(bit)} is constrained to both 0 and 1`, 'Remove one.');
      constraints.set(bit, value);
    });
  }
  return constraints;
}

function findInput({ netlist }: Circuit, name: string): number {
  const net = netlist.find(name);
  if (net !== undefined && netlist.types[net] === GateType.Input) return net;
  const remedy = 'Name an input port, or one bit of it such as data[3].';
  throw new InputError({
    code: 'unknown-signal',
    message: `${quote(name)} is not an input of ${netlist.name}`,
    remedy,
  });
}

export function lower({ options }: CircuitJob, design: Design): Circuit {
  return lowerDesign(design, { constraints: parseConstraints(design, options.constrain), clocks: options.clock });
}

/** Traces a circuit's chains and checks its design rules. `earlier` are the warnings that the host knows of already. */
export function examine(
  job: CircuitJob,
  circuit: Circuit,
  { library, machine, warnings: earlier }: Pick<Subject, 'library' | 'machine' | 'warnings'>,
  enable?: string,
): Subject {
  const named = parseConstraints(circuit.design, job.options.constrain);
  const constraints = new Map(Array.from(named, ([name, value]) => [findInput(circuit, name), value]));
  const trace = traceChains(circuit, {
    constraints,
    enable: enable === undefined ? undefined : findInput(circuit, enable),
  });
  const findings = [...checkRules(circuit), ...trace.findings].filter(
    ({ code }) => !earlier.some((known) => known.code === code),
  );
  warn(job.host, findings);
  return { circuit, library, machine, constraints, trace, warnings: [...earlier, ...findings] };
}

/** The constraints by name, which also fit the design once it has test logic. */
export function namedConstraints({ circuit, constraints }: Subject): Map<string, 0 | 1> {
  return new Map(Array.from(constraints, ([net, value]) => [circuit.netlist.names[net], value]));
}

export function unscannedProtocol({ design, netlist, clocks }: Circuit): TestProtocol {
  const { implicitClock } = design;
  return { clocks: clocks.map((net) => netlist.names[net]), implicitClock, chains: [], shift: new Map() };
}

export async function loadSubject(
  job: CircuitJob,
  enable?: string,
  recover?: ReadOptions['recover'],
): Promise<Subject> {
  const read = await readDesign(job.host, job.design, { ...job.options, recover });
  if (read.netlist && job.options.clock)
    throw usageError('this format has one clock, which is no port', 'Leave out --clock.');
  const circuit = read.netlist ? circuitOfNetlist(read.netlist) : lower(job, read.design);
  return { ...examine(job, circuit, read, enable), rtl: read.rtl };
}

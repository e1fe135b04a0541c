import type { ScanTrace } from '@analysis/rules';
import { kernelOf, type SequentialKernel } from '@analysis/structure';
import type { Circuit } from '@core/design';
import { chainTests } from './chain-test.js';

export interface AccessOptions {
  /** The chains to test through. */
  readonly trace?: ScanTrace;
  /** The flip-flops that the tester loads and reads. Default: those of the chains, or all if there is none. */
  readonly scanned?: Int32Array;
  /** Inputs that keep one value in every test. */
  readonly constraints?: ReadonlyMap<number, 0 | 1>;
}

/** The inputs while a circuit does its work: the clocks pulse, no chain shifts, and the constraints hold. */
export function workingInputs({ clocks }: Circuit, { trace, constraints }: AccessOptions): Map<number, 0 | 1> {
  const idle = Array.from(trace?.enables ?? [], ([net, value]) => [net, value === 1 ? 0 : 1] as const);
  return new Map([...clocks.map((net) => [net, 1] as const), ...idle, ...(constraints ?? [])]);
}

/** The nets that enter logic which the netlist leaves out. */
export function hiddenNets({ unknowns, openLatches }: Circuit): number[] {
  return [...unknowns, ...openLatches].flatMap((source) => source.hidden);
}

/** How a tester gets at a circuit. */
export interface ScanAccess {
  /** Only if it has chains. */
  readonly trace?: ScanTrace;
  readonly scanned: Int32Array;
  /** The vectors of the chain test. */
  readonly leading: string[];
  readonly hidden: number[];
  readonly held: Map<number, 0 | 1>;
  /** Only if there are unscanned flip-flops, and they keep their values while the chains shift. */
  readonly kernel?: SequentialKernel;
}

export function scanAccess(circuit: Circuit, options: AccessOptions): ScanAccess {
  const { netlist } = circuit;
  const trace = options.trace?.protocol.chains.length ? options.trace : undefined;
  const chained = new Set(trace?.protocol.chains.flatMap(({ cells }) => cells.map(({ name }) => name)));
  const { scanned = netlist.flipFlops.filter((net) => !trace || chained.has(netlist.names[net])) } = options;
  const leading = trace ? chainTests(netlist, scanned, trace.protocol) : [];
  const hidden = hiddenNets(circuit);
  const isScanned = new Set(scanned);
  const unscanned = netlist.flipFlops.filter((net) => !isScanned.has(net));
  const held = workingInputs(circuit, { trace, constraints: options.constraints });
  const isSequential = unscanned.length > 0 && unscanned.every((net) => trace?.holding.has(net) ?? true);
  const kernel = isSequential ? kernelOf(netlist, { scanned, held }) : undefined;
  return { trace, scanned, leading, hidden, held, kernel };
}

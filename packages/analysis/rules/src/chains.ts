import { constraintsOf, findInput, flipFlopNames, type Circuit, type Register } from '@core/design';
import type { Diagnostic } from '@core/diagnostics';
import { canonicalLine, GateType, outputLine, type Line } from '@core/netlist';
import type { ScanChain, TestProtocol } from '@core/patterns';
import { describeBlockage } from './blockage.js';
import { declaredEnables, verifyCodec, verifyDeclared } from './declared.js';
import { listNames } from './findings.js';
import { traceJtagChain } from './jtag-chain.js';
import { findLinks, type Link } from './links.js';
import { traceBack, type ScanPath } from './scan-paths.js';
import { enableCandidates, justify, quieten, simulateInputs, type Assignment } from './shift-mode.js';

export interface TraceOptions {
  /** Inputs that are held, besides those of the circuit's test mode. A scan enable is not, while the chains shift. */
  readonly constraints?: ReadonlyMap<number, 0 | 1>;
  /** The input that makes the chains shift. Default: the declared one, else that of the scan cells, or one with a usual name. */
  readonly enable?: number;
}

export interface ScanTrace {
  readonly protocol: TestProtocol;
  /** The inputs that make the chains shift, at these values. There are none without chains. */
  readonly enables: ReadonlyMap<number, 0 | 1>;
  /** @internal The flip-flops that keep their values meanwhile. */
  readonly holding: ReadonlySet<number>;
  /** @internal The lines that scan data passes. */
  readonly lines: ReadonlySet<Line>;
  /** @internal The scan flip-flops that are on no chain, or not where they are declared. A chain breaks at the first. */
  readonly stranded: readonly Register[];
  readonly findings: readonly Diagnostic[];
  /** @internal What the flip-flops of a JTAG port hold while the chain shifts. */
  readonly portState?: ReadonlyMap<number, 0 | 1>;
}

/** How many links lead from each flip-flop back to an input. Those that never get there are left out. */
function measureDepths({ netlist }: Circuit, links: ReadonlyMap<number, Link>): Map<number, number> {
  const followers = new Map<number, number[]>();
  for (const [net, { source }] of links) if (!followers.get(source)?.push(net)) followers.set(source, [net]);
  const depths = new Map(Array.from(netlist.inputs, (net) => [net, 0]));
  for (const [net, depth] of depths) for (const follower of followers.get(net) ?? []) depths.set(follower, depth + 1);
  return depths;
}

function traceWith(
  circuit: Circuit,
  enables: Assignment,
  constraints: TraceOptions['constraints'],
): {
  chains: ScanChain[];
  holding: Set<number>;
  enables: Assignment;
  shift: Assignment;
  lines: Set<Line>;
  stranded: Register[];
  resting: number;
} {
  const { design, netlist, registers, clocks, scanClock } = circuit;
  const { names } = netlist;
  const goals: Assignment = new Map(
    registers.flatMap(({ high, low }) => [
      ...low.map((net) => [net, 0] as const),
      ...(scanClock === undefined ? high : []).map((net) => [net, 1] as const),
    ]),
  );
  for (const { added, nets } of design.ports) if (added === 'reset') goals.set(circuit.netOf[nets[0]], 0);
  // The tester lets go of bidirectional pins while the chains shift, so a chain may end at one.
  const released = (circuit.bidirectionals ?? []).map(({ drive }) => [drive, 0] as const);
  const pulses = clocks.map((net) => [net, net === (scanClock ?? net) ? 1 : 0] as const);
  const shift = justify(netlist, new Map([...pulses, ...released, ...(constraints ?? []), ...enables]), goals);
  const links = findLinks(circuit, shift);
  const depths = measureDepths(circuit, links);
  const normal = simulateInputs(
    netlist,
    new Map([...shift, ...Array.from(enables, ([net, value]) => [net, value === 1 ? 0 : 1] as const)]),
  );
  const isScanCell = ({ instance, net, next }: Register): boolean =>
    (design.instances[instance].cell.scan !== undefined && netlist.types[net] === GateType.FlipFlop) ||
    (links.has(net) && traceBack(netlist, normal, next)?.source !== links.get(net)?.source);

  // Any output that shows a cell could end a chain. The real end is the declared one, else the one furthest along
  // and named like one.
  const shifting = simulateInputs(netlist, shift);
  const declared = new Set(design.scan?.chains.map(({ output }) => output));
  const rank = ({ port, source }: ScanPath & { port: number }): number =>
    (declared.has(names[port]) ? 2 * netlist.size : 0) +
    2 * (depths.get(source) ?? 0) +
    Number(/scan|test|^so/i.test(names[port]));
  const ends = Array.from(netlist.outputs)
    .reverse()
    .flatMap((port) => {
      const path = traceBack(netlist, shifting, port);
      return path && depths.get(path.source) ? [{ ...path, port }] : [];
    });
  const chains: ScanChain[] = [];
  const [taken, lines] = [new Set<number>(), new Set<Line>()];
  for (const end of ends.sort((a, b) => rank(b) - rank(a))) {
    const route: Link[] = [];
    let net = end.source;
    for (let link = links.get(net); link && !taken.has(net); link = links.get(net))
      net = route[route.push(link) - 1].source;
    if (taken.has(net) || !route.some(({ register }) => isScanCell(register))) continue;
    let inverted = false;
    const cells = route
      .reverse()
      .map((link) => ({ name: names[link.register.net], inverted: (inverted = inverted !== link.inverted) }));
    chains.push({
      input: names[net],
      output: names[end.port],
      cells,
      inverted: end.inverted !== cells[cells.length - 1].inverted,
    });
    taken.add(net);
    lines.add(canonicalLine(netlist, outputLine(netlist, netlist.outputIndex[end.port])));
    for (const { register } of route) taken.add(register.net);
    for (const path of [end, ...route]) for (const line of path.lines) lines.add(line);
  }
  const order = (chain: ScanChain): number => netlist.inputs.indexOf(netlist.find(chain.input) ?? -1);
  const holds = ({ net }: Register): boolean => links.get(net)?.source === net && !links.get(net)?.inverted;
  const stranded = registers.filter((register) => !taken.has(register.net) && !holds(register) && isScanCell(register));
  // A flip-flop that gets nothing in shift mode is where a chain breaks, so those are named first.
  stranded.sort((a, b) => Number(links.has(a.net)) - Number(links.has(b.net)));
  const resting = registers.filter(
    ({ net, next }) => taken.has(net) && traceBack(netlist, normal, next)?.source === net,
  ).length;
  const holding = new Set(registers.filter(holds).map(({ net }) => net));
  return { chains: chains.sort((a, b) => order(a) - order(b)), holding, enables, shift, lines, stranded, resting };
}

/**
 * Finds the scan chains of a circuit by simulating shift mode: the enable on, the clocks pulsing and the resets off.
 * It therefore sees through buffers, inverters, multiplexers and lock-up latches, whatever the cells are called. Chains
 * that the design declares are verified in the same way.
 */
export function traceChains(circuit: Circuit, options: TraceOptions = {}): ScanTrace {
  const { jtag, codec } = circuit.design.scan ?? {};
  if (jtag) {
    const { protocol, ...none } = withoutChains(circuit);
    const { chain, shift, ...found } = traceJtagChain(circuit, jtag);
    if (codec) verifyCodec(circuit, codec, [chain.cells.length - jtag.stepLength]);
    return { ...none, ...found, protocol: { ...protocol, chains: [chain], shift, jtag, ...(codec && { codec }) } };
  }
  const constraints = new Map([...constraintsOf(circuit), ...(options.constraints ?? [])]);
  if (codec) constraints.set(findInput(circuit, codec.enable), 0);
  const declared = options.enable === undefined ? declaredEnables(circuit) : undefined;
  const { design, netlist } = circuit;
  const length = (chains: readonly ScanChain[]): number => chains.reduce((sum, { cells }) => sum + cells.length, 0);
  // A test-mode pin that qualifies the enable is held at its level anyway.
  const withoutMode = (enables: Assignment): Assignment => {
    const own = [...enables].filter(([net, value]) => constraints.get(net) !== value);
    return own.length > 0 ? new Map(own) : enables;
  };
  const candidates = declared ? [declared] : enableCandidates(circuit, options.enable).map(withoutMode);
  const attempts = candidates.map((enables) => traceWith(circuit, enables, constraints));
  // With the enable the wrong way round, a pipeline of hold flip-flops looks like a chain whose cells rest at other times.
  const worth = ({ chains, resting }: (typeof attempts)[number]): number =>
    chains.length > 0 ? length(chains) - resting + 1 / (2 + resting) : 0;
  const best = attempts.sort((a, b) => worth(b) - worth(a)).at(0);
  const chains = best?.chains ?? [];
  const { misplaced, missing } = verifyDeclared(circuit, chains);
  const stranded = [...new Set([...(best?.stranded ?? []), ...misplaced])];
  const findings: Diagnostic[] = [];
  if (missing.length > 0) {
    findings.push({
      severity: 'warning',
      code: 'broken-chain',
      message: `the declared scan cell ${listNames(missing)} is no flip-flop of ${design.name}`,
      remedy: 'Check that the chains were declared for this design.',
    });
  }
  if (stranded.length > 0) {
    const names = flipFlopNames(circuit);
    const blockage = best && describeBlockage(circuit, best.shift, stranded);
    findings.push({
      severity: 'warning',
      code: 'broken-chain',
      message: `no chain from an input to an output passes the scan flip-flop ${listNames(stranded.map(({ net }) => names.get(net) ?? netlist.names[net]))}${blockage ? `: ${blockage.message}` : ''}`,
      remedy:
        blockage?.remedy ??
        'Check the scan input, enable, clock and reset of the first. A chain may not go from a rising to a falling edge, nor change clocks without a lock-up latch.',
      location: blockage?.location ?? design.instances[stranded[0].instance].location,
    });
  }
  const free = new Set([
    ...chains.map(({ input }) => netlist.find(input)),
    ...(circuit.bidirectionals ?? []).map(({ drive }) => drive),
  ]);
  const held = best && chains.length > 0 ? [...quieten(circuit, best.shift)].filter(([net]) => !free.has(net)) : [];
  const shift = new Map(held.map(([net, value]) => [netlist.names[net], value]));
  const implied = design.scan?.clock?.implied;
  if (implied !== undefined) shift.set(implied, 0);
  const protocol = {
    ...withoutChains(circuit).protocol,
    chains,
    shift,
    ...(codec && {
      codec: verifyCodec(
        circuit,
        codec,
        chains.map(({ cells }) => cells.length),
      ),
    }),
  };
  const enables = best && chains.length > 0 ? best.enables : new Map<number, 0 | 1>();
  return {
    protocol,
    enables,
    holding: best?.holding ?? new Set(),
    lines: best?.lines ?? new Set(),
    stranded,
    findings,
  };
}

/** The access of a circuit whose chains, if it has any, are not used. */
export function withoutChains({ design, netlist, clocks }: Circuit): ScanTrace {
  const implicitClock = design.implicitClock ?? design.scan?.clock?.implied;
  const protocol = { clocks: clocks.map((net) => netlist.names[net]), implicitClock, chains: [], shift: new Map() };
  return { protocol, enables: new Map(), holding: new Set(), lines: new Set(), stranded: [], findings: [] };
}

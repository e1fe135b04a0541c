import { flipFlopNames, OPEN, type Circuit, type UnknownCause, type UnknownSource } from '@core/design';
import { Connections } from '@core/design/internal';
import type { SourceLocation } from '@core/diagnostics';
import { GateType, type Netlist } from '@core/netlist';
import { scanDataNet } from './blockage.js';
import type { ScanTrace } from './chains.js';

/** What drives a net, in the user's names. */
export type NetDriver =
  | { readonly kind: 'port'; readonly name: string }
  | { readonly kind: 'instance'; readonly name: string; readonly cell: string; readonly pin: string };

/** One place where a design breaks a rule of test. */
export interface RuleViolation {
  /** It is also the code of the warning. */
  readonly kind: UnknownCause | 'broken-chain';
  /**
   * The offending net. For a clock, a reset or a clock that is used as data, it is the net in front of all buffers and
   * inverters, where one repair serves every flip-flop. There is none for an open pin.
   */
  readonly net?: string;
  /** An undriven net has none, and only a bus has several. */
  readonly drivers: readonly NetDriver[];
  /** The flip-flops that cannot be scanned because of it, or else those that can capture its unknown value. */
  readonly flipFlops: readonly string[];
  readonly location?: SourceLocation;
}

function describeDrivers(connections: Connections, net: number): NetDriver[] {
  if (connections.isInput(net)) return [{ kind: 'port', name: connections.design.nets[net] }];
  return connections.driversOf(net).map(({ instance: { name, cell }, output }) => ({
    kind: 'instance',
    name,
    cell: cell.name,
    pin: cell.outputs[output].name,
  }));
}

/** The net that another one copies or inverts. */
function rootOf(connections: Connections, start: number): number {
  const passed = new Set<number>();
  for (let net = start; ;) {
    const driver = connections.soleDriver(net);
    if (!driver || passed.has(net)) return net;
    passed.add(net);
    const { inputs, cell } = driver.instance;
    const { value } = cell.outputs[driver.output];
    if (inputs.length !== 1 || inputs[0] === OPEN || (value.op === 'not' ? value.inputs[0] : value).op !== 'pin')
      return net;
    net = inputs[0];
  }
}

/** The flip-flops that these nets reach within a cycle, in the netlist's order. */
function capturing({ types, fanoutStart, fanoutPins, pinGate }: Netlist, sources: readonly number[]): number[] {
  const [reached, flipFlops] = [new Set(sources), new Set<number>()];
  for (const net of reached)
    for (const pin of fanoutPins.subarray(fanoutStart[net], fanoutStart[net + 1]))
      (types[pinGate[pin]] === GateType.FlipFlop ? flipFlops : reached).add(pinGate[pin]);
  return [...flipFlops].sort((a, b) => a - b);
}

/** The design's net that an unknown source stands for. */
function offendingNet(
  { design }: Circuit,
  source: UnknownSource,
  named: ReadonlyMap<string, number>,
  shown: ReadonlyMap<number, number>,
): number {
  const own = shown.get(source.net);
  if (own !== undefined) return own;
  if (source.instance === undefined) return named.get(source.name) ?? OPEN;
  return source.cause === 'undriven-net'
    ? OPEN
    : (design.instances[source.instance].outputs.find((net) => net !== OPEN) ?? OPEN);
}

/** What `checkRules` and `traceChains` warn of, as data: one violation for each kind and offending net. */
export function findViolations(circuit: Circuit, trace?: ScanTrace): RuleViolation[] {
  const { design, netlist, netOf } = circuit;
  const unknowns = circuit.unknowns.filter(({ harmless }) => !harmless);
  const stranded = trace?.stranded ?? [];
  if (unknowns.length + stranded.length === 0) return [];
  const [connections, names] = [new Connections(design), flipFlopNames(circuit)];
  const named = new Map(design.nets.map((name, net) => [name, net]));
  const shown = new Map(Array.from(netOf, (net, own) => [net, own]));

  const groups = new Map<string, { net: number; sources: UnknownSource[] }>();
  for (const source of unknowns) {
    const net =
      source.offending === undefined
        ? offendingNet(circuit, source, named, shown)
        : rootOf(connections, source.offending);
    const key = `${source.cause} ${net === OPEN ? `at ${source.name}` : net}`;
    if (!groups.get(key)?.sources.push(source)) groups.set(key, { net, sources: [source] });
  }

  const describe = (
    kind: RuleViolation['kind'],
    net: number,
    instance: number | undefined,
    find: () => number[],
  ): RuleViolation => {
    let flipFlops: string[] | undefined;
    return {
      kind,
      net: net === OPEN ? undefined : design.nets[net],
      drivers: describeDrivers(connections, net),
      // The cones of all the outputs of a large macro would take long, so each is followed when it is asked for.
      get flipFlops(): readonly string[] {
        return (flipFlops ??= find().map((each) => names.get(each) ?? netlist.names[each]));
      },
      location: instance === undefined ? undefined : design.instances[instance].location,
    };
  };
  const violations = Array.from(groups.values(), ({ net, sources }) => {
    const [{ cause, instance }, nets] = [sources[0], sources.map((source) => source.net)];
    const isLost = cause === 'uncontrolled-clock' || cause === 'uncontrolled-reset';
    return describe(cause, net, instance, () => (isLost ? nets : capturing(netlist, nets)));
  });
  if (stranded.length === 0) return violations;
  const [{ instance }] = stranded;
  return [
    ...violations,
    describe('broken-chain', scanDataNet(design.instances[instance]), instance, () => stranded.map(({ net }) => net)),
  ];
}

// The circuit as random patterns see it: its faults, and where points, their drivers and their hosts may be.
import type { TestPoint } from '@analysis/testability';
import { OPEN, type Circuit, type Register } from '@core/design';
import type { Random } from '@core/execution';
import { FaultPart } from '@core/faults';
import { faninCone, GateType, lineCount, lineNet, type Netlist } from '@core/netlist';
import { asSimulated } from '@dft/model/internal';
import { Sites, type SiteOptions } from '../sites.js';
import { domainOf, MIXED, NONE, traceDomains, type Domains } from './domains.js';
import { dataPinName } from './hardware.js';
import { knowledgeOf } from './unknowns.js';

/** A flip-flop that can take observation points into its data. */
export interface Host {
  readonly name: string;
  readonly flipFlop: number;
  readonly data: number;
  readonly domain: number;
  /** It captures while all the nets of `high` are 1, and those of `low` are 0. */
  readonly high: readonly number[];
  readonly low: readonly number[];
}

interface Limits extends Pick<SiteOptions, 'avoid'> {
  readonly exclude?: Iterable<number>;
}

function weighFaults(circuit: Circuit): [weights: Float32Array, isHopeless: Uint8Array] {
  const weights = new Float32Array(2 * lineCount(circuit.netlist));
  const isHopeless = new Uint8Array(weights.length).fill(1);
  circuit.faults.faults.forEach((listed, index) => {
    const [fault, part] = [asSimulated(circuit, listed), circuit.faults.parts[index] as FaultPart];
    weights[fault]++;
    if (part !== FaultPart.Clock && part !== FaultPart.Reset) isHopeless[fault] = 0;
  });
  return [weights, isHopeless];
}

function asHost({ design, netOf }: Circuit, register: Register, { firing }: Domains, { avoid }: Limits): Host | [] {
  const [{ instance, net, high, low }, domain] = [register, domainOf(register)];
  const { name, cell, inputs, outputs, added } = design.instances[instance];
  const data = inputs[cell.inputs.indexOf(dataPinName(cell) ?? '')] ?? OPEN;
  // A host changes more often than it did, and so would race more with another domain that reads it.
  const crosses = outputs.some((output) => output !== OPEN && firing[output] !== domain);
  if (added || crosses || data === OPEN || avoid?.has(data)) return [];
  return { name, flipFlop: net, data: netOf[data], domain, high, low };
}

export class Subject {
  readonly circuit: Circuit;
  readonly netlist: Netlist;
  readonly held: ReadonlyMap<number, 0 | 1>;
  /** For each fault of the netlist, how many of the circuit's it stands for that are not proved untestable. */
  readonly weights: Float32Array;
  /** 1 for each fault that no point is spent on: it has no test, or is on a clock or a reset. */
  readonly isHopeless: Uint8Array;
  readonly drivers: readonly number[];
  readonly hosts: readonly Host[];
  /** The flip-flops that are not scanned. Their values are unknown, and what they capture is not seen. */
  readonly excluded: ReadonlySet<number>;
  readonly #sites: Sites;
  readonly #domains: Domains;
  /** 1 for each net that is neither constant nor ever unknown, and for each that may be forced. */
  readonly #isFree: Uint8Array;
  readonly #isSafe: Uint8Array;

  constructor(circuit: Circuit, held: ReadonlyMap<number, 0 | 1>, limits: Limits, random: Random) {
    const { design, netlist, netOf, registers, copies, buses = [] } = circuit;
    [this.circuit, this.netlist, this.held] = [circuit, netlist, held];
    [this.weights, this.isHopeless] = weighFaults(circuit);
    const unscanned = new Set(limits.exclude);
    const flipFlops = registers.filter(({ net }) => netlist.types[net] === GateType.FlipFlop);
    const scanned = flipFlops.filter(({ instance }) => !unscanned.has(instance));
    this.excluded = new Set(flipFlops.filter(({ instance }) => unscanned.has(instance)).map(({ net }) => net));

    const { isConstant, mayBeUnknown, isGuard } = knowledgeOf(this, random);
    // A forced enable could make two drivers of a bus fight.
    const enables = buses.flatMap(({ drivers }) => drivers.map(({ enable }) => enable));
    this.#isFree = isConstant.map((constant, net) => 1 - (constant | mayBeUnknown[net]));
    this.#isSafe = faninCone(netlist, enables).map((isEnable, net) => 1 - (isEnable | isGuard[net]));
    // A point on logic that has a copy for each half of the cycle would act on both, and only one is checked here.
    for (const lines of copies?.groups.values() ?? [])
      for (const line of lines) this.#isSafe[lineNet(netlist, line)] = 0;

    this.#domains = traceDomains(circuit);
    const states = scanned.flatMap(({ instance }) => design.instances[instance].outputs.filter((net) => net !== OPEN));
    const sources = [...states.map((net) => netOf[net]), ...netlist.inputs].filter((net) => this.#isFree[net] === 1);
    this.#sites = new Sites(circuit, sources, { avoid: limits.avoid });
    this.drivers = this.#sites.drivers;
    this.hosts = scanned
      .filter(({ next }) => mayBeUnknown[next] === 0)
      .flatMap((register) => asHost(circuit, register, this.#domains, limits));
  }

  /** Whether a point may go there, if there is none yet. */
  allows(point: TestPoint): boolean {
    const { net, kind } = point;
    return this.#isFree[net] === 1 && (kind === 'observation' || this.#isSafe[net] === 1) && this.#sites.allows(point);
  }

  /** Whether a driver may fire a control point on the net. */
  mayFire(driver: number, net: number): boolean {
    const domain = this.launchingDomain(driver);
    return domain === NONE || (domain !== MIXED && domain === this.#domains.firing[this.#designNet(net)]);
  }

  launchingDomain(net: number): number {
    return this.#domains.launching[this.#designNet(net)];
  }

  /** The user's name of a net. */
  nameOf(net: number): string {
    return this.circuit.design.nets[this.#designNet(net)];
  }

  #designNet(net: number): number {
    return this.#sites.designNet.get(net) ?? OPEN;
  }
}

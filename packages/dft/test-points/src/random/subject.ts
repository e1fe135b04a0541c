// The circuit as random patterns see it: its faults, and where points, their drivers and their hosts may be.
import type { TestPoint } from '@analysis/testability';
import { OPEN, type Circuit } from '@core/design';
import type { Random } from '@core/execution';
import { FaultPart } from '@core/faults';
import { faninCone, GateType, lineCount, type Netlist } from '@core/netlist';
import { asSimulated } from '@dft/model/internal';
import { Sites, type SiteOptions } from '../sites.js';
import { dataPinName } from './hardware.js';
import { knowledgeOf } from './unknowns.js';

/** A flip-flop that can take observation points into its data. */
export interface Host {
  readonly name: string;
  readonly flipFlop: number;
  readonly data: number;
  /** It captures while all the nets of `high` are 1, and those of `low` are 0. */
  readonly high: readonly number[];
  readonly low: readonly number[];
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
  readonly #sites: Sites;
  /** 1 for each net that is neither constant nor ever unknown, and for each that may be forced. */
  readonly #isFree: Uint8Array;
  readonly #isSafe: Uint8Array;

  constructor(circuit: Circuit, held: ReadonlyMap<number, 0 | 1>, { avoid }: SiteOptions, random: Random) {
    const { design, netlist, netOf, faults, registers, buses = [] } = circuit;
    [this.circuit, this.netlist, this.held] = [circuit, netlist, held];
    this.weights = new Float32Array(2 * lineCount(netlist));
    this.isHopeless = new Uint8Array(this.weights.length).fill(1);
    faults.faults.forEach((listed, index) => {
      const [fault, part] = [asSimulated(circuit, listed), faults.parts[index] as FaultPart];
      this.weights[fault]++;
      if (part !== FaultPart.Clock && part !== FaultPart.Reset) this.isHopeless[fault] = 0;
    });

    const { isConstant, mayBeUnknown, isGuard } = knowledgeOf(netlist, held, random);
    // A forced enable could make two drivers of a bus fight.
    const enables = buses.flatMap(({ drivers }) => drivers.map(({ enable }) => enable));
    this.#isFree = isConstant.map((constant, net) => 1 - (constant | mayBeUnknown[net]));
    this.#isSafe = faninCone(netlist, enables).map((isEnable, net) => 1 - (isEnable | isGuard[net]));

    const scanned = registers.filter(({ net }) => netlist.types[net] === GateType.FlipFlop);
    const outputs = scanned.flatMap(({ instance }) => design.instances[instance].outputs.filter((net) => net !== OPEN));
    const sources = [...outputs.map((net) => netOf[net]), ...netlist.inputs].filter((net) => this.#isFree[net] === 1);
    this.#sites = new Sites(circuit, sources, { avoid });
    this.drivers = this.#sites.drivers;
    this.hosts = scanned.flatMap(({ instance, net, next, high, low }) => {
      const { name, cell, inputs, added } = design.instances[instance];
      const data = inputs[cell.inputs.indexOf(dataPinName(cell) ?? '')] ?? OPEN;
      if (added || data === OPEN || mayBeUnknown[next] === 1 || avoid?.has(data)) return [];
      return { name, flipFlop: net, data: netOf[data], high, low };
    });
  }

  /** Whether a point may go there, if there is none yet. */
  allows(point: TestPoint): boolean {
    const { net, kind } = point;
    return this.#isFree[net] === 1 && (kind === 'observation' || this.#isSafe[net] === 1) && this.#sites.allows(point);
  }

  /** The user's name of a net. */
  nameOf(net: number): string {
    return this.circuit.design.nets[this.#sites.designNet.get(net) ?? -1];
  }
}

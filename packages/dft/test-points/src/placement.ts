import { Testability, type TestPoint } from '@analysis/testability';
import { Gains } from '@analysis/testability/internal';
import type { EngineOptions } from '@atpg/stuck-at';
import type { Circuit } from '@core/design';
import { Budget, Random } from '@core/execution';
import { faultLine, FaultPart, stuckAt, stuckValue } from '@core/faults';
import { lineNet, pinLine, type Netlist } from '@core/netlist';
import { Connector } from './connect.js';
import type { PlacedPoint } from './model.js';
import { Sites, type SiteOptions } from './sites.js';

/** How a tester gets at the circuit, by its nets. */
export interface Access {
  readonly scanned: Int32Array;
  readonly constraints: ReadonlyMap<number, 0 | 1>;
  /** The constraints, with the clocks pulsing and no chain shifting. */
  readonly working: ReadonlyMap<number, 0 | 1>;
}

/** The faults of the user's logic. An observation point parts a net from its only reader, so that pin is listed too. */
function logicFaults({ netlist, faults: { faults, parts, pins } }: Circuit): Int32Array {
  const { fanoutStart, fanoutPins, outputIndex } = netlist;
  return Int32Array.from(
    Array.from(faults).flatMap((fault, index) => {
      const net = lineNet(netlist, faultLine(fault));
      if (parts[index] !== FaultPart.Logic) return [];
      if (pins || netlist.readerCount(net) !== 1 || outputIndex[net] >= 0) return fault;
      return [fault, stuckAt(pinLine(netlist, fanoutPins[fanoutStart[net]]), stuckValue(fault))];
    }),
  );
}

/** The points that have been placed so far, and what every way of selecting more needs. */
export class Placement {
  readonly netlist: Netlist;
  readonly access: Access;
  readonly faults: Int32Array;
  readonly sites: Sites;
  readonly options: EngineOptions & SiteOptions;
  readonly budget: Budget;
  readonly random: Random;
  readonly points: PlacedPoint[] = [];
  /** The `conflict` measure with those points, over all the faults. */
  readonly conflict: Gains;
  readonly connector: Connector;
  /** The cycles that a sequence must begin with for the points to make the state known, if they were chosen so. */
  flushing: readonly string[] | undefined;
  readonly #circuit: Circuit;

  constructor(circuit: Circuit, access: Access, options: EngineOptions & SiteOptions) {
    const { netlist } = circuit;
    this.#circuit = circuit;
    this.netlist = netlist;
    this.access = access;
    this.faults = logicFaults(circuit);
    this.options = options;
    this.budget = new Budget(options);
    this.random = new Random(options.seed);
    const sources = [...netlist.inputs.filter((net) => !access.working.has(net)), ...access.scanned];
    this.sites = new Sites(circuit, sources, options);
    const testability = new Testability(netlist, 'conflict', { scanned: access.scanned, constraints: access.working });
    this.conflict = new Gains(testability, this.faults);
    this.connector = new Connector(testability, this.sites.drivers);
  }

  /**
   * A control point without a driver gets the best one. Returns whether the point could be placed. Among very many, one
   * that is not `measured` saves the time of bringing `conflict` up to date.
   */
  place(point: PlacedPoint, isMeasured = true): boolean {
    if (!this.sites.allows(point)) return false;
    const { net, kind }: TestPoint = point;
    const driver = kind === 'observation' ? undefined : (point.driver ?? this.connector.rank(point).at(0));
    if (driver !== undefined) this.connector.connect(point, driver);
    else if (kind !== 'observation') return false;
    this.sites.take(point);
    if (isMeasured) this.conflict.take(point);
    this.points.push({ net, kind, driver });
    return true;
  }

  /** A new placement, with all the points but those at these positions. */
  without(positions: readonly number[]): Placement {
    const options = { ...this.options, ...this.budget.remaining, seed: this.random.word() };
    const other = new Placement(this.#circuit, this.access, options);
    this.points.forEach((point, position) => positions.includes(position) || other.place(point));
    return other;
  }

  proceed(): Promise<boolean> {
    return this.budget.proceed();
  }
}

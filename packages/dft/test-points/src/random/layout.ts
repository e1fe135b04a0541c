import { Testability, type TestPoint } from '@analysis/testability';
import { DesignEditor, measureOverhead, type Library } from '@core/design';
import type { PlacedPoint } from '../model.js';
import { Drivers } from './drivers.js';
import { addRandomPoints, type RandomPoint } from './hardware.js';
import { groupPoints, hostDomain } from './hosts.js';
import type { Group } from './model.js';
import type { Host, Subject } from './subject.js';

/** The points that have been placed so far, with their drivers and their hosts. */
export class Layout {
  readonly subject: Subject;
  readonly points: PlacedPoint[] = [];
  /** The observed nets that share no host with another. */
  readonly apart = new Set<number>();
  readonly #hosts: readonly Host[];
  readonly #library: Library | undefined;
  #conflict: Testability | undefined;
  #drivers: Drivers | undefined;
  /** A net gets one point of each sort at most. */
  readonly #controlled = new Set<number>();
  readonly #observed = new Set<number>();

  constructor(subject: Subject, hosts: readonly Host[], library?: Library) {
    [this.subject, this.#hosts, this.#library] = [subject, hosts, library];
  }

  /** The `conflict` measure under full scan. A point counts in it only if it was selected by it. */
  get conflict(): Testability {
    const { netlist, held } = this.subject;
    return (this.#conflict ??= new Testability(netlist, 'conflict', { scanned: netlist.flipFlops, constraints: held }));
  }

  get groups(): Group[] {
    return groupPoints(this.subject, this.#hosts, this.points, this.apart);
  }

  /** The points in the user's names. */
  get named(): RandomPoint[] {
    const { subject } = this;
    const hostOf = new Map(this.groups.flatMap(({ host, nets }) => nets.map((net) => [net, host.name])));
    return this.points.map(({ net, kind, driver }) => ({
      net: subject.nameOf(net),
      kind,
      ...(driver === undefined ? { host: hostOf.get(net) } : { driver: subject.nameOf(driver) }),
    }));
  }

  /** The added area as a fraction of the design's, measured on the hardware itself. */
  get area(): number {
    const { circuit } = this.subject;
    const editor = new DesignEditor(circuit.design, this.#library);
    addRandomPoints(circuit, editor, { points: this.named }, editor.addPort('enable'));
    return measureOverhead(circuit.design, editor.design).area;
  }

  /** The gates that read the enable. No pattern of the test shows their pin stuck at 1. */
  get enabledGates(): number {
    return new Set(this.points.flatMap(({ driver }) => driver ?? [])).size + this.groups.length;
  }

  allows(point: TestPoint): boolean {
    const [{ subject }, { net, kind }] = [this, point];
    if (!subject.allows(point)) return false;
    if (kind !== 'observation') return !this.#controlled.has(net);
    const domain = hostDomain(subject, this.#hosts, net);
    return !this.#observed.has(net) && this.#hosts.some((host) => host.domain === domain);
  }

  /** Returns whether the point could be placed. */
  place({ net, kind }: TestPoint): boolean {
    if (!this.allows({ net, kind })) return false;
    if (kind === 'observation') {
      this.#observed.add(net);
      this.points.push({ net, kind });
      return true;
    }
    this.#controlled.add(net);
    this.#drivers ??= new Drivers(this.subject, this.conflict);
    const driver = this.#drivers.connect({ net, kind }, this.points);
    if (driver !== undefined) this.points.push({ net, kind, driver });
    return driver !== undefined;
  }

  /** Takes the last points out until the rest fit. Returns whether all did. */
  fit(mostArea: number): boolean {
    const before = this.points.length;
    while (mostArea < Infinity && this.points.length > 0 && this.area > mostArea) this.points.pop();
    return this.points.length === before;
  }
}

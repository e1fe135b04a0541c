// The faults of a circuit's list as candidates. Faults 2k and 2k + 1 of a list are those of one pin.
import type { Circuit } from '@core/design';
import { collapseFaults, faultLine, stuckValue, type LineFaultModel, type StuckAt } from '@core/faults';
import { lineName, unescapeName } from '@core/netlist';
import { asSimulated, copiesOf, idleValueAt } from '@dft/model/internal';
import { towards, type Defect, type Effect } from '../simulation/defect.js';
import type { ShiftEffect, ShiftProbe } from '../simulation/shift-probe.js';
import type { Candidate, Site } from './candidate.js';

const NO_SHIFT: ShiftEffect = { breaks: [], frozen: [] };
const NAMES = { 'stuck-at': ['sa0', 'sa1'], transition: ['str', 'stf'] } as const;

/** Faults that give the same circuit, by their indices in the list. */
interface Classes {
  readonly classOf: Int32Array;
  readonly members: readonly (readonly number[])[];
}

const stuckEffects = (faults: readonly StuckAt[], when?: Effect['when']): Effect[] =>
  faults.map((fault) => ({ line: faultLine(fault), drive: stuckValue(fault), when }));

export class FaultSites {
  readonly count: number;
  /** What it takes to name one fault. */
  readonly bits: number;
  readonly #simulated: Int32Array;
  /** The copies of each fault that has several. */
  readonly #copies = new Map<number, StuckAt[]>();
  readonly #classes: Partial<Record<LineFaultModel, Classes>> = {};
  readonly #stuck = new Map<number, Candidate>();
  readonly #slow = new Map<number, Candidate>();
  readonly #shifts = new Map<number, ShiftEffect>();

  /** Without a probe, no fault acts while the chains shift. */
  constructor(
    readonly circuit: Circuit,
    readonly probe?: Pick<ShiftProbe, 'effectOf'>,
  ) {
    this.count = circuit.faults.faults.length;
    this.bits = Math.log2(this.count + 1);
    this.#simulated = circuit.faults.faults.map((fault) => asSimulated(circuit, fault));
    for (let index = 0; circuit.copies?.groups.size && index < this.count; index++) {
      const copies = copiesOf(circuit, circuit.faults, index);
      if (copies.length > 1)
        this.#copies.set(
          index,
          copies.map((fault) => asSimulated(circuit, fault)),
        );
    }
  }

  /** The copies of a fault, as they are simulated. */
  copies(index: number): StuckAt[] {
    return this.#copies.get(index) ?? [this.#simulated[index]];
  }

  /** The lanes that any of those copies has, given some for each stuck-at fault of the netlist. */
  inAnyCopy(index: number, lanes: Int32Array): number {
    return this.#copies.get(index)?.reduce((any, fault) => any | lanes[fault], 0) ?? lanes[this.#simulated[index]];
  }

  site(index: number, fault: string): Site {
    const { netlist, faults } = this.circuit;
    const line = faultLine(faults.faults[index]);
    return { pin: faults.pins?.[index] ?? unescapeName(lineName(netlist, line)), fault, line };
  }

  isOnClock(index: number): boolean {
    return idleValueAt(this.circuit, this.circuit.faults.faults[index]) >= 0;
  }

  /** The first fault of each class of stuck-at faults. */
  get representatives(): number[] {
    return this.#classesOf('stuck-at').members.map(([first]) => first);
  }

  /** The faults whose stuck-at circuits are the same as that of this one, itself included. */
  classmates(index: number): readonly number[] {
    const { classOf, members } = this.#classesOf('stuck-at');
    return members[classOf[index]];
  }

  shiftEffect(index: number): ShiftEffect {
    const own = this.#classesOf('stuck-at').classOf[index];
    const effect = this.#shifts.get(own) ?? this.probe?.effectOf(this.copies(index)) ?? NO_SHIFT;
    this.#shifts.set(own, effect);
    return effect;
  }

  /** Whether a pin breaks a chain, or its codec, when it is stuck at either value. */
  canBreakChain(index: number): boolean {
    return [index, index ^ 1]
      .map((each) => this.shiftEffect(each))
      .some(({ breaks, spoilsCodec }) => breaks.length > 0 || spoilsCodec);
  }

  /** The same object for all the faults of a class. */
  stuckAt(index: number): Candidate {
    return this.#candidate(index, 'stuck-at', this.#stuck, () => {
      const { breaks, lost, isRough, spoilsCodec, frozen } = this.shiftEffect(index);
      return {
        effects: stuckEffects(this.copies(index)),
        breaks,
        lost,
        isRough,
        spoilsCodec,
        isFrozen: frozen.length > 0,
      };
    });
  }

  /** A late trailing edge of a clock joins the two short pulses into one. A late leading edge swallows both. */
  transition(index: number): Candidate {
    return this.#candidate(index, 'transition', this.#slow, () => {
      const copies = this.copies(index);
      if (this.isOnClock(index))
        return { effects: stuckEffects(copies, this.isLeadingEdge(index) ? 'at-speed' : 'fast'), breaks: [] };
      const slow = (fault: StuckAt): Effect => ({
        line: faultLine(fault),
        drive: towards(stuckValue(fault)),
        other: 'before',
        when: 'fast',
      });
      return { effects: copies.map(slow), breaks: [] };
    });
  }

  isLeadingEdge(index: number): boolean {
    const fault = this.circuit.faults.faults[index];
    return idleValueAt(this.circuit, fault) === stuckValue(fault);
  }

  #candidate(index: number, kind: LineFaultModel, made: Map<number, Candidate>, defectOf: () => Defect): Candidate {
    const { classOf, members } = this.#classesOf(kind);
    const own = classOf[index];
    const sites = (): Site[] =>
      members[own].map((member) => this.site(member, NAMES[kind][stuckValue(this.circuit.faults.faults[member])]));
    const candidate = made.get(own) ?? { kind, defect: defectOf(), bits: this.bits, sites };
    made.set(own, candidate);
    return candidate;
  }

  #classesOf(model: LineFaultModel): Classes {
    return (this.#classes[model] ??= this.#collapse(model));
  }

  #collapse(model: LineFaultModel): Classes {
    const { circuit } = this;
    const { faults } = circuit.faults;
    const collapsed = collapseFaults(circuit.netlist, model === 'stuck-at' ? this.#simulated : faults, model).classOf;
    const [numbers, members] = [new Map<number | string, number>(), new Array<number[]>()];
    const classOf = faults.map((_, index) => {
      const edge = model === 'transition' && stuckValue(faults[index]);
      const key = this.#copies.has(index) ? `${this.copies(index).toSorted().join()} ${edge}` : collapsed[index];
      const own = numbers.get(key) ?? members.push([]) - 1;
      numbers.set(key, own);
      members[own].push(index);
      return own;
    });
    return { classOf, members };
  }
}

import { GateType, isSource } from '@core/netlist';
import type { Gates } from './graph.js';
import { Phase, phaseOf, type Doubt, type Gate, type Reading, type Term, type View } from './views.js';

/** A gate of the cycle-level netlist. */
export interface Copy {
  /** The net of the draft that it is a copy of, or that it helps to compute. */
  readonly origin: number;
  readonly isHelper: boolean;
  /** The view that first needed it. */
  readonly view: View;
  readonly type: GateType;
  /** Indices of other copies. */
  readonly fanin: readonly number[];
  readonly keepsPins: boolean;
  readonly late: boolean;
  /** For an unknown source that the draft does not have. */
  readonly doubt?: Doubt;
}

export interface Rules {
  /** What a net is in a view. Nothing stands for a source or a steady gate of the draft as it is. */
  termOf(net: number, view: View): Term | undefined;
  /** What a gate reads in place of a net that is waiting for that very gate. */
  cut(net: number): Doubt;
}

const [NEW, WAITING] = [-1, -2];

function addReadings(term: Term, readings: Reading[]): Reading[] {
  if ('inputs' in term) for (const input of term.inputs) addReadings(input, readings);
  else if ('net' in term) readings.push(term);
  return readings;
}

/**
 * Copies the gates of a draft, on demand, for the views that need them. Views share every gate whose inputs they share,
 * so logic that is the same throughout a cycle is there once.
 */
export class Expansion {
  readonly copies: Copy[] = [];
  /** The copies of each net of the draft, without helpers. */
  readonly ofNet: (readonly number[])[];
  readonly #gates: Gates;
  readonly #rules: Rules;
  readonly #views = new Map<View, Int32Array>();
  readonly #helpers = new Map<string, number>();

  constructor(gates: Gates, rules: Rules) {
    this.#gates = gates;
    this.#rules = rules;
    this.ofNet = Array<readonly number[]>(gates.types.length).fill([]);
  }

  /** The copy for a net in a view. */
  copy(net: number, view: View): number {
    const stack: { at: Reading; term: Term; readings: Reading[]; next: number }[] = [];
    const enter = (at: Reading): void => {
      const known = this.#copiesIn(at.view);
      if (known[at.net] !== NEW) return;
      const first = phaseOf(at.view) === Phase.Any ? this.ofNet[at.net].at(0) : undefined;
      const term = first === undefined ? this.#rules.termOf(at.net, at.view) : undefined;
      known[at.net] = first ?? (term ? WAITING : this.#own(at, { type: this.#gates.types[at.net], inputs: [] }));
      if (term) stack.push({ at, term, readings: addReadings(term, []), next: 0 });
    };
    for (enter({ net, view }); stack.length > 0;) {
      const top = stack[stack.length - 1];
      const { at, term, readings } = top;
      if (top.next < readings.length) enter(readings[top.next++]);
      else {
        const isOwn = 'inputs' in term && phaseOf(at.view) !== Phase.Intent;
        this.#copiesIn(at.view)[at.net] = isOwn ? this.#own(at, term) : this.#emit(at, term);
        stack.pop();
      }
    }
    return this.#copiesIn(view)[net];
  }

  /** A copy for a term that is no net of the draft. It is named after the net `near`. */
  add(near: number, term: Term): number {
    for (const { net, view } of addReadings(term, [])) this.copy(net, view);
    return this.#emit({ net: near, view: Phase.Low }, term);
  }

  #copiesIn(view: View): Int32Array {
    let known = this.#views.get(view);
    if (!known) this.#views.set(view, (known = new Int32Array(this.ofNet.length).fill(NEW)));
    return known;
  }

  #push({ net, view }: Reading, gate: Gate, fanin: number[], isHelper: boolean, doubt?: Doubt): number {
    const { type, keepsPins = false } = gate;
    const late = gate.late ?? fanin.some((input) => this.copies[input].late);
    return this.copies.push({ origin: net, isHelper, view, type, fanin, keepsPins, late, doubt }) - 1;
  }

  #own(at: Reading, gate: Gate): number {
    const fanin = gate.inputs.map((input) => this.#emit(at, input));
    const own = this.ofNet[at.net];
    const same = own.find((index) => {
      const other = this.copies[index];
      return (
        other.type === gate.type &&
        other.fanin.length === fanin.length &&
        other.fanin.every((input, pin) => input === fanin[pin])
      );
    });
    if (same !== undefined) return same;
    this.ofNet[at.net] = [...own, this.#push(at, gate, fanin, false)];
    return this.copies.length - 1;
  }

  #emit(at: Reading, term: Term): number {
    if ('net' in term) {
      const copy = this.#copiesIn(term.view)[term.net];
      return copy === WAITING ? this.#emit(at, this.#rules.cut(term.net)) : copy;
    }
    const doubt = 'cause' in term ? term : undefined;
    const gate = 'cause' in term ? { type: GateType.Unknown, inputs: [] } : term;
    const fanin = isSource(gate.type) ? [] : gate.inputs.map((input) => this.#emit(at, input));
    const key = doubt ? `${doubt.cause} ${doubt.about}` : `${at.net} ${gate.type} ${fanin.join()}`;
    let helper = this.#helpers.get(key);
    if (helper === undefined) {
      helper = this.#push(doubt ? { ...at, net: doubt.about } : at, gate, fanin, true, doubt);
      this.#helpers.set(key, helper);
    }
    return helper;
  }
}

import {
  addReset,
  DesignEditor,
  designOfNetlist,
  stateNet,
  type Circuit,
  type Design,
  type Library,
} from '@core/design';
import type { RunOptions } from '@core/execution';
import { synthesizeMachine, type StateMachine } from '@core/fsm';
import { GateType } from '@core/netlist';

export interface RealizeOptions extends Pick<RunOptions, 'seed'> {
  /** Makes the machine's own logic, without a reset. Without it, that stays in two levels of generic gates. */
  readonly synthesize?: (machine: StateMachine, codes: readonly string[]) => Promise<Design>;
  /** Where the added gates come from. */
  readonly library?: Library;
}

/** How tests move through a machine's states. A move has `0`, `1` or, where any value will do, `X` for each input. */
export interface Steering {
  readonly reset: string;
  /** So many repeats of this move, and one more cycle, show any wrong state at the outputs. */
  readonly differentiation: { readonly move: string; readonly length: number };
  /** The states that the machine can be steered to, and never leaves. Default: all. */
  readonly validStates?: readonly string[];
  /** The fewest moves from one state to another, of which the first `differentiating` bring a wrong state to light. */
  justify(from: string, to: string, differentiating: number): string[];
}

export interface SteeringDetails {
  readonly form: 'plain' | 'observable' | 'distributive' | 'lfsr' | 'one-hot';
  /** The input cubes of the table's columns that shift or count, and how many were added. */
  readonly reusedColumns: readonly string[];
  readonly addedColumns: number;
  /** The shifts that a distributive machine lacked. */
  readonly addedTransitions?: number;
  /** The state bits whose parity an LFSR feeds back. */
  readonly taps?: readonly number[];
  readonly validStates: number;
  /** The most cycles that it takes to reach a state, and to tell two apart. */
  readonly justification: number;
  readonly differentiation: number;
  readonly codes: readonly { readonly state: string; readonly code: string }[];
}

/** A machine in gates, with its test logic, for `generateSteeredTests` and `generateSteeredPathTests`. */
export interface SteerableMachine {
  readonly circuit: Circuit;
  /** @internal */
  readonly steering: Steering;
  readonly details: SteeringDetails;
}

/** A machine's optimized logic and its reset, to which the test logic is added gate by gate. */
export class Realization {
  readonly editor: DesignEditor;
  readonly inputs: readonly number[];
  readonly state: readonly number[];
  readonly #flipFlops: readonly number[];
  readonly #reset: number;

  private constructor(design: Design, { inputs }: StateMachine, library?: Library) {
    const { instances, ports } = design;
    this.editor = new DesignEditor(design, library);
    this.inputs = inputs.flatMap((name) => ports.find((port) => port.name === name)?.nets ?? []);
    this.#flipFlops = [...instances.keys()].filter((index) => instances[index].cell.storage);
    this.state = this.#flipFlops.map((index) => stateNet(this.editor, index));
    [this.#reset] = ports.flatMap(({ added, nets }) => (added === 'reset' ? nets : []));
  }

  /** The inputs of `machine` that `source` lacks count as added pins. */
  static async of(
    source: StateMachine,
    machine: StateMachine,
    codes: readonly string[],
    { synthesize, library }: RealizeOptions,
  ): Promise<Realization> {
    const logic = (await synthesize?.(machine, codes)) ?? designOfNetlist(synthesizeMachine(machine, codes));
    const added = machine.inputs.slice(source.inputs.length);
    const ports = logic.ports.map((port) => (added.includes(port.name) ? { ...port, added: 'dft' as const } : port));
    return new Realization(addReset({ ...logic, ports }, codes[0], { library }), machine, library);
  }

  /** The inputs that a cube of the table fixes. */
  pinsOf(cube: string): Map<number, string> {
    return new Map(this.inputs.flatMap((net, bit) => (cube[bit] === '-' ? [] : [[net, cube[bit]] as const])));
  }

  /** A net that is 1 while the pins have these values. */
  decode(pins: ReadonlyMap<number, string>): number {
    const literals = Array.from(pins, ([net, value]) => (value === '1' ? net : this.editor.inverse(net)));
    return this.editor.gate('t_column', pins.size > 0 ? GateType.And : GateType.One, literals);
  }

  /** AND-OR logic at each flip-flop, in front of the reset: while `active` is 1, it takes its term, or 0 without one. */
  steer(active: number, terms: readonly (number | undefined)[]): void {
    const { editor } = this;
    this.#flipFlops.forEach((index, bit) => {
      const next = editor.instances[index].cell.storage?.next;
      const term = terms[bit];
      editor.interceptData(index, next?.op === 'pin' ? next.name : '', (net) => {
        const own = editor.override('t_own', net, active, 0);
        return term === undefined ? own : editor.gate('t_next', GateType.Or, [own, term]);
      });
    });
  }

  /** The move that sets these pins of the finished circuit. Without any, it is the reset. */
  moveOf({ netlist, netOf }: Circuit, pins?: ReadonlyMap<number, string>): string {
    const given = new Map(pins).set(this.#reset, pins ? '0' : '1');
    const values = new Map(Array.from(given, ([net, value]) => [netOf[net], value]));
    return Array.from(netlist.inputs, (net) => values.get(net) ?? 'X').join('');
  }
}

import { compatible } from './state-cubes.js';

/** What a control does to one bit of the next state while it is 1. */
export interface CrisGate {
  readonly bit: number;
  readonly action: 'set' | 'clear' | 'invert';
}

export type Control = readonly CrisGate[];

const ACTIONS = ['set', 'clear', 'invert'] as const;

/** All controls up to some number of gates are candidates, as long as they are no more than this. */
const SMALL_CONTROLS = 2500;
/** About how many more candidates come from pairs of a cube and a source close to it. */
const NEAREST_PAIRS = 1000;

function maskOf(bits: readonly number[]): bigint {
  return bits.reduce((mask, bit) => mask | (1n << BigInt(bit)), 0n);
}

function applyControl(control: Control, state: string): string {
  const bits = state.split('');
  for (const { bit, action } of control)
    bits[bit] = action === 'set' || (action === 'invert' && state[bit] === '0') ? '1' : '0';
  return bits.join('');
}

/** An invalid test state, and the ways in which the states that appear as next states differ from it. */
export class Goal {
  readonly cube: string;
  /** The sets of bits in which some source contradicts the cube, the smallest first. */
  readonly differences: readonly { readonly bits: readonly number[]; readonly mask: bigint }[];
  readonly #ones: bigint;
  readonly #zeros: bigint;

  constructor(cube: string, sources: readonly string[]) {
    const specified = [...Array(cube.length).keys()].filter((bit) => cube[bit] !== 'X');
    const differences = sources.map((source) => specified.filter((bit) => source[bit] !== cube[bit]));
    this.cube = cube;
    this.differences = [...new Map(differences.map((bits) => [bits.join(), bits])).values()]
      .sort((a, b) => a.length - b.length)
      .map((bits) => ({ bits, mask: maskOf(bits) }));
    this.#ones = maskOf(specified.filter((bit) => cube[bit] === '1'));
    this.#zeros = maskOf(specified.filter((bit) => cube[bit] === '0'));
  }

  /** The goals that a control produces from some source. */
  static producedBy(control: Control, goals: readonly Goal[]): Goal[] {
    const [set, clear, invert] = ACTIONS.map((action) =>
      maskOf(control.filter((gate) => gate.action === action).map(({ bit }) => bit)),
    );
    const unforced = ~(set | clear);
    return goals.filter((goal) => {
      if (set & goal.#zeros || clear & goal.#ones) return false;
      const flipped = invert & (goal.#ones | goal.#zeros);
      for (const { bits, mask } of goal.differences) {
        if (bits.length > control.length) break;
        if ((mask & unforced) === flipped) return true;
      }
      return false;
    });
  }

  /** The state within the cube that a control produces, if there is one. */
  completedBy(control: Control, sources: readonly string[]): string | undefined {
    return sources.map((source) => applyControl(control, source)).find((state) => compatible(state, this.cube));
  }
}

function smallControls(width: number): Control[] {
  let controls: Control[] = [];
  let layer: Control[] = [[]];
  for (let size = 1; size <= width; size++) {
    const count = (layer.length * ACTIONS.length * (width - size + 1)) / size;
    if (size > 1 && controls.length + count > SMALL_CONTROLS) break;
    layer = layer.flatMap((control) => {
      const first = (control.at(-1)?.bit ?? -1) + 1;
      return Array.from({ length: width - first }).flatMap((_, offset) =>
        ACTIONS.map((action) => [...control, { bit: first + offset, action }]),
      );
    });
    controls = controls.concat(layer);
  }
  return controls;
}

/** The controls worth considering. Among them is one for each goal. */
export function candidateControls(goals: readonly Goal[], width: number): Control[] {
  const nearest = goals.flatMap(({ cube, differences }) =>
    differences
      .slice(0, Math.ceil(NEAREST_PAIRS / goals.length))
      .flatMap(({ bits }): Control[] => [
        bits.map((bit) => ({ bit, action: cube[bit] === '1' ? 'set' : 'clear' })),
        bits.map((bit) => ({ bit, action: 'invert' })),
      ]),
  );
  const controls = [...smallControls(width), ...nearest].filter((control) => control.length > 0);
  return [...new Map(controls.map((control) => [JSON.stringify(control), control])).values()];
}

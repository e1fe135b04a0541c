import { lowerDesign } from '@core/design';
import { encodeStates, type StateMachine } from '@core/fsm';
import { GateType } from '@core/netlist';
import { bitsFor, range } from '../numbers.js';
import { closeTable, findColumns, withoutColumns, withSpareStates } from './columns.js';
import { embedStates } from './embed.js';
import { Realization, type RealizeOptions, type SteerableMachine, type Steering } from './hardware.js';
import { shifted } from './shift-codes.js';

export interface CounterOptions extends RealizeOptions {
  /** An LFSR in the fewest flip-flops, or a ring with one for each state. Default `lfsr`. */
  readonly form?: 'lfsr' | 'one-hot';
  /** Use a column of the table that can count. Default true. */
  readonly reuse?: boolean;
}

/** A shift register that feeds back the parity of `taps`, and the codes that it runs through. */
interface Counter {
  readonly taps: readonly number[];
  readonly cycle: readonly string[];
}

/** Once a polynomial fits, no more than so many are compared. */
const MOST_POLYNOMIALS = 128;

/** Of the narrowest LFSRs with a code for every state, one with the shortest cycle, and then the fewest taps. */
function chooseLfsr(count: number): Counter {
  // An LFSR never leaves the code of all zeros, so that one is no use.
  const width = bitsFor(count + 1);
  const start = '1'.padEnd(width, '0');
  const fitting: Counter[] = [];
  for (let mask = 0; mask < 2 ** (width - 1) && (mask < MOST_POLYNOMIALS || fitting.length === 0); mask++) {
    // With the last bit among the taps, no two states have the same successor.
    const taps = range(width).filter((bit) => bit === width - 1 || (mask >> bit) & 1);
    const step = (code: string): string => shifted(code, `${taps.filter((bit) => code[bit] === '1').length % 2}`);
    const cycle = [start];
    for (let code = step(start); code !== start; code = step(code)) cycle.push(code);
    if (cycle.length >= count) fitting.push({ taps, cycle });
  }
  return fitting.sort((a, b) => a.cycle.length - b.cycle.length || a.taps.length - b.taps.length)[0];
}

/** Places the states on the cycle, the reset state first, and in the order of a column of the table if one can count. */
function placeStates(
  machine: StateMachine,
  cycle: readonly string[],
  reuse: boolean,
): { codes: string[]; cube?: string } {
  const places = new Map(cycle.map((code, place) => [code, place]));
  const turned = (code: string, by: number): string => cycle[((places.get(code) ?? 0) + by) % cycle.length];
  for (const column of reuse ? findColumns(machine, 1) : []) {
    const codes = embedStates(machine.states.length, cycle, [{ column, step: (code) => turned(code, 1) }]);
    if (!codes) continue;
    const back = cycle.length - cycle.indexOf(codes[0]);
    return { codes: codes.map((code) => turned(code, back)), cube: column.cube };
  }
  return { codes: cycle.slice(0, machine.states.length) };
}

/** Adds the counter and its pins, and returns the values of the pins that make it count. */
function addCounting(
  hardware: Realization,
  { taps }: Counter,
  isOneHot: boolean,
  cube: string | undefined,
): Map<number, string> {
  const { editor, state } = hardware;
  const pins = cube === undefined ? new Map([[editor.addPort('t_count'), '1']]) : hardware.pinsOf(cube);
  const counting = hardware.decode(pins);
  const feedback = taps.map((bit) => state[bit]).reduce((a, b) => editor.gate('t_feedback', GateType.Xor, [a, b]));
  const terms = [feedback, ...state.slice(0, -1)].map((net) => editor.gate('t_pass', GateType.And, [counting, net]));
  hardware.steer(counting, terms);
  if (!isOneHot) editor.addPort('t_out', state[state.length - 1]);
  else {
    // They read 01 in the step to the reset state and 10 in any other, so a lost bit shows at once.
    if (terms.length > 1) editor.addPort('t_out_0', editor.gate('t_onward', GateType.Or, terms.slice(1)));
    editor.addPort('t_out_1', terms[0]);
  }
  return pins;
}

function steerByCounting(reset: string, move: string, cycle: readonly string[]): Steering {
  const places = new Map(cycle.map((code, place) => [code, place]));
  const counts = (count: number): string[] => new Array<string>(count).fill(move);
  return {
    reset,
    differentiation: { move, length: cycle[0].length - 1 },
    validStates: cycle,
    justify(from, to, differentiating) {
      const [start, goal] = [(places.get(from) ?? 0) + differentiating, places.get(to) ?? 0];
      const ahead = (goal - (start % cycle.length) + cycle.length) % cycle.length;
      return ahead <= goal + 1 ? counts(differentiating + ahead) : [...counts(differentiating), reset, ...counts(goal)];
    },
  };
}

/**
 * Synthesizes a machine one of whose input columns counts through all its valid states, as an LFSR or as a one-hot ring.
 * Ooi and Fujiwara, "Some τ-equivalent classes of sequential circuits", and Ooi's dissertation.
 */
export async function synthesizeCounterCycle(
  source: StateMachine,
  options: CounterOptions = {},
): Promise<SteerableMachine> {
  const { form = 'lfsr', reuse = true } = options;
  const count = source.states.length;
  const counter = form === 'lfsr' ? chooseLfsr(count) : { taps: [count - 1], cycle: encodeStates(source, 'one-hot') };
  const { taps, cycle } = counter;
  const { codes: own, cube } = placeStates(source, cycle, reuse);
  const { machine, codes } = withSpareStates(source, own, cycle);
  const hardware = await Realization.of(source, withoutColumns(closeTable(machine), [cube]), codes, options);
  const pins = addCounting(hardware, counter, form === 'one-hot', cube);
  const circuit = lowerDesign(hardware.editor.design);
  return {
    circuit,
    steering: steerByCounting(hardware.moveOf(circuit), hardware.moveOf(circuit, pins), cycle),
    details: {
      form,
      reusedColumns: cube === undefined ? [] : [cube],
      addedColumns: cube === undefined ? 1 : 0,
      taps: form === 'lfsr' ? taps : undefined,
      validStates: cycle.length,
      justification: cycle.length - 1,
      differentiation: cycle[0].length,
      codes: source.states.map((state, index) => ({ state, code: own[index] })),
    },
  };
}

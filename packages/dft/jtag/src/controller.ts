// The TAP controller and the instruction register. Whatever switches a clock, a mode or a multiplexer of the data registers
// comes straight from a flip-flop on the falling edge, and so neither glitches nor races with a gated clock.
import type { JtagInstruction } from '@core/patterns';
import type { Clocking, FlipFlop, PortLogic } from './port-logic.js';

/** The codes that no instruction has select the bypass register. Capture-IR loads that of `IDCODE`. */
export const OPCODES: Readonly<Record<JtagInstruction, string>> = {
  BYPASS: '111',
  IDCODE: '001',
  SAMPLE: '010',
  EXTEST: '011',
  STEP: '100',
  SCAN: '101',
};

/** The inverses of the codes in the standard's example, so that a reset clears every bit. A `-` stands for both registers. */
export const CODES = {
  reset: '0000',
  selectDr: '1000',
  captureDr: '1001',
  shiftDr: '1101',
  updateDr: '1010',
  captureIr: '0001',
  shiftIr: '0101',
  updateIr: '0010',
  shift: '-101',
} as const;

/** For each bit of the next state, a minimum cover in TMS and the present state. */
const NEXT_STATE = [
  ['1001-', '11--0', '-11--', '-1-0-'],
  ['0-1--', '--10-', '---01'],
  ['0001-', '000-0', '0-010', '11-0-', '1-1--', '1--01'],
  ['0-0--', '0---1', '11-00', '1-100'],
];

/**
 * What the instructions mean, as covers of their codes. `boundary` and else `bypass` choose the register at TDO. `logic`
 * gives the design's logic to the cells, and `chain` puts its chain in front of them.
 */
const MEANINGS = { boundary: ['01-', '10-'], bypass: ['1--', '--0'], extest: ['011'], logic: ['10-'], chain: ['101'] };

export interface PortInputs {
  readonly tck: number;
  readonly tms: number;
  readonly tdi: number;
  readonly trst: number;
}

export interface Controller {
  readonly inputs: PortInputs;
  readonly state: readonly FlipFlop[];
  /** The nets that are 1 in each state. */
  readonly is: Readonly<Record<keyof typeof CODES, number>>;
  readonly instruction: Readonly<Record<keyof typeof MEANINGS, FlipFlop>>;
  /** The bit of the instruction register that is next to TDO. */
  readonly instructionOut: number;
  /** On TCK, and cleared by TRST. */
  readonly rising: Clocking;
  readonly falling: Clocking;
}

function mapValues<Key extends string, From, To>(record: Readonly<Record<Key, From>>, map: (value: From, key: Key) => To): Record<Key, To> {
  const entries = Object.entries<From>(record).map(([key, value]) => [key, map(value, key as Key)]);
  return Object.fromEntries(entries) as Record<Key, To>;
}

/** Its shift stage, from TDI on. */
function addShiftStage(logic: PortLogic, { tck, tdi }: PortInputs, is: Controller['is']): number[] {
  let before = tdi;
  return Array.from(OPCODES.IDCODE, (captured, place) => {
    const name = `ir${OPCODES.IDCODE.length - 1 - place}`;
    const { net, take } = logic.flipFlop(name, { clock: tck, edge: 'rising' });
    const kept = captured === '1' ? logic.or(name, net, is.captureIr) : logic.and(name, net, logic.not(is.captureIr));
    take(logic.mux(name, is.shiftIr, kept, before));
    return (before = net);
  });
}

export function addController(logic: PortLogic, inputs: PortInputs): Controller {
  const [rising, falling] = (['rising', 'falling'] as const).map((edge) => ({ clock: inputs.tck, edge, reset: inputs.trst }));
  const state = NEXT_STATE.map((_, bit) => logic.flipFlop(`state${bit}`, rising));
  const bits = state.map(({ net }) => net);
  NEXT_STATE.forEach((cubes, bit) => state[bit].take(logic.cover(`state${bit}`, [inputs.tms, ...bits], ...cubes)));
  const is = mapValues(CODES, (code, name) => logic.cover(`in_${name.replace(/[DI]r/, (end) => `_${end.toLowerCase()}`)}`, bits, code));
  const opcode = addShiftStage(logic, inputs, is);
  const instruction = mapValues(MEANINGS, (cubes, name) => {
    const flipFlop = logic.flipFlop(name, falling);
    const [kept, decoded] = [logic.and(name, flipFlop.net, logic.not(is.reset)), logic.cover(name, opcode, ...cubes)];
    flipFlop.take(logic.mux(name, is.updateIr, kept, decoded));
    return flipFlop;
  });
  return { inputs, state, is, instruction, instructionOut: opcode[opcode.length - 1], rising, falling };
}

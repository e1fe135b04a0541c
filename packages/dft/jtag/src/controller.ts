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

/** Logic that tests itself, or that has a codec, gets one more instruction. */
export type SpareInstruction = 'RUNBIST' | 'CODEC';
export const SPARE_OPCODE = '110';

/** The inverses of the codes in the standard's example, so that a reset clears every bit. The first is 1 in the states of DR. */
export const CODES = {
  idle: '0011',
  selectDr: '1000',
  captureDr: '1001',
  shiftDr: '1101',
  shift: '-101',
  update: '-010',
  resetOrUpdateIr: '00-0',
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
 * gives the design's logic to the cells, and then `chain` puts its chain in front of them.
 */
const MEANINGS = { boundary: ['01-', '10-'], bypass: ['1--', '--0'], extest: ['011'], logic: ['10-'] };

const SPARE_MEANINGS: Readonly<Record<SpareInstruction, readonly string[]>> = {
  RUNBIST: ['boundary', 'extest', 'logic'],
  CODEC: ['logic', 'codec'],
};

export interface PortInputs {
  readonly tck: number;
  readonly tms: number;
  readonly tdi: number;
  readonly trst: number;
}

export interface Controller {
  readonly inputs: PortInputs;
  readonly state: readonly FlipFlop[];
  /** The nets that are 1 in these states. */
  readonly is: Readonly<Record<'captureDr' | 'shiftDr' | 'shift' | 'update' | 'updateDr', number>>;
  readonly instruction: Readonly<Record<keyof typeof MEANINGS | 'chain', FlipFlop> & { codec?: FlipFlop }>;
  /** The nets that are 1 while the cells apply tests to the logic, and in the states that set the instruction. */
  readonly scans: number;
  readonly loads: number;
  /** The bit of the instruction register that is next to TDO. */
  readonly instructionOut: number;
  /** On TCK, and cleared by TRST. */
  readonly rising: Clocking;
  readonly falling: Clocking;
}

/** Its shift stage, from TDI on. It holds from Shift-IR to Update-IR, and else captures, which does no harm. */
function addShiftStage(logic: PortLogic, { tck, tdi }: PortInputs, shifts: number, holds: number): number[] {
  let before = tdi;
  return Array.from(OPCODES.IDCODE, (captured, place) => {
    const name = `ir${OPCODES.IDCODE.length - 1 - place}`;
    const { net, take } = logic.flipFlop(name, { clock: tck, edge: 'rising' });
    take(logic.editor.pass(logic.prefix + name, holds, logic.mux(name, shifts, net, before), captured === '1' ? 1 : 0));
    return (before = net);
  });
}

export function addController(logic: PortLogic, inputs: PortInputs, spare?: SpareInstruction): Controller {
  const [rising, falling] = (['rising', 'falling'] as const).map((edge) => ({
    clock: inputs.tck,
    edge,
    reset: inputs.trst,
  }));
  const state = NEXT_STATE.map((_, bit) => logic.flipFlop(`state${bit}`, rising));
  const bits = state.map(({ net }) => net);
  NEXT_STATE.forEach((cubes, bit) => state[bit].take(logic.cover(`state${bit}`, [inputs.tms, ...bits], ...cubes)));
  const [shift, update] = (['shift', 'update'] as const).map((name) => logic.cover(`in_${name}`, bits, CODES[name]));
  const is = {
    shift,
    update,
    captureDr: logic.cover('in_capture_dr', bits, CODES.captureDr),
    shiftDr: logic.and('in_shift_dr', shift, bits[0]),
    updateDr: logic.and('in_update_dr', update, bits[0]),
  };

  const opcode = addShiftStage(logic, inputs, shift, bits[1]);
  const loads = logic.cover('loads', bits, CODES.resetOrUpdateIr);
  const addMeaning = (name: string, codes: readonly string[]): FlipFlop => {
    const cubes = spare && SPARE_MEANINGS[spare].includes(name) ? [...codes, SPARE_OPCODE] : codes;
    const flipFlop = logic.flipFlop(name, falling);
    flipFlop.take(logic.mux(name, loads, flipFlop.net, logic.and(name, update, logic.cover(name, opcode, ...cubes))));
    return flipFlop;
  };
  const instructionOut = opcode[opcode.length - 1];
  const chain = logic.flipFlop('chain', { ...falling, reset: undefined });
  chain.take(logic.mux('chain', loads, chain.net, instructionOut));
  const instruction = {
    boundary: addMeaning('boundary', MEANINGS.boundary),
    bypass: addMeaning('bypass', MEANINGS.bypass),
    extest: addMeaning('extest', MEANINGS.extest),
    logic: addMeaning('logic', MEANINGS.logic),
    ...(spare === 'CODEC' && { codec: addMeaning('codec', []) }),
    chain,
  };
  const { logic: tested, extest, codec = extest } = instruction;
  const scans = spare ? logic.and('scans', tested.net, logic.not(codec.net)) : tested.net;
  return { inputs, state, is, instruction, scans, loads, instructionOut, rising, falling };
}

// The tests of the port itself: sequences at its pins that any player of SVF applies in the same way. So a scan begins in
// Run-Test/Idle, TDI is unknown outside scans, and TRST comes only there, since OpenOCD 0.12 loses track of the state
// after it anywhere else.
import type { Circuit } from '@core/design';
import { Random } from '@core/execution';
import {
  nextTapState,
  type Cycle,
  type JtagInstruction,
  type JtagPort,
  type TapState,
  type Test,
} from '@core/patterns';
import { scanPulses, shiftOrder } from '@io/patterns/internal';
import { simulateTests } from '@sim/fault';
import type { Columns } from './columns.js';
import { IDCODE_BITS } from './registers.js';

/** It has both values and both edges. */
const FLUSH = '00110';
const [WALKS, MOVES_PER_WALK] = [6, 8];

/** A test in the making. It starts from Run-Test/Idle, and each step ends there. */
class Sequence {
  readonly #cycles: Cycle[] = [];
  readonly #columns: Columns;
  readonly #port: JtagPort;
  readonly #rests: boolean;

  /** With `rests`, a cycle without a pulse follows each pulse. */
  constructor(columns: Columns, port: JtagPort, rests: boolean) {
    [this.#columns, this.#port, this.#rests] = [columns, port, rests];
    this.trst().move('11111').move('0');
  }

  /** It leaves the port in Test-Logic-Reset. An expected 0 stands for whatever simulation gives. */
  finish(): Test {
    return this.move('11111').#cycles;
  }

  trst(): this {
    return this.#add(this.#columns.rest(0), false);
  }

  move(tms: string, tdi = ''): this {
    for (const [at, value] of Array.from(tms).entries()) {
      this.#add(this.#columns.pulse(value, tdi[at] ?? 'X'), /[01]/.test(tdi[at] ?? ''));
      if (this.#rests) this.#add(this.#columns.rest(1), false);
    }
    return this;
  }

  scan(register: 'IR' | 'DR', bits: string): this {
    const { tms, tdi } = scanPulses(register, bits);
    return this.move(tms, tdi);
  }

  /** `before` passes through the instruction register first. */
  select(instruction: JtagInstruction, before = ''): this {
    return this.scan('IR', before + shiftOrder(this.#port.opcodes[instruction]));
  }

  #add(inputs: string, isCompared: boolean): this {
    const { unknown, keepingPort } = this.#columns;
    // The logic may run on its own clock meanwhile, so its state is unknown in every cycle.
    this.#cycles.push({
      inputs,
      load: this.#cycles.length > 0 ? keepingPort : unknown,
      outputs: isCompared ? '0' : 'X',
      capture: unknown,
    });
    return this;
  }
}

/** The identity and every code of an instruction, with both kinds of reset between them. */
function testInstructions(sequence: Sequence, { opcodes }: JtagPort): Sequence {
  // Each capture has to replace both values.
  for (const bit of '10') sequence.scan('DR', bit.repeat(IDCODE_BITS));
  sequence.scan('DR', FLUSH.padEnd(IDCODE_BITS + FLUSH.length, '01')).select('BYPASS', FLUSH);
  sequence.scan('DR', `${FLUSH}1`).scan('DR', '110');
  const unused = ['000', '110'].filter((opcode) => !Object.values(opcodes).includes(opcode));
  for (const opcode of unused)
    sequence.scan('IR', shiftOrder(opcode)).scan('DR', '110').select('IDCODE').scan('DR', '110');
  for (const instruction of ['BYPASS', 'SAMPLE', 'STEP'] as const) {
    sequence.select(instruction).trst().move('0').scan('DR', '110');
    sequence.select(instruction).move('111110').scan('DR', '110');
  }
  return sequence;
}

/** TMS for a random way back to Run-Test/Idle. It shifts the instruction register once at most, and so cannot reach `EXTEST`. */
function wander(random: Random): string {
  let [state, tms, hasShifted]: [TapState, string, boolean] = ['IDLE', '', false];
  while (state !== 'IDLE' || tms === '') {
    const [low, high]: TapState[] = [nextTapState(state, 0), nextTapState(state, 1)];
    const level: 0 | 1 = high === 'RESET' ? 0 : (low === 'IRSHIFT' && hasShifted) || random.below(5) < 3 ? 1 : 0;
    [state, tms] = [level === 0 ? low : high, `${tms}${level}`];
    hasShifted ||= state === 'IRSHIFT';
  }
  return tms;
}

/** A controller that has lost its way on a walk gives the wrong answer in the scans after it. */
function testController(sequence: Sequence, random: Random): Sequence {
  for (let move = 0; move < MOVES_PER_WALK; move++) {
    sequence.select(random.below(2) === 0 ? 'BYPASS' : 'IDCODE').move(wander(random));
    sequence.scan('DR', '110');
  }
  return sequence;
}

/**
 * Passes both values through every stage and multiplexer of the boundary register. Under `EXTEST` the bidirectional
 * pins are driven, and read back through their own pads.
 */
function testBoundary(sequence: Sequence, { boundary, stepLength }: JtagPort): Sequence {
  const values = (phase: number, isDriving: boolean): string =>
    boundary
      .map(({ function: role, safe }, number) => {
        if (safe !== undefined) return role === 'control' && isDriving ? 1 - safe : safe;
        return role === 'clock'
          ? 0
          : (boundary.slice(0, number).filter((cell) => cell.safe === undefined && cell.function === role).length +
              phase) %
              2;
      })
      .join('');
  // `STEP` rests in its first shift, and has the cells of the test pins behind the others.
  const step = (phase: number): string => `0${values(phase, false).padEnd(stepLength, '0')}`;
  sequence.select('SAMPLE').scan('DR', FLUSH + values(0, true));
  sequence.select('STEP').scan('DR', step(0)).scan('DR', step(1)).scan('DR', step(1));
  sequence.select('EXTEST').scan('DR', values(1, true)).scan('DR', values(0, false)).scan('DR', values(0, false));
  return sequence.trst().move('0').scan('DR', '110');
}

/** They begin with the identity, so that a bad connection shows at once. */
export function generatePortTests({ netlist, faults }: Circuit, port: JtagPort, columns: Columns): Test[] {
  const random = new Random(1);
  const walks = Array.from({ length: WALKS }, () => testController(new Sequence(columns, port, false), random));
  // A design without library cells also has faults on the gates through which a flip-flop keeps its value.
  const start = (): Sequence => new Sequence(columns, port, !faults.pins);
  const wanted = [testInstructions(start(), port), ...walks, testBoundary(start(), port)].map((each) => each.finish());
  return simulateTests(netlist, { ...columns.access, tests: wanted }).tests.map((test, index) =>
    test.map(({ outputs }, place) => {
      const cycle = wanted[index][place];
      return cycle.outputs === 'X' ? cycle : { ...cycle, outputs };
    }),
  );
}

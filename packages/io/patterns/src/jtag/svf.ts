// SVF says which scans and moves to make, and not what the pins do, so the cycles are read back as the TAP controller sees them.
import { usageError } from '@core/diagnostics';
import { isStableTapState, nextTapState, type JtagPort, type TapState } from '@core/patterns';
import type { TesterStream } from '../stream.js';

/** A statement or a comment, with its line ends. */
export interface SvfStatement {
  readonly text: string;
  /** For a scan, the tester cycle of its first bit, and what TDO is to show from then on, as in a `TesterCycle`. */
  readonly scan?: { readonly first: number; readonly tdo: string };
}

/** A pulse of TCK, and the state that it leads to. */
interface Pulse {
  readonly cycle: number;
  readonly tdi: string;
  readonly tdo: string;
  readonly state: TapState;
}

/** The format allows 256 characters in a line. */
const DIGITS_PER_LINE = /.{1,200}/g;
const STATES_PER_LINE = 16;
const SCAN = /^(?:DRSELECT DR|DRSELECT IRSELECT IR)CAPTURE( (DR|IR)SHIFT)? ..EXIT1 (?:..UPDATE IDLE|..PAUSE)$/;

export function portOf({ design, protocol }: Pick<TesterStream, 'design' | 'protocol'>): JtagPort {
  if (protocol.jtag) return protocol.jtag;
  throw usageError(`this run of ${design} has no JTAG port`, 'Make one with "tauforge dft scan --access jtag".');
}

/** The first bit to be shifted is the lowest. */
function hexadecimal(bits: readonly boolean[]): string {
  const digits = Array.from({ length: Math.ceil(bits.length / 4) }, (_, digit) =>
    bits.slice(4 * digit, 4 * digit + 4).reduce((sum, bit, place) => sum + (Number(bit) << place), 0),
  );
  const text = digits.map((digit) => digit.toString(16).toUpperCase()).reverse();
  return `(${(text.join('').match(DIGITS_PER_LINE) ?? []).join('\n  ')})`;
}

class SvfWriter {
  readonly #ends: Record<string, TapState> = { DR: 'IDLE', IR: 'IDLE' };

  /** The statements for pulses from one stable state to the next. */
  *move(from: TapState, pulses: readonly Pulse[]): Generator<SvfStatement> {
    const states = pulses.map(({ state }) => state);
    const shifts = pulses.filter((_, at) => states[at - 1]?.endsWith('SHIFT'));
    const register = from === 'IDLE' ? SCAN.exec([...new Set(states)].join(' '))?.[2] : undefined;
    const end = states[states.length - 1];
    if (register !== undefined) {
      if (this.#ends[register] !== end) yield { text: `END${register} ${(this.#ends[register] = end)};\n` };
      yield {
        text: this.#scan(register, shifts),
        scan: { first: shifts[0].cycle, tdo: shifts.map(({ tdo }) => tdo).join('') },
      };
    } else if (pulses.some(({ tdo }) => tdo === 'L' || tdo === 'H')) {
      const message = `SVF cannot compare TDO in tester cycle ${pulses[0].cycle} or after, as that scan does not begin in Run-Test/Idle`;
      throw usageError(message, 'Export another form.');
    } else {
      yield {
        text: `STATE${states.map((state, at) => (at > 0 && at % STATES_PER_LINE === 0 ? '\n  ' : ' ') + state).join('')};\n`,
      };
    }
  }

  #scan(register: string, shifts: readonly Pulse[]): string {
    const isCompared = shifts.map(({ tdo }) => tdo === 'L' || tdo === 'H');
    const fields = [`TDI ${hexadecimal(shifts.map(({ tdi }) => tdi === '1'))}`];
    if (isCompared.includes(true))
      fields.push(`TDO ${hexadecimal(shifts.map(({ tdo }) => tdo === 'H'))}`, `MASK ${hexadecimal(isCompared)}`);
    return `S${register} ${shifts.length} ${fields.join(shifts.length > 64 ? '\n  ' : ' ')};\n`;
  }
}

function header(stream: TesterStream): string {
  const megahertz = Number((1000 / stream.waveforms[0].period).toPrecision(3));
  return [
    `! Tauforge run ${stream.fingerprint}: tests for ${stream.design.replace(/[^ -~]/g, '?').slice(0, 150)}`,
    `! They were made for a TCK of at most ${megahertz} MHz. The chip's outputs toggle: let nothing else drive those pins.`,
    'ENDIR IDLE;',
    'ENDDR IDLE;\n',
  ].join('\n');
}

export function* svfStatements(stream: TesterStream, { pins }: JtagPort): Generator<SvfStatement> {
  const [tck, tms, tdi, tdo, trst] = [pins.tck, pins.tms, pins.tdi, pins.tdo, pins.trst].map((pin) =>
    stream.pins.findIndex(({ name }) => name === pin),
  );
  const writer = new SvfWriter();
  let [from, pulses, cycle, begun]: [TapState, Pulse[], number, number] = ['RESET', [], -1, -1];
  let [isReset, waited] = [false, 0];
  const wait = (state: TapState, count: number): SvfStatement => ({
    text: `RUNTEST ${state} ${count} TCK ENDSTATE ${state};\n`,
  });
  yield { text: header(stream) };
  for (const { values, test } of stream.cycles()) {
    cycle++;
    if (test > begun) yield { text: `! pattern ${(begun = test)}\n` };
    if (values[trst] === '0') {
      [from, pulses, isReset] = ['RESET', [], false];
      yield { text: 'TRST ON;\nTRST OFF;\n' };
    }
    if (values[trst] === '0' || values[tck] !== 'P') continue;
    const state = nextTapState(pulses.at(-1)?.state ?? from, values[tms] === '1' ? 1 : 0);
    pulses.push({ cycle, tdi: values[tdi], tdo: values[tdo], state });
    // A self-test takes millions of pulses, and a scan always follows them.
    if (stream.protocol.selfTest && pulses.length === 1 && from === 'IDLE' && state === 'IDLE') {
      [waited, pulses] = [waited + 1, []];
      continue;
    }
    if (waited > 0) yield wait('IDLE', waited);
    waited = 0;
    if (!isStableTapState(state)) continue;
    // A player resets by five pulses or more, which also serves an adapter that has no TRST.
    if (state === 'RESET' && !isReset) yield { text: 'STATE RESET;\n' };
    else if (pulses.length > 1 || state !== from) yield* writer.move(from, pulses);
    else if (state !== 'RESET') yield wait(state, 1);
    [from, pulses, isReset] = [state, [], state === 'RESET'];
  }
}

function* textsOf(statements: Iterable<SvfStatement>): Generator<string> {
  for (const { text } of statements) yield text;
}

/** The tests of a JTAG port in the Serial Vector Format, piece by piece. Throws an `InputError` at once for any other tests. */
export function writeSvf(stream: TesterStream): Generator<string> {
  return textsOf(svfStatements(stream, portOf(stream)));
}

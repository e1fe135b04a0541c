// Moves vectors between lanes and `text`, which has one character for each stimulus or sink.
import {
  at,
  copyRows,
  everyLane,
  fillRow,
  generator,
  inputCount,
  lanesAt,
  ROW,
  seenLanes,
  sensitized,
  sinkCount,
  sinkNodes,
  stimuli,
  stimulusCount,
  text,
  THREE_VALUED,
  VALUE,
  valueOf,
} from './layout';

const ZERO: u8 = 0x30;
const ONE: u8 = 0x31;
const UNKNOWN: u8 = 0x58;
const KEEP: u8 = 0x2d;

@inline
function setLane(row: usize, lane: i32, bit: bool): void {
  const address = row + <usize>(lane >> 3);
  store<u8>(address, ((<i32>load<u8>(address)) & ~(1 << (lane & 7))) | ((<i32>bit) << (lane & 7)));
}

@inline
function hasLane(row: usize, lane: i32): bool {
  return (((<i32>load<u8>(row + <usize>(lane >> 3))) >> (lane & 7)) & 1) != 0;
}

@inline
function character(value: usize, lane: i32): u8 {
  const one = hasLane(value, lane);
  return !THREE_VALUED || one || hasLane(value + ROW, lane) ? ZERO + <u8>one : UNKNOWN;
}

@inline
function setWord(value: usize, word: usize, one: v128, zero: v128): void {
  v128.store(value + word, one);
  if (THREE_VALUED) v128.store(value + ROW + word, zero);
}

/** Four xorshift128 generators side by side. */
@inline
function randomLanes(): v128 {
  let oldest = v128.load(generator);
  const newest = v128.load(generator, 48);
  v128.store(generator, v128.load(generator, 16));
  v128.store(generator, v128.load(generator, 32), 16);
  v128.store(generator, newest, 32);
  oldest = v128.xor(oldest, i32x4.shl(oldest, 11));
  const next = v128.xor(v128.xor(newest, i32x4.shr_u(newest, 19)), v128.xor(oldest, i32x4.shr_u(oldest, 8)));
  v128.store(generator, next, 48);
  // The sum breaks the linear relations between successive words, which parity logic could line up with.
  return i32x4.add(next, newest);
}

export function applyToLane(lane: i32): void {
  for (let i = 0; i < stimulusCount; i++) {
    const bit = load<u8>(text + <usize>i);
    if (bit == KEEP) continue;
    setLane(stimuli + <usize>i * VALUE, lane, bit == ONE);
    if (THREE_VALUED) setLane(stimuli + <usize>i * VALUE + ROW, lane, bit == ZERO);
  }
}

export function applyToAll(fillRandomly: bool): void {
  for (let i = 0; i < stimulusCount; i++) {
    const bit = load<u8>(text + <usize>i);
    if (bit == KEEP) continue;
    for (let word: usize = 0; word < ROW; word += 16) {
      if (bit == UNKNOWN && fillRandomly) {
        const lanes = randomLanes();
        setWord(stimuli + <usize>i * VALUE, word, lanes, v128.not(lanes));
      } else setWord(stimuli + <usize>i * VALUE, word, everyLane(bit == ONE), everyLane(bit == ZERO));
    }
  }
}

/** The flip-flops come last among the stimuli, and their inputs last among the sinks. */
export function clock(): void {
  for (let i = inputCount; i < stimulusCount; i++) {
    copyRows(stimuli + <usize>i * VALUE, valueOf(at(sinkNodes, sinkCount - stimulusCount + i)), VALUE);
  }
}

export function readStimulus(lane: i32): void {
  for (let i = 0; i < stimulusCount; i++) store<u8>(text + <usize>i, character(stimuli + <usize>i * VALUE, lane));
}

export function readResponse(lane: i32): void {
  for (let i = 0; i < sinkCount; i++) store<u8>(text + <usize>i, character(valueOf(at(sinkNodes, i)), lane));
}

export function compareEverySink(): void {
  for (let i = 0; i < sinkCount; i++) fillRow(sensitized + <usize>at(sinkNodes, i) * ROW, everyLane(true));
}

export function compareKnownSinks(lane: i32): void {
  for (let i = 0; i < sinkCount; i++) {
    setLane(sensitized + <usize>at(sinkNodes, i) * ROW, lane, load<u8>(text + <usize>i) != UNKNOWN);
  }
}

/** `seenLanes` gets the lanes in which a sink has the opposite of its value in `text`. */
export function findContradictions(): void {
  fillRow(seenLanes, everyLane(false));
  for (let i = 0; i < sinkCount; i++) {
    const expected = load<u8>(text + <usize>i);
    if (expected == UNKNOWN) continue;
    for (let word: usize = 0; word < ROW; word += 16) {
      const wrong = lanesAt(valueOf(at(sinkNodes, i)), word, expected == ZERO);
      v128.store(seenLanes + word, v128.or(v128.load(seenLanes + word), wrong));
    }
  }
}

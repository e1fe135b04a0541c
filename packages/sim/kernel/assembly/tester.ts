// Moves vectors between lanes and `text`, which has one character for each stimulus or sink.
import {
  at,
  copyRows,
  everyLane,
  fillRow,
  generator,
  inputCount,
  loaded,
  nodeCount,
  savedNodes,
  ROW,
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
import { nextEpoch } from './logic';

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
    store<u8>(loaded + <usize>i, <u8>(bit != KEEP));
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

/** Writes a byte for each node of lane 0 over the idle undo log: 0, 1, or 2 for unknown. */
export function readValues(): void {
  for (let node = 0, count = nodeCount; node < count; node++) {
    const one = load<u8>(valueOf(node)) & 1;
    store<u8>(savedNodes + <usize>node, THREE_VALUED ? 2 - one - 2 * (load<u8>(valueOf(node) + ROW) & 1) : one);
  }
}

export function compareInEveryLane(): void {
  nextEpoch();
  for (let i = 0; i < sinkCount; i++) {
    fillRow(sensitized + <usize>at(sinkNodes, i) * ROW, everyLane(load<u8>(text + <usize>i) != UNKNOWN));
  }
}

export function compareEverySink(): void {
  for (let i = 0; i < sinkCount; i++) fillRow(sensitized + <usize>at(sinkNodes, i) * ROW, everyLane(true));
}

export function compareKnownSinks(lane: i32): void {
  nextEpoch();
  for (let i = 0; i < sinkCount; i++) {
    setLane(sensitized + <usize>at(sinkNodes, i) * ROW, lane, load<u8>(text + <usize>i) != UNKNOWN);
  }
}

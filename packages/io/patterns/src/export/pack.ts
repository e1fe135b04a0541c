// The table that the players read.
//
// A pin's alphabet is some of the values of a `TesterCycle`. A value is stored as its place in that, in as few bits as the
// alphabet needs, and so in none if it has one value. A layout gives each pin an alphabet. While chains shift, nearly all
// pins rest, so the narrowest layout takes one bit for each end of a chain, and only the cycles between two scans need
// the widest.
//
// The table is a series of blocks. Each has the number of a layout, that of a waveform, its count of cycles less one,
// and then the values of those cycles, pin by pin. Numbers, and the bytes that they fill, begin with their lowest bit.
import type { TesterStream } from '../stream.js';

const VALUES = '01PXLHZ';
const PLACES = new Uint8Array(128);
Array.from(VALUES).forEach((value, place) => (PLACES[value.charCodeAt(0)] = place));

export const [LAYOUT_BITS, COUNT_BITS] = [2, 8];

export interface PackedCycles {
  /** For each layout, from the narrowest on, the alphabet of each pin. */
  readonly layouts: readonly (readonly string[])[];
  readonly waveformBits: number;
  /** There is at least one. */
  readonly bytes: Iterable<number>;
}

/** How many bits tell so many things apart. */
export function bitsFor(count: number): number {
  return count > 1 ? 32 - Math.clz32(count - 1) : 0;
}

/** For each pin, how often it has each of the `VALUES`. */
function countValues(stream: TesterStream): Uint32Array[] {
  const [{ length }, size] = [stream.pins, VALUES.length];
  const counts = new Uint32Array(length * size);
  for (const { values } of stream.cycles())
    for (let pin = 0; pin < length; pin++) counts[pin * size + PLACES[values.charCodeAt(pin)]]++;
  return stream.pins.map((_, pin) => counts.subarray(pin * size, (pin + 1) * size));
}

/**
 * A value that a pin has no more often than the tests have cycles may never occur in a shift, and the first layout leaves it
 * out. The second is for the rare shifts that need more, as when unknown values leave a chain. The last fits every cycle.
 */
function chooseLayouts(stream: TesterStream): string[][] {
  const applied = stream.tests.tests.reduce((sum, test) => sum + test.length, 0);
  const alphabets = countValues(stream).map((counts) => {
    const countOf = (value: string): number => counts[VALUES.indexOf(value)];
    const all = Array.from(VALUES)
      .filter(countOf)
      .sort((a, b) => countOf(b) - countOf(a));
    const bits = bitsFor(all.filter((value) => countOf(value) > applied).length);
    const first = (count: number): string => all.slice(0, count).sort().join('');
    return [first(2 ** bits), first(bits > 0 ? all.length : 1), first(all.length)];
  });
  const layouts = [0, 1, 2].map((layout) => alphabets.map((own) => own[layout]));
  return stream.length > applied ? layouts : layouts.slice(-1);
}

/** Gives the bits of a cycle in a layout, one to an element, or nothing if the layout lacks one of its values. */
function encoderOf(alphabets: readonly string[]): (values: string) => number[] | undefined {
  const widths = alphabets.map(({ length }) => bitsFor(length));
  const codes = Int8Array.from(alphabets.flatMap((alphabet) => Array.from(VALUES, (value) => alphabet.indexOf(value))));
  return (values) => {
    const bits: number[] = [];
    for (let pin = 0; pin < widths.length; pin++) {
      const code = codes[pin * VALUES.length + PLACES[values.charCodeAt(pin)]];
      if (code < 0) return undefined;
      for (let bit = 0; bit < widths[pin]; bit++) bits.push((code >> bit) & 1);
    }
    return bits;
  };
}

interface Block {
  readonly layout: number;
  readonly waveform: number;
  readonly cycles: number[][];
}

function* blocksOf(stream: TesterStream, layouts: readonly string[][]): Generator<Block> {
  const encoders = layouts.map(encoderOf);
  let block: Block | undefined;
  for (const cycle of stream.cycles()) {
    const waveform = stream.waveforms.indexOf(cycle.waveform);
    let [layout, bits] = [0, encoders[0](cycle.values)];
    while (!bits) bits = encoders[++layout](cycle.values);
    if (block?.layout !== layout || block.waveform !== waveform || block.cycles.length === 2 ** COUNT_BITS) {
      if (block) yield block;
      block = { layout, waveform, cycles: [] };
    }
    block.cycles.push(bits);
  }
  if (block) yield block;
}

function* bytesOf(blocks: Iterable<Block>, waveformBits: number): Generator<number> {
  const bitsOf = (number: number, length: number): number[] => Array.from({ length }, (_, bit) => (number >> bit) & 1);
  let [byte, filled] = [0, 0];
  for (const { layout, waveform, cycles } of blocks) {
    const head = [bitsOf(layout, LAYOUT_BITS), bitsOf(waveform, waveformBits), bitsOf(cycles.length - 1, COUNT_BITS)];
    for (const bits of [...head, ...cycles]) {
      for (const bit of bits) {
        byte |= bit << filled;
        if (++filled < 8) continue;
        yield byte;
        [byte, filled] = [0, 0];
      }
    }
  }
  yield byte;
}

/** Reads the stream once to choose the layouts, and again as the bytes are taken. */
export function packCycles(stream: TesterStream): PackedCycles {
  const [layouts, waveformBits] = [chooseLayouts(stream), bitsFor(stream.waveforms.length)];
  // An output that is not compared is like a released pin, so a player needs no directions.
  const played = (alphabet: string, pin: number): string =>
    stream.pins[pin].direction === 'output' ? alphabet.replace('X', 'Z') : alphabet;
  return {
    layouts: layouts.map((alphabets) => alphabets.map(played)),
    waveformBits,
    bytes: bytesOf(blocksOf(stream, layouts), waveformBits),
  };
}

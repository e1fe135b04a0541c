import { parseJson, plainText } from '@core/diagnostics/internal';
import type { AccessKind, ScanChain, TestProtocol } from '@core/patterns';
import { readCodec } from './codec/stored.js';
import { Field, REMEDY } from './field.js';
import { readPort, storedPort } from './jtag/stored.js';
import type { CycleTiming, RatedTiming, Timing } from './periods.js';
import { longestChain } from './schedule.js';
import { readSelfTest } from './self-test.js';

/** The content of `protocol.json`: how the tests of a run are applied. Pins are named as in the tests. */
export interface RunProtocol extends TestProtocol {
  /** The name of the design. */
  readonly design: string;
  readonly access: AccessKind;
  /** The inputs that are held throughout, and the supplies. */
  readonly testMode: ReadonlyMap<string, 0 | 1>;
  readonly supplies: ReadonlyMap<string, 0 | 1>;
  /** The inputs that make the chains shift, at these values. */
  readonly scanEnables: ReadonlyMap<string, 0 | 1>;
  readonly timing: Timing;
  /** Whether `design.v` has cells that are not built in, and so needs `cells.v` to be read. */
  readonly needsCells: boolean;
}

const FORMAT = 1;
const ACCESS_KINDS: readonly AccessKind[] = ['chains', 'pins', 'jtag', 'ideal'];

/** The text of `protocol.json`. */
export function writeProtocol(protocol: RunProtocol): string {
  const { design, access, testMode, supplies, clocks, implicitClock, scanEnables, shift, chains, timing, needsCells } =
    protocol;
  const pins = Object.fromEntries;
  const content = {
    format: FORMAT,
    design,
    access,
    testMode: pins(testMode),
    supplies: pins(supplies),
    clocks,
    implicitClock,
    timing: { ...timing, clocks: timing.clocks && Object.fromEntries(timing.clocks) },
    needsCells,
    selfTest: protocol.selfTest,
    scanEnables: pins(scanEnables),
    shift: pins(shift),
    chains,
    jtag: protocol.jtag && storedPort(protocol.jtag),
    codec: protocol.codec,
  };
  // One line for each scan cell. No string holds a line end, so this cannot match inside a name.
  const text = JSON.stringify(content, null, 2).replace(/\{\n +("name": .*,)\n +("inverted": \w+)\n +\}/g, '{ $1 $2 }');
  return `${text}\n`;
}

function readCycle(cycle: Field): CycleTiming {
  const [strobe, rise, fall, period] = ['strobe', 'rise', 'fall', 'period'].map((key) => cycle.get(key).time());
  return { strobe, rise, fall, period };
}

function readTiming(timing: Field): Timing {
  const [launch, fast, clocks] = ['launch', 'fast', 'clocks'].map((key) => timing.get(key).optional());
  const readRated = (rated: Field): RatedTiming => ({
    launch: readCycle(rated.get('launch')),
    fast: readCycle(rated.get('fast')),
  });
  return {
    slow: readCycle(timing.get('slow')),
    ...(launch && { launch: readCycle(launch) }),
    fast: fast && readCycle(fast),
    ...(clocks && { clocks: clocks.map(readRated) }),
  };
}

function readChain(chain: Field): ScanChain {
  const isInverted = (field: Field): boolean => field.get('inverted').oneOf([false, true]);
  return {
    input: chain.get('input').name(),
    output: chain.get('output').name(),
    cells: chain
      .get('cells')
      .list()
      .map((cell) => ({ name: cell.get('name').name(), inverted: isInverted(cell) })),
    inverted: isInverted(chain),
  };
}

/** Reads a `protocol.json`, and ignores the fields that it does not know. Throws an `InputError` that names a bad one. */
export function readProtocol(text: string, file: string): RunProtocol {
  const root = new Field(parseJson(plainText(text), file, REMEDY), '', file);
  root.get('format').oneOf([FORMAT]);
  const selfTest = root.get('selfTest').optional();
  const protocol = {
    ...(selfTest && { selfTest: readSelfTest(selfTest) }),
    design: root.get('design').name(),
    access: root.get('access').oneOf(ACCESS_KINDS),
    testMode: root.get('testMode').pins(),
    supplies: root.get('supplies').pins(),
    clocks: root
      .get('clocks')
      .list()
      .map((clock) => clock.name()),
    implicitClock: root.get('implicitClock').optional()?.name(),
    timing: readTiming(root.get('timing')),
    needsCells: root.get('needsCells').oneOf([false, true]),
    scanEnables: root.get('scanEnables').pins(),
    shift: root.get('shift').pins(),
    chains: root.get('chains').list().map(readChain),
  };
  const codec = root.get('codec').optional();
  return {
    ...protocol,
    ...(codec && { codec: readCodec(codec, longestChain(protocol.chains)) }),
    ...(protocol.access === 'jtag' && { jtag: readPort(root.get('jtag'), protocol.chains.at(0)?.cells.length ?? 0) }),
  };
}

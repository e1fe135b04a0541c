import type { Circuit } from '@core/design';
import type { ScanChain, TestProtocol, TestSet } from '@core/patterns';
import {
  nanoseconds,
  timingOf,
  waveformChooser,
  waveformsOf,
  type Periods,
  type Timing,
  type Waveform,
} from '../periods.js';
import { connectedPins, type Pin, type Pins } from '../pins.js';
import { shiftInputs } from '../schedule.js';
import { appliedTests, repeatsOf } from '../self-test.js';
import { stepsAtPins, type Shift } from '../steps.js';
import { checkApplicable } from '../stream.js';
import { NEW_TEST, SAME_TEST, stilName } from './names.js';

const VALUES_PER_LINE = /.{1,200}/g;
const NAMES_PER_LINE = 6;
const DRIVES = [`01NZ { '0ns' D/U/N/Z; }`];

interface Layout {
  readonly pins: Pins;
  readonly chains: readonly ScanChain[];
  readonly groups: Readonly<Record<'pi' | 'po' | 'io' | 'data' | 'clocks' | 'si' | 'so', Group>>;
}

interface Group {
  /** Quoted, like the members. */
  readonly name: string;
  readonly members: readonly string[];
}

const TABLES = { slow: 'cycle', launch: 'launch', fast: 'fast' };
const PROCEDURES = { slow: 'capture', launch: 'launch', fast: 'fast_capture' };

const tableOf = ({ speed, suffix }: Waveform): string => `"${TABLES[speed]}${suffix}"`;
const procedureOf = ({ speed, suffix }: Waveform): string => `"${PROCEDURES[speed]}${suffix}"`;
const quoted = (name: string): string => `"${stilName(name)}"`;
const block = (head: string, lines: readonly string[]): string[] => [
  `${head} {`,
  ...lines.map((line) => `  ${line}`),
  '}',
];
const expected = (values: string): string => values.replaceAll('0', 'L').replaceAll('1', 'H');
const wrapped = (values: string): string => (values.match(VALUES_PER_LINE) ?? []).join('\n    ');
const assign = ({ name, members }: Group, values: string): string =>
  members.length > 0 ? `${name}=${wrapped(values)}; ` : '';
const fill = (group: Group, value: string): string => assign(group, `\\r${group.members.length} ${value} `);

/** The text of `patterns.stil` (IEEE 1450). Throws an `InputError` if the tests scan a flip-flop that is on no chain. */
export function writeStil(circuit: Circuit, tests: TestSet, protocol: TestProtocol, periods?: Periods): string {
  return stilOf(circuit, appliedTests(tests, protocol), protocol, periods);
}

function stilOf(circuit: Circuit, tests: TestSet, protocol: TestProtocol, periods?: Periods): string {
  checkApplicable(tests, protocol);
  const layout = layOut(connectedPins(circuit, protocol), tests.scan.length > 0 ? protocol.chains : [], protocol);
  const times = timingOf(tests, periods, protocol.clocks);
  return [
    ['STIL 1.0;'],
    block('Header', [`Title ${quoted(`Tests for ${circuit.design.name}`)};`, 'Source "Tauforge";']),
    signals(layout),
    signalGroups(layout),
    timing(layout, times),
    scanStructures(layout, protocol),
    block('PatternBurst "burst"', ['PatList { "tests"; }']),
    block('PatternExec', ['PatternBurst "burst";']),
    procedures(layout, protocol, times),
    block('Pattern "tests"', [
      'W "cycle";',
      ...calls(layout, tests, protocol, times, circuit.netlist.flipFlops.length > 0),
    ]),
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

/** TMS is scan data too, so that one call takes a JTAG port from Run-Test/Idle through a scan and back. So is a codec's enable. */
function layOut(pins: Pins, traced: readonly ScanChain[], { jtag, codec }: TestProtocol): Layout {
  const port = (list: readonly Pin[], signal: string): string =>
    list.find((pin) => pin.signal === signal)?.written ?? signal;
  const chains = traced.map((chain) => ({
    ...chain,
    input: port(pins.inputs, chain.input),
    output: port(pins.outputs, chain.output),
  }));
  const steering = [jtag?.pins.tms ?? (traced.length > 0 ? codec?.enable : undefined) ?? []].flat();
  const names = (list: readonly Pin[]): string[] => list.map((pin) => pin.written);
  // Groups and signals share one name space.
  const taken = new Set(names([...pins.inputs, ...pins.outputs]));
  const group = (name: string, members: readonly string[]): Group =>
    taken.has(name) ? group(`${name}_`, members) : { name: quoted(name), members: members.map(quoted) };
  const groups = {
    pi: group('_pi', names(pins.inputs.filter(({ pad }) => !pad))),
    po: group('_po', names(pins.outputs.filter(({ pad }) => !pad))),
    io: group('_io', names(pins.outputs.filter(({ pad }) => pad))),
    data: group('_data', names(pins.inputs.filter(({ isClock, pad }) => !isClock && !pad))),
    clocks: group('_clk', names(pins.inputs.filter((pin) => pin.isClock))),
    si: group('_si', [...steering.map((pin) => port(pins.inputs, pin)), ...chains.map((chain) => chain.input)]),
    so: group(
      '_so',
      chains.map((chain) => chain.output),
    ),
  };
  return { pins, chains, groups };
}

function inLines(names: readonly string[], separator: string): string {
  const line = (index: number): string =>
    index > 0 && index % NAMES_PER_LINE === 0 ? '\n      ' : index > 0 ? ' ' : '';
  return names.map((name, index) => line(index) + name).join(separator);
}

function signals({ groups: { pi, po, io, si, so } }: Layout): string[] {
  const end = (name: string): string =>
    si.members.includes(name) ? ' { ScanIn; }' : so.members.includes(name) ? ' { ScanOut; }' : ';';
  const declare = ({ members }: Group, direction: string): string[] =>
    members.map((name) => `${name} ${direction}${end(name)}`);
  return block('Signals', [...declare(pi, 'In'), ...declare(po, 'Out'), ...declare(io, 'InOut')]);
}

function signalGroups({ groups }: Layout): string[] {
  const end = (group: Group): string =>
    group === groups.si ? ' { ScanIn; }' : group === groups.so ? ' { ScanOut; }' : ';';
  const used = Object.values(groups).filter((group) => group.members.length > 0);
  return block(
    'SignalGroups',
    used.map((group) => `${group.name} = '${inLines(group.members, ' +')}'${end(group)}`),
  );
}

function timing({ groups: { data, clocks, po, io } }: Layout, times: Timing): string[] {
  const plainClocks = clocks.members.filter((name) => !io.members.includes(name));
  const padClocks = clocks.members.filter((name) => io.members.includes(name));
  const each = (names: readonly string[]): Group[] => names.map((name) => ({ name, members: [name] }));
  const define = ({ name, members }: Group, shapes: readonly string[]): string[] =>
    members.length > 0 ? [`${name} { ${shapes.join(' ')} }`] : [];
  const at = (time: number): string => `'${nanoseconds(time)}ns'`;
  const table = (waveform: Waveform): string[] => {
    const { strobe, rise, fall, period } = waveform;
    const pulse = `P { '0ns' D; ${at(rise)} U; ${at(fall)} D; }`;
    return block(`WaveformTable ${tableOf(waveform)}`, [
      `Period ${at(period)};`,
      ...block('Waveforms', [
        ...define(data, DRIVES),
        ...(padClocks.length > 0 ? each(plainClocks) : [clocks]).flatMap((group) =>
          define(group, [`0N { '0ns' D/N; }`, pulse]),
        ),
        ...define(po, [`LHXT { '0ns' X; ${at(strobe)} L/H/X/T; }`]),
        ...define(io, [...DRIVES, `LHXT { '0ns' Z; ${at(strobe)} L/H/X/T; }`]),
        ...each(padClocks).flatMap((group) => define(group, [pulse])),
      ]),
    ]);
  };
  return block('Timing', waveformsOf(times).flatMap(table));
}

function scanStructures({ chains, pins }: Layout, protocol: TestProtocol): string[] {
  if (chains.length === 0 || protocol.jtag || protocol.codec) return [];
  const held = shiftInputs(pins, protocol);
  const clocks = pins.inputs
    .filter((pin, index) => pin.isClock && held[index] === '1')
    .map((pin) => quoted(pin.written));
  const describe = ({ input, output, cells, inverted }: ScanChain, number: number): string[] => {
    // A `!` stands wherever the data is inverted on its way.
    const path = cells.map(
      (cell, at) => (cell.inverted === (cells[at - 1]?.inverted ?? false) ? '' : '! ') + quoted(cell.name),
    );
    if (inverted !== (cells.at(-1)?.inverted ?? false)) path.push('!');
    return block(`ScanChain "chain${number}"`, [
      `ScanLength ${cells.length};`,
      `ScanIn ${quoted(input)};`,
      `ScanOut ${quoted(output)};`,
      `ScanInversion ${Number(inverted)};`,
      `ScanCells ${inLines(path, '')};`,
      ...(clocks.length > 0 ? [`ScanMasterClock ${clocks.join(' ')};`] : []),
    ]);
  };
  return block('ScanStructures', chains.flatMap(describe));
}

function driven({ inputs }: Pins, values: string): string {
  return values.replace(/[1X]/g, (value, index: number) => (value === 'X' ? 'N' : inputs[index].isClock ? 'P' : '1'));
}

/** The values of a vector. A bidirectional pin has one character, so it is compared only while it is released. */
function vector({ pins, groups: { pi, po, io } }: Layout, inputs: string, outputs?: string): string {
  const plain = (list: readonly Pin[], values: string): string =>
    pins.pads.length > 0 ? values.replace(/./g, (value, index: number) => (list[index].pad ? '' : value)) : values;
  const both = pins.pads.map(({ drive, value, output }) =>
    inputs[drive] === '1' ? inputs[value] : (outputs?.[output] ?? 'X').replace('X', 'Z'),
  );
  const compared = outputs === undefined ? fill(po, 'X') : assign(po, plain(pins.outputs, outputs));
  return assign(pi, plain(pins.inputs, inputs)) + compared + assign(io, both.join(''));
}

function procedures(layout: Layout, protocol: TestProtocol, times: Timing): string[] {
  const {
    pins,
    chains,
    groups: { pi, po, io, si, so, clocks },
  } = layout;
  const held = driven(pins, shiftInputs(pins, protocol));
  const pulses = Array.from(held)
    .filter((_, index) => pins.inputs[index].isClock)
    .join('');
  const loadUnload = block('"load_unload"', [
    'W "cycle";',
    `C { ${vector(layout, held.replaceAll('P', '0'))}}`,
    ...block('Shift', [`V { ${fill(si, '#')}${fill(so, '#')}${assign(clocks, pulses)}}`]),
  ]);
  const capture = (waveform: Waveform): string[] =>
    block(procedureOf(waveform), [`W ${tableOf(waveform)};`, `V { ${fill(pi, '#')}${fill(po, '#')}${fill(io, '#')}}`]);
  return block('Procedures', [...(chains.length > 0 ? loadUnload : []), ...waveformsOf(times).flatMap(capture)]);
}

function* calls(
  layout: Layout,
  tests: TestSet,
  protocol: TestProtocol,
  times: Timing,
  sequential: boolean,
): Generator<string> {
  const { pins } = layout;
  const waveformOf = waveformChooser(tests, times);
  let begun: number | undefined;
  for (const step of stepsAtPins(tests, pins, protocol)) {
    const test = step.kind === 'apply' ? step.test : step.load;
    const begins = test !== begun;
    if (begins && step.kind === 'apply' && begun !== undefined && sequential) yield `Ann {* ${NEW_TEST} *}`;
    if (!begins && step.kind === 'shift' && !protocol.jtag && !protocol.codec) yield `Ann {* ${SAME_TEST} *}`;
    const unload = protocol.codec && begun !== tests.tests.length - 1 ? `unload of pattern ${begun}` : 'last unload';
    const label = !begins ? '' : `"${test === undefined ? unload : `pattern ${test}`}": `;
    begun = test;
    if (step.kind === 'shift' && step.chains.length === 0)
      yield `${label}Call ${procedureOf(waveformsOf(times)[0])} { ${vector(layout, driven(pins, step.inputs))}}`;
    else if (step.kind === 'shift') yield* block(`${label}Call "load_unload"`, scanData(pins, step));
    else {
      const call = `Call ${procedureOf(waveformOf(step.test, step.cycle))} { ${vector(layout, driven(pins, step.inputs), expected(step.outputs))}}`;
      const repeats = repeatsOf(tests, protocol, step);
      yield label + (repeats > 1 ? `Loop ${repeats} { ${call} }` : call);
    }
  }
}

function scanData({ inputs, outputs }: Pins, { chains }: Shift): string[] {
  return chains.flatMap(({ input, output, entering, leaving }) => [
    ...(leaving && output !== undefined ? [`${quoted(outputs[output].written)}=${wrapped(expected(leaving))};`] : []),
    `${quoted(inputs[input].written)}=${wrapped(entering.replaceAll('X', 'N'))};`,
  ]);
}

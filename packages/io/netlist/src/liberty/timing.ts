import { quote } from '@core/diagnostics';
import { LibraryFile, type Fail } from './library-file.js';
import { pinValue, readPins } from './pins.js';
import { groupsOf, parseGroups, valueOf, type Attribute, type Group } from './syntax.js';

/** Nanoseconds, for a load in picofarads and an input slew in nanoseconds. */
export type TimingTable = (load: number, slew: number) => number;

export interface TimingArc {
  readonly from: string;
  readonly to: string;
  /** It leads from a clock edge to a stored value. */
  readonly isClocked: boolean;
  /** For a rising and for a falling output, as far as the library has them. */
  readonly delays: readonly TimingTable[];
  readonly slews: readonly TimingTable[];
}

export interface CellTiming {
  /** In picofarads, by pin. */
  readonly capacitances: ReadonlyMap<string, number>;
  readonly arcs: readonly TimingArc[];
}

interface LibraryScope {
  readonly templates: ReadonlyMap<string, Group>;
  /** The library's units, in nanoseconds and in picofarads. */
  readonly time: number;
  readonly load: number;
  readonly fail: Fail;
}

const UNITS = new Map([
  ['ps', 1e-3],
  ['ns', 1],
  ['us', 1e3],
  ['ff', 1e-3],
  ['pf', 1],
]);

function unitOf(attribute: Attribute | undefined, fail: Fail): number {
  if (!attribute) return 1;
  const [, count, name = ''] = /^\s*([\d.]+)\s*([a-z]+)\s*$/.exec(attribute.value.toLowerCase()) ?? [];
  return Number(count) * (UNITS.get(name) ?? NaN) || fail(`${quote(attribute.value)} is not a unit`, attribute.offset);
}

function numbersOf({ value, offset }: Attribute, fail: Fail): number[] {
  const numbers = (value.match(/[^\s,]+/g) ?? []).map(Number);
  return numbers.length > 0 && numbers.every(Number.isFinite) ? numbers : fail('expected a list of numbers', offset);
}

/** Linear between two points of an axis, and beyond its ends. */
function interpolate(points: readonly number[], at: number, valueAt: (index: number) => number): number {
  if (points.length === 1) return valueAt(0);
  let low = 0;
  while (low < points.length - 2 && points[low + 1] < at) low++;
  return valueAt(low) + ((valueAt(low + 1) - valueAt(low)) * (at - points[low])) / (points[low + 1] - points[low]);
}

function readTable(table: Group, { templates, time, load: loadUnit, fail }: LibraryScope): TimingTable {
  const template = templates.get(table.names[0]);
  const [rows, columns, layers] = [1, 2, 3].map((number) => {
    const index = table.attributes.get(`index_${number}`) ?? template?.attributes.get(`index_${number}`);
    const points = index ? numbersOf(index, fail) : [0];
    if (points.some((point, at) => at > 0 && point <= points[at - 1]))
      fail('the points of an index must rise', index?.offset ?? 0);
    const variable = (template && valueOf(template, `variable_${number}`)) ?? '';
    if (points.length > 1 && !variable)
      fail(`no template ${quote(table.names.join())} explains this table`, table.offset);
    const at = (load: number, slew: number): number =>
      variable === 'total_output_net_capacitance'
        ? load / loadUnit
        : variable.includes('transition')
          ? slew / time
          : points[0];
    return { points, at };
  });
  const values = numbersOf(table.attributes.get('values') ?? fail('this table has no values', table.offset), fail);
  const [width, depth] = [columns.points.length, layers.points.length];
  if (values.length !== rows.points.length * width * depth)
    fail("this table's values do not fit its indices", table.offset);
  return (load, slew) =>
    time *
    interpolate(rows.points, rows.at(load, slew), (row) =>
      interpolate(columns.points, columns.at(load, slew), (column) =>
        interpolate(layers.points, layers.at(load, slew), (layer) => values[(row * width + column) * depth + layer]),
      ),
    );
}

function readArcs(pin: Group, scope: LibraryScope): TimingArc[] {
  return groupsOf(pin, 'timing').flatMap((timing) => {
    const tables = (...types: string[]): TimingTable[] =>
      groupsOf(timing, ...types).map((table) => readTable(table, scope));
    const [delays, slews] = [tables('cell_rise', 'cell_fall'), tables('rise_transition', 'fall_transition')];
    const isClocked = /^(rising|falling)_edge$/.test(valueOf(timing, 'timing_type') ?? '');
    const related = delays.length > 0 ? (valueOf(timing, 'related_pin')?.match(/\S+/g) ?? []) : [];
    return related.flatMap((from) => pin.names.map((to) => ({ from, to, isClocked, delays, slews })));
  });
}

/** The delay tables of the wanted cells in a Liberty file, by cell name. Throws a located `InputError`. */
export function readLibertyTiming(text: string, file: string, wanted: ReadonlySet<string>): Map<string, CellTiming> {
  const source = new LibraryFile(text, file, 'Correct the library, or pass --delays unit.');
  const { fail } = source;
  const timings = new Map<string, CellTiming>();
  for (const library of parseGroups(source.text, file, true)) {
    const [time, load] = ['time_unit', 'capacitive_load_unit'].map((name) =>
      unitOf(library.attributes.get(name), fail),
    );
    const templates = new Map(groupsOf(library, 'lu_table_template').map((group) => [group.names[0], group]));
    const types = groupsOf(library, 'type');
    for (const cell of groupsOf(library, 'cell').filter(({ names }) => wanted.has(names[0]))) {
      const pins = readPins(cell, { source, types: [...groupsOf(cell, 'type'), ...types], fail });
      timings.set(cell.names[0], {
        capacitances: new Map(
          Array.from(pins, ([name, pin]) => [name, load * Number(pinValue(pin, 'capacitance')) || 0]),
        ),
        arcs: groupsOf(cell, 'pin').flatMap((pin) => readArcs(pin, { templates, time, load, fail })),
      });
    }
  }
  return timings;
}

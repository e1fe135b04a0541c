import { logic, type Cell, type Expression, type Storage } from '@core/design';
import type { Module } from './syntax.js';

const MAX_INPUTS = 10;
const LEVELS: Partial<Record<string, string>> = { 0: '0', 1: '1', x: '', '?': '01', b: '01' };
const EDGES: Partial<Record<string, string>> = { r: '01', p: '01', f: '10', n: '10', '*': '??' };

/** Below, a vector is a number with a bit for each input, and only 0 and 1 are ever applied. */
interface Row {
  /** For each input, the levels that match; for the one with an edge, those after it. */
  readonly levels: readonly string[];
  readonly edge?: { readonly input: number; readonly from: string };
  readonly state: string;
  readonly output: string;
}

type Table = (vector: number) => boolean | undefined;

function parseRow(text: string, inputCount: number): Row | undefined {
  const match = /^((?:[01x?brfpn*]|\([01x?b]{2}\))+):(?:([01x?b]):)?([01x-])$/.exec(text);
  const entries = match?.[1].match(/\(..\)|./g)?.map((entry) => EDGES[entry] ?? entry.replace(/[()]/g, ''));
  if (!match || entries?.length !== inputCount) return undefined;
  const input = entries.findIndex((entry) => entry.length === 2);
  return {
    levels: entries.map((entry) => LEVELS[entry.slice(-1)] ?? ''),
    edge: input < 0 ? undefined : { input, from: LEVELS[entries[input][0]] ?? '' },
    state: LEVELS[match.at(2) ?? '?'] ?? '',
    output: match[3],
  };
}

const bit = (vector: number, input: number): string => String((vector >> input) & 1);
const vectorsOf = (count: number): number[] => Array.from({ length: 2 ** count }, (_, vector) => vector);

/** A sum of primes for a function that may be either way where it is `undefined`. */
function cover(variables: readonly Expression[], table: Table): Expression {
  const vectors = vectorsOf(variables.length);
  const off = vectors.filter((vector) => table(vector) === false);
  const cubes: { mask: number; vector: number }[] = [];
  const inside = (other: number, mask: number, vector: number): boolean => ((other ^ vector) & mask) === 0;
  for (const vector of vectors) {
    if (!table(vector) || cubes.some((cube) => inside(vector, cube.mask, cube.vector))) continue;
    let mask = vectors.length - 1;
    for (let index = variables.length - 1; index >= 0; index--) {
      const wider = mask & ~(1 << index);
      if (!off.some((other) => inside(other, wider, vector))) mask = wider;
    }
    cubes.push({ mask, vector });
  }
  const product = ({ mask, vector }: (typeof cubes)[number]): Expression =>
    logic.join(
      'and',
      variables.flatMap((variable, index) =>
        (mask >> index) & 1 ? [(vector >> index) & 1 ? variable : logic.not(variable)] : [],
      ),
    );
  return logic.join('or', cubes.map(product));
}

/** The output after `changed` has taken its value in `vector`. Rows of levels win over rows with an edge. */
function step(rows: readonly Row[], vector: number, state: string, changed?: number): string | undefined {
  const matching = rows.filter(
    (row) => row.state.includes(state) && row.levels.every((level, input) => level.includes(bit(vector, input))),
  );
  const row =
    matching.find(({ edge }) => !edge) ??
    matching.find(({ edge }) => edge && edge.input === changed && edge.from.includes(bit(~vector, changed)));
  return row?.output === '-' ? state : row?.output;
}

function combinational(rows: readonly Row[], pins: readonly Expression[]): Expression {
  const output = (vector: number): string => step(rows, vector, '0') ?? 'x';
  const on = cover(pins, (vector) => output(vector) === '1');
  if (vectorsOf(pins.length).every((vector) => output(vector) !== 'x')) return on;
  return logic.or(
    on,
    logic.and(
      cover(pins, (vector) => output(vector) === 'x'),
      logic.unknown,
    ),
  );
}

/** Finds the asynchronous inputs and the clock by trying every binary vector and every change of one input. */
function sequential(rows: readonly Row[], pins: readonly Expression[]): Storage | undefined {
  const vectors = vectorsOf(pins.length);
  // A notifier only ever makes the state unknown, after a timing violation.
  const inputs = [...pins.keys()].filter((input) =>
    rows.some(({ levels, edge, output }) => (edge?.input === input ? output !== 'x' : levels[input] !== '01')),
  );
  const outcome = (vector: number, changed?: number): string =>
    ['0', '1'].map((state) => step(rows, vector, state, changed) ?? 'x').join('');
  // Where set and reset conflict the state is unknown however it got there. Elsewhere, edges decide.
  const forced = vectors.map((vector) =>
    outcome(vector) === 'xx' && inputs.some((input) => outcome(vector, input) !== 'xx') ? 'edges' : outcome(vector),
  );
  let free = vectors;
  for (let found = true; found;) {
    found = inputs.some((input) =>
      ['0', '1'].some((level) => {
        const values = new Set(free.filter((vector) => bit(vector, input) === level).map((vector) => forced[vector]));
        values.delete('xx');
        if (values.size !== 1 || !(values.has('00') || values.has('11'))) return false;
        free = free.filter((vector) => bit(vector, input) !== level);
        return true;
      }),
    );
  }
  const isFree = new Set(free);
  const [clear, preset] = ['11', '00'].map((other) => {
    const active = (vector: number): boolean => !isFree.has(vector) && forced[vector] !== other;
    return vectors.some(active) ? cover(pins, active) : undefined;
  });
  const open = (vector: number): boolean => forced[vector] === '00' || forced[vector] === '11';
  const changes = free.flatMap((vector) => inputs.map((input) => ({ vector, input, result: outcome(vector, input) })));
  const acting = changes.filter(({ vector, result }) => !open(vector) && result !== '01');
  if (free.some(open)) {
    if (acting.length > 0) return undefined;
    const clock = cover(pins, (vector) => (isFree.has(vector) ? open(vector) : undefined));
    const next = cover(pins, (vector) => (isFree.has(vector) && open(vector) ? forced[vector] === '11' : undefined));
    return { kind: 'latch', clock, next, clear, preset };
  }
  if (acting.length === 0) return undefined;
  const { input } = acting[0];
  const level = bit(acting[0].vector, input);
  if (
    acting.some(
      (change) => change.input !== input || bit(change.vector, input) !== level || change.result.includes('x'),
    )
  )
    return undefined;
  const next = cover([...pins, logic.state], (withState) => {
    const vector = withState % vectors.length;
    if (!isFree.has(vector) || bit(vector, input) !== level) return undefined;
    return outcome(vector, input)[withState >> pins.length] === '1';
  });
  return { kind: 'flip-flop', clock: level === '1' ? pins[input] : logic.not(pins[input]), next, clear, preset };
}

/** The cell for a user-defined primitive, if its table is that of a gate, a latch or a flip-flop with one clock. */
export function udpCell({ name, ports, declarations }: Module, table: readonly string[]): Cell | undefined {
  const portOrder = ports.map((port) => port.name);
  const [output, ...inputs] = portOrder;
  const rows = table.flatMap((row) => parseRow(row, inputs.length) ?? []);
  if (rows.length < table.length || inputs.length === 0 || inputs.length > MAX_INPUTS) return undefined;
  const pins = inputs.map(logic.pin);
  const cell = { name, origin: 'module', inputs, portOrder } as const;
  if (declarations.get(output)?.type !== 'reg')
    return { ...cell, outputs: [{ name: output, value: combinational(rows, pins) }] };
  const storage = sequential(rows, pins);
  return storage && { ...cell, outputs: [{ name: output, value: logic.state }], storage };
}

// Expands the files that Tauforge writes into tester cycles, with none of its own code. Each gives the pins' names and
// directions, and for each cycle its values in `0 1 Z P L H X`, a space, and its strobe, rise, fall and period in ns.
// A time that a file does not give is the default.
const namesIn = (text) => [...text.matchAll(/"([^"]*)"/g)].map(([, name]) => name);
const blockOf = (text, head) => new RegExp(`^${head} \\{\\n([^]*?)^\\}`, 'm').exec(text)?.[1] ?? '';
const SLOW = '40,50,75,100';

export function cyclesOfStil(text) {
  const signals = [...blockOf(text, 'Signals').matchAll(/"([^"]*)" (\w+)/g)];
  const names = signals.map(([, name]) => name);
  const groups = new Map(
    [...blockOf(text, 'SignalGroups').matchAll(/"([^"]*)" = '([^']*)'/g)].map(([, name, sum]) => [name, namesIn(sum)]),
  );
  const tables = new Map(
    [...text.matchAll(/WaveformTable "(\w+)" \{\s+Period '(.*)ns'([^]*?)^ {2}\}/gm)].map(([, name, period, body]) => {
      const [, rise = 50, fall = 75] = /'([\d.]+)ns' U; '([\d.]+)ns' D/.exec(body) ?? [];
      return [name, [/'([\d.]+)ns' L\/H/.exec(body)[1], rise, fall, period].join()];
    }),
  );
  const procedures = new Map(
    [...blockOf(text, 'Procedures').matchAll(/^ {2}"(\w+)" \{([^]*?)^ {2}\}/gm)].map(([, name, body]) => [name, body]),
  );
  const dataOf = (body) =>
    [...body.matchAll(/"([^"]*)"=([^;]*);/g)].map(([, name, data]) => [
      name,
      data.replace(/\\r(\d+) (.)/g, (_, count, value) => value.repeat(count)).replace(/\s/g, ''),
    ]);
  const [state, cycles] = [new Map(), []];
  const assign = (body, passed = () => 'X') => {
    for (const [target, data] of dataOf(body))
      (groups.get(target) ?? [target]).forEach((name, at) =>
        state.set(name, data[at] === '#' ? passed(name) : data[at]),
      );
  };
  const calls = blockOf(text, 'Pattern "tests"').matchAll(/Call "(\w+)" \{((?:\s*"[^"]*"=[^;]*;)*)/g);
  for (const [, name, data] of calls) {
    const body = procedures.get(name);
    const values = () => names.map((signal) => state.get(signal).replace('N', 'X')).join('');
    const emit = () => cycles.push(`${values()} ${tables.get(/W "(\w+)"/.exec(body)[1])}`);
    if (name !== 'load_unload') {
      assign(data);
      emit();
      continue;
    }
    const scan = new Map(dataOf(data));
    const idle = (signal) => (signals[names.indexOf(signal)][2] === 'InOut' ? 'Z' : 'X');
    assign(/C \{.*/s.exec(body)[0].split('Shift {')[0]);
    for (let at = 0; at < [...scan.values()][0].length; at++) {
      assign(body.split('Shift {')[1], (signal) => scan.get(signal)?.[at] ?? idle(signal));
      emit();
    }
  }
  const directions = signals.map(([, , kind]) => ({ In: 'input', Out: 'output', InOut: 'inout' })[kind]);
  return { names: names.map(decodeURIComponent), directions, cycles };
}

export function cyclesOfCsv(text) {
  const [header, ...rows] = text.trimEnd().split('\n');
  const titles = [...`${header},`.matchAll(/("(?:[^"]|"")*"|[^,"]*),/g)].map(([, cell]) =>
    cell.replace(/^"(.*)"$/, '$1').replaceAll('""', '"'),
  );
  const count = titles.at(-1) === 'period_ns' ? titles.length - 4 : titles.length;
  const cycleOf = (cells) => `${cells.slice(0, count).join('')} ${cells.slice(count).join() || SLOW}`;
  return { names: titles.slice(0, count), cycles: rows.map((row) => cycleOf(row.split(','))) };
}

export function cyclesOfWgl(text) {
  const ns = (time) => parseInt(time) / (time.endsWith('ps') ? 1000 : 1);
  const signals = [...text.matchAll(/^ +"([^"]*)" : (\w+);/gm)];
  const plates = new Map(
    [...text.matchAll(/^timeplate (\w+) period (\w+)\n([^]*?)^end/gm)].map(([, name, period, body]) => {
      const pulses = [...body.matchAll(/"([^"]*)" := input\[0ns:D, (\w+):S, (\w+):D\]/g)];
      const times = [/(\w+):Q'edge/.exec(body)[1], pulses[0]?.[2] ?? '50ns', pulses[0]?.[3] ?? '75ns', period]
        .map(ns)
        .join();
      return [name, { times, clocks: pulses.map(([, clock]) => clock) }];
    }),
  );
  const columns = [.../^pattern \w+ \(([^]*?)^\)/m.exec(text)[1].matchAll(/"([^"]*)"(?::([IO]))?/g)];
  const kinds = new Map(signals.map(([, name, kind]) => [name, kind]));
  const cycles = [...text.matchAll(/^ +vector\(\+, (\w+)\) := \[ (.*) \];$/gm)].map(([, plate, row]) => {
    const { times, clocks } = plates.get(plate);
    const values = row.split(' ').map((state, column) => {
      const [, name, side] = columns[column];
      if (state === '-') return '';
      if (side === 'O' || kinds.get(name) === 'output') return { 0: 'L', 1: 'H', X: side ? 'Z' : 'X' }[state];
      return state === '1' && clocks.includes(name) ? 'P' : state;
    });
    return `${values.join('')} ${times}`;
  });
  const directions = [...kinds.values()].map((kind) => kind.replace('bidir', 'inout'));
  return { names: [...kinds.keys()].map(decodeURIComponent), directions, cycles };
}

/** Cycles with their pins in the order of another file's. An implicit clock is first in some files, and last in others. */
export function inOrderOf({ names: order }, { names, directions, cycles }) {
  const pins = [...names.keys()].sort((a, b) => order.indexOf(names[a]) - order.indexOf(names[b]));
  const pick = (items) => pins.map((pin) => items[pin]);
  return {
    names: pick(names),
    directions: pick(directions),
    cycles: cycles.map((cycle) => pick(cycle).join('') + cycle.slice(pins.length)),
  };
}

/** A design with a pin of every kind. */
export const TWO_CLOCKS = `module two(input a, b, d, e, output reg p, q, inout [1:0] io);
  reg r, s;
  always @(posedge a) begin r <= r ^ d; p <= r & io[0]; end
  always @(posedge b) begin s <= s ^ e; q <= s ^ io[1]; end
  assign io[0] = e ? q : 1'bz;
endmodule`;

import { expect, test } from 'vitest';
import { describePath, diagramOfDatapath, HIGH, RtlGraph } from '../src/index.js';
import { isDataPath } from '../src/internal.js';

const input = (name, nets, role = 'data') => ({ name, role, nets, when: [], pins: [] });
const part = (kind, name, inputs, nets, rest) => ({
  kind,
  name,
  inputs,
  outputs: nets ? [{ name, nets, from: [...inputs.keys()] }] : [],
  instances: [],
  ...rest,
});

/** sum = a + x, and x takes sum or a as the state s says. */
const rtl = {
  modules: [
    part('input', 'a', [], [0, 1]),
    part('input', 'ck', [], [2]),
    part('register', 'x', [input('data', [7, 8]), input('clock', [2], 'clock')], [3, 4], { isState: false }),
    part('operator', 'sum', [input('A', [0, 1]), input('B', [3, HIGH])], [5, 6], { operation: 'add' }),
    part('multiplexer', 'pick', [input('0', [5, 6]), input('1', [0, 1]), input('select', [9], 'select')], [7, 8]),
    part('register', 's', [input('data', [0])], [9], { isState: true }),
    part('output', 'y', [input('y', [3, 4])]),
  ],
};
const graph = new RtlGraph(rtl);
const paths = graph.starts.flatMap((start) => [...graph.paths(start)]);

test('the paths run between ports and registers, and none ends at a clock', () => {
  expect(Object.fromEntries(paths.map((path) => [describePath(rtl, path), isDataPath(rtl, path)]))).toEqual({
    'a → s': false,
    'a → sum.A → pick.0 → x': true,
    'a → pick.1 → x': true,
    'x → y': true,
    'x → sum.B → pick.0 → x': true,
    's → pick.select → x': false,
  });
  expect(graph.starts.map((start) => graph.countPaths(start))).toEqual([3, 0, 2, 1]);
});

test('ports that share one net are connected, and a constant has no driver', () => {
  expect(graph.drivers({ module: 3, port: 1 })).toEqual([{ module: 2, port: 0 }]);
  expect(graph.driverOf(HIGH)).toBeUndefined();
});

test('paths are counted without being listed, and are endless where words feed each other', () => {
  const stages = Array.from({ length: 40 }, (_, at) =>
    part('operator', `o${at}`, [input('A', [at]), input('B', [at])], [at + 1]),
  );
  const ladder = [part('input', 'a', [], [0]), ...stages, part('output', 'y', [input('y', [40])])];
  expect(new RtlGraph({ modules: ladder }).countPaths({ module: 0, port: 0 })).toBe(2 ** 40);
  const carry = [part('input', 'a', [], [0]), part('operator', 'c', [input('A', [0, 1])], [1, 2])];
  expect(new RtlGraph({ modules: carry }).countPaths({ module: 0, port: 0 })).toBe(Infinity);
});

test("a diagram has a path's wires in order, and no clock", () => {
  const { wires, modules, falsePaths } = diagramOfDatapath(
    rtl,
    paths.filter((path) => describePath(rtl, path).includes('sum.B')),
  );
  const told = ({ from, to }) => `${modules[from].name}-${modules[to].name}`;
  expect(falsePaths[0].map((wire) => told(wires[wire]))).toEqual(['x-sum', 'sum-pick', 'pick-x']);
  expect(wires.filter(({ isControl }) => isControl).map(told)).toEqual(['s-pick']);
  expect(wires.map(told)).not.toContain('ck-x');
});

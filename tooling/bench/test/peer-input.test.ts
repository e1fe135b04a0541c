import { readBench } from '@io/netlist';
import { expect, test } from 'vitest';
import { FAN_LIBRARY, writeFanNetlist } from '../src/tools/fan-netlist.js';
import { fullScanView } from '../src/tools/full-scan.js';

const read = (lines) => readBench(lines.join('\n'), 'test.bench').netlist;
const count = (bits) => bits.filter(Boolean).length;
const FUNCTIONS = {
  AND: (bits) => count(bits) === bits.length,
  NAND: (bits) => count(bits) < bits.length,
  OR: (bits) => count(bits) > 0,
  NOR: (bits) => count(bits) === 0,
  XOR: (bits) => count(bits) % 2 === 1,
  XNOR: (bits) => count(bits) % 2 === 0,
};

test.each(Object.keys(FUNCTIONS))('a wide %s keeps its function in the cells of FAN_ATPG', (type) => {
  const names = [...'abcdefghi'];
  const verilog = writeFanNetlist(read([...names.map((n) => `INPUT(${n})`), 'OUTPUT(y)', `y = ${type}(${names})`]));
  const ports = (kind) => Array.from(verilog.matchAll(new RegExp(`^${kind} (\\w+);`, 'gm')), (match) => match[1]);
  const cells = [...verilog.matchAll(/^([A-Z]+)(\d) \w+ \((.*)\);/gm)];
  for (const [, name, width] of cells) expect(FAN_LIBRARY).toContain(`model ${name}${width} `);

  for (let vector = 0; vector < 2 ** names.length; vector++) {
    const bits = names.map((_, bit) => Boolean((vector >> bit) & 1));
    const values = new Map(ports('input').map((net, bit) => [net, bits[bit]]));
    for (const [, name, , pins] of cells) {
      const nets = Array.from(pins.matchAll(/\((\w+)\)/g), (match) => match[1]);
      values.set(nets.pop(), FUNCTIONS[name](nets.map((net) => values.get(net))));
    }
    expect(values.get(ports('output')[0])).toBe(FUNCTIONS[type](bits));
  }
});

test('the full-scan view has an input and an output of its own for each flip-flop', () => {
  const view = fullScanView(read(['INPUT(a)', 'OUTPUT(y)', 'p = DFF(y)', 'q = DFF(p)', 'y = AND(a, q)']));
  const names = (nets) => Array.from(nets, (net) => view.names[net]);
  expect(names(view.flipFlops)).toEqual([]);
  expect(names(view.inputs)).toEqual(['a', 'p', 'q']);
  expect(Array.from(view.outputs, (net) => names(view.faninOf(net)))).toEqual([['a', 'q'], ['y'], ['p']]);
});

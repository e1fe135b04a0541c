import { Random } from '@core/execution';
import { testerCycles } from '@core/patterns';
import { simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { readStil, writeStil, writeTestbench } from '../src/index.js';
import { randomShapes, randomTests, scanDesign } from './scan-design.js';

function* cases(scanned = true) {
  for (let seed = 1; seed <= 60; seed++) {
    const random = new Random(seed);
    const { circuit, protocol } = scanDesign(randomShapes(random), ['a', '_pi', `a"'%//b {*`][seed % 3]);
    const tests = randomTests(random, circuit, scanned);
    yield { circuit, protocol, tests, text: writeStil(circuit, tests, protocol) };
  }
}

test.each([true, false])('STIL is read back as it was written (scan: %s)', (scanned) => {
  for (const { circuit, protocol, tests, text } of cases(scanned))
    expect(readStil(text, 'p', circuit, protocol)).toEqual({ tests, warnings: [] });
});

test('shifted bit by bit through the netlist, STIL expects what comes out, in the promised number of cycles', () => {
  for (const { circuit, protocol, tests, text } of cases()) {
    const flat = readStil(text.replace(/Ann .*/g, ''), 'p', circuit, { ...protocol, chains: [] });
    expect(flat.warnings).toMatchObject([{ code: 'shift-simulated' }]);
    const [cycles] = flat.tests.tests;
    expect(cycles).toHaveLength(testerCycles(tests, Math.max(...protocol.chains.map(({ cells }) => cells.length))));
    let state = 'X'.repeat(circuit.netlist.flipFlops.length);
    for (const { inputs, outputs } of cycles) {
      const { response } = simulateCycle(circuit.netlist, inputs + state);
      expect(response).toMatch(new RegExp(`^${outputs.replaceAll('X', '.')}`));
      state = response.slice(outputs.length);
    }
    const compared = (list) =>
      list
        .map(({ outputs, capture }) => outputs + capture)
        .join('')
        .replaceAll('X', '').length;
    expect(compared(cycles)).toBe(compared(tests.tests.flat()));
  }
});

const { circuit, protocol } = scanDesign([[false, true, false]]);
const access = { inputs: ['a', 'se'], outputs: ['y'], scan: ['q0_0', 'q0_1'] };
const cycle = { inputs: '10', load: '01', outputs: '0', capture: '11' };

test('a value that is to be kept through an unload is loaded again', () => {
  const text = writeStil(circuit, { ...access, tests: [[cycle, { ...cycle, load: '-0' }]] }, protocol);
  expect(text).toContain('ScanCells "q0_0" ! "q0_1";');
  expect(readStil(text, 'p', circuit, protocol).tests.tests).toMatchObject([[{ load: '01' }, { load: '10' }]]);
});

test('without chains there is no STIL, and the testbench reaches into the design', () => {
  const [tests, unchained] = [
    { ...access, tests: [[cycle]] },
    { ...protocol, chains: [] },
  ];
  expect(() => writeStil(circuit, tests, unchained)).toThrow(/on no chain/);
  expect(writeTestbench(circuit, tests, unchained)).toContain('dut.q0_1 = ');
  const portsOnly = writeTestbench(circuit, tests, protocol).replace(/`ifndef PORTS_ONLY.*?`endif/gs, '');
  expect(portsOnly).not.toContain('dut.');
});

import { describeReason, FaultStatus, stuckAt } from '@core/faults';
import { pathNames } from '@core/faults/internal';
import { findLine } from '@core/netlist';
import { accessOf } from '@core/patterns';
import { gradeTests, simulateTests } from '@sim/fault';
import { circuitOf, top } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { generate, grade, pathDelayFaults, prepare, transitionFaults } from '../src/index.js';

/** The flip-flop f is behind a clock gate, and its output reaches y through `reader`. */
const gated = (reader, cell = 'DFF_X1 f(') =>
  circuitOf(
    top(`AND2_X1 g(.A1(ck), .A2(b), .ZN(gated)); ${cell}.CK(gated), .D(a), .Q(q)); ${reader}`, ', input r, output z'),
    { clocks: ['ck'] },
  );
const [UNSEEN, SEEN] = ['BUF_X1 o(.A(a), .Z(y)); BUF_X1 p(.A(a), .Z(z));', 'BUF_X1 o(.A(q), .Z(y)); assign z = q;'];
const CELLS = ['DFF_X1 f(', 'DFFR_X1 f(.RN(r), '];

const onSites = (netlist, sites) =>
  Int32Array.from(sites.flatMap((site) => [0, 1].map((value) => stuckAt(findLine(netlist, site), value))));

/** A model that has faults only on these lines. */
function modelWith(circuit, faults) {
  return prepare({ ...circuit, faults: { faults, parts: new Uint8Array(faults.length) } });
}

const generateAt = (circuit, sites, options) =>
  generate(modelWith(circuit, onSites(circuit.netlist, sites)), { faultModel: transitionFaults(options) });

test.for(CELLS)('no test shows a late output in its own flip-flop alone: %s', async (cell) => {
  const circuit = await gated(UNSEEN, cell);
  for (const launch of ['broadside', 'enhanced']) {
    const { faults } = await generateAt(circuit, ['f'], { launch });
    expect([...faults.status]).toEqual(Array(2).fill(FaultStatus.Constrained));
    expect(describeReason(faults, 0)).toBe('unknown value');
  }
  const model = modelWith(circuit, onSites(circuit.netlist, ['f']));
  const { faults } = await grade(model, { random: 200 }, { faultModel: transitionFaults() });
  expect([...faults.status]).not.toContain(FaultStatus.Detected);
});

test('a clock is not implied by such a capture', async () => {
  const circuit = await gated(UNSEEN);
  const { faults } = await generate(prepare(circuit), { faultModel: transitionFaults() });
  expect(faults.status[circuit.faults.pins.indexOf('f/CK')]).toBe(FaultStatus.Constrained);
});

test.for(CELLS)('a late output that other logic shows is detected, in the netlist too: %s', async (cell) => {
  const circuit = await gated(SEEN, cell);
  const { tests, faults } = await generateAt(circuit, ['f']);
  expect([...faults.status]).toEqual([FaultStatus.Detected, FaultStatus.Detected]);
  const plain = await gradeTests(circuit.netlist, tests, { model: 'transition', faults: faults.faults });
  expect([plain.mismatches, plain.faults.test]).toEqual([[], faults.test]);
});

test.for([
  ['X', FaultStatus.Undetected],
  ['1', FaultStatus.Detected],
])('given tests that stop the clock, with the output expected as %s', async ([output, status]) => {
  const circuit = await circuitOf(top('DFF_X1 f(.CK(ck), .D(a), .Q(y));'));
  const { netlist } = circuit;
  const cycles = [
    { inputs: '110', load: '0', outputs: 'X', capture: 'X' },
    { inputs: '010', load: '-', outputs: output, capture: '1', fast: true },
  ];
  const set = { ...accessOf(netlist), tests: [cycles] };
  expect(simulateTests(netlist, set).tests[0][1]).toMatchObject({ outputs: '1', capture: '1' });
  const faults = onSites(netlist, ['f']).slice(0, 1);
  const graded = await grade(modelWith(circuit, faults), set, { faultModel: transitionFaults() });
  expect([graded.tests, graded.faults.faults, graded.faults.status[0]]).toEqual([set, faults, status]);
});

test.for(CELLS)('no path leads through the loop that holds a value: %s', async (cell) => {
  const circuit = await gated(SEEN, cell);
  const { list } = (await generate(prepare(circuit), { faultModel: pathDelayFaults({ paths: 'all' }) })).faults.paths;
  const sites = Array.from({ length: list.count }, (_, index) => pathNames(circuit.netlist).site(list.at(index)));
  expect(sites.filter((site) => site.startsWith('f->') && site.endsWith('->f'))).toEqual([]);
  expect(sites.some((site) => site.startsWith('f->'))).toBe(true);
  expect(sites.some((site) => site.startsWith('a->') && site.endsWith('->f'))).toBe(true);
});
